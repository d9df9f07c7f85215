"""What justifications, roots and repairs promise, on generated ontologies."""

import random
from dataclasses import replace
from itertools import combinations, count

import pytest

from more.explanations import search
from more.explanations.explainer import Explainer
from more.explanations.repairs import hitting_set
from more.owl import control
from more.owl.control import Control
from more.services.inquiry import Inquiry
from more.settings import STEPS_BY_EFFORT, Settings
from tests.more.explanations.helpers import INCONSISTENCY, Referee, axioms_of, explain
from tests.more.services.helpers import read
from tests.support.generator import SHAPES, generate, random_axiom
from tests.support.reasoning import STEPS, seeds

every_shape = pytest.mark.parametrize("shape", SHAPES)


@pytest.fixture(autouse=True)
def small_scale(monkeypatch):
    """So that a few axioms take the search through several prefixes."""
    monkeypatch.setitem(STEPS_BY_EFFORT, "full", STEPS)
    monkeypatch.setattr(search, "FIRST_PREFIX", 2)


def spoilt(seed, shape):
    """An ontology that more often than not has unsatisfiable classes, or no model."""
    generated, rng = generate(seed, shape), random.Random(seed)
    clashes = [f"DisjointClasses({' '.join(rng.sample(generated.vocabulary.classes, 2))})" for _ in range(3)]
    links = [f"SubClassOf({' '.join(rng.sample(generated.vocabulary.classes, 2))})" for _ in range(4)]
    return replace(generated, axioms=[*generated.axioms, *clashes, *links])


def emptiness_by_name(generated):
    words = generated.vocabulary
    instances = {
        **{name: name for name in words.classes},
        **{name: f"ObjectSomeValuesFrom({name} owl:Thing)" for name in words.simple + words.composite},
        **{name: f"DataSomeValuesFrom({name} rdfs:Literal)" for name in words.data_properties},
    }
    return {name: f"SubClassOf({expression} owl:Nothing)" for name, expression in instances.items()}


def name_of(entity):
    return ":" + entity.iri.rpartition("#")[2]


@every_shape
def test_a_justification_entails_its_conclusion_and_no_proper_subset_does(shape):
    sizes = []
    for seed in seeds(4):
        generated, rng = spoilt(seed, shape), random.Random(seed)
        referee = Referee(generated)
        for conclusion in [random_axiom(rng, generated) for _ in range(4)]:
            explanation = explain(generated.text, conclusion, most=2)
            holds = {"entailed": True, "not entailed": False}.get(explanation.outcome)
            assert {holds, referee.follows(referee.axioms, conclusion)} != {True, False}, (seed, conclusion)
            for cause in explanation.causes:
                assert len(set(map(axioms_of, cause.justifications))) == len(cause.justifications) <= 2
                for justification in cause.justifications:
                    referee.check(justification, conclusion)
                    sizes += [len(justification.steps)] * justification.minimal
    assert max(sizes) > 1


@pytest.mark.parametrize("shape", ["el", "alchiq", "nominals", "rules"])
def test_an_exhaustive_search_finds_what_trying_every_subset_does(shape):
    counts = []
    for seed in seeds(8):
        generated = spoilt(seed, shape)
        generated = replace(generated, axioms=[*generated.axioms[:2], *generated.axioms[-5:]])
        referee = Referee(generated)
        subsets = [frozenset(some) for size in range(8) for some in combinations(sorted(referee.axioms), size)]
        for cause in explain(generated.text, most=100).causes[:1]:
            expected, conclusion = set(), referee.conclusion(cause)
            for subset in subsets:
                if not any(map(subset.issuperset, expected)) and referee.follows(subset, conclusion):
                    expected.add(subset)
            assert cause.exhaustive
            assert set(map(axioms_of, cause.justifications)) == expected, seed
            counts.append(len(expected))
    assert counts


@every_shape
def test_each_failure_is_a_root_or_under_one_and_no_root_rests_on_another_failure(shape):
    outcomes = set()
    for seed in seeds(6):
        generated = spoilt(seed, shape)
        referee, emptiness = Referee(generated), emptiness_by_name(generated)
        explanation = explain(generated.text)
        if not explanation.complete:
            continue
        outcomes.add(explanation.outcome)
        assert referee.follows(referee.axioms, INCONSISTENCY) in (explanation.outcome == "inconsistent", None), seed
        for cause in explanation.causes:
            (justification,) = cause.justifications
            assert justification.minimal
            referee.check(justification, referee.conclusion(cause))
        if explanation.outcome == "inconsistent":
            continue
        listed = [name_of(entity) for cause in explanation.causes for entity in (cause.root, *cause.derived)]
        assert len(listed) == len(set(listed))
        for name, conclusion in emptiness.items():
            assert referee.follows(referee.axioms, conclusion) in (name in listed, None), (seed, name)
        for cause in explanation.causes:
            axioms = axioms_of(cause.justifications[0])
            for conclusion in (emptiness[name] for name in listed if referee.follows(axioms, emptiness[name])):
                assert not any(referee.follows(axioms - {axiom}, conclusion) for axiom in axioms), (seed, conclusion)
    assert outcomes - {"coherent"}


@every_shape
def test_a_repair_repairs_and_needs_each_of_its_axioms(shape):
    verified = 0
    for seed in seeds(6):
        generated = spoilt(seed, shape)
        explanation, referee = explain(generated.text, repair=True), Referee(generated)
        if not explanation.repair:
            continue
        emptiness = emptiness_by_name(generated)
        failures = [
            emptiness[name_of(entity)] if entity else INCONSISTENCY
            for cause in explanation.causes
            for entity in (cause.root, *cause.derived)
        ]
        removed = {statement.functional for statement in explanation.repair.statements}
        rest = referee.axioms - removed
        for axiom in removed:
            assert any(referee.follows(rest | {axiom}, failure) is not False for failure in failures), (seed, axiom)
        if explanation.repair.verified:
            verified += 1
            assert not any(referee.follows(rest, failure) for failure in failures), seed
        else:
            assert not explanation.complete
    assert verified


@pytest.mark.parametrize("shape", ["alchiq", "nominals"])
@pytest.mark.parametrize("steps", [0, 3, 30])
def test_a_small_budget_gives_no_false_claim(shape, steps, monkeypatch):
    monkeypatch.setitem(STEPS_BY_EFFORT, "normal", steps)
    found = []
    for seed in seeds(8):
        generated = spoilt(seed, shape)
        found.append(explain(generated.text, effort="normal", most=2, repair=True))
        check_claims(found[-1], Referee(generated), explain(generated.text))
    assert not all(explanation.complete for explanation in found)


@pytest.mark.parametrize("shape", ["el", "alchiq", "nominals"])
def test_a_time_limit_at_any_moment_gives_no_false_claim(shape, monkeypatch):
    unfinished = 0
    for seed in seeds(3):
        generated = spoilt(seed, shape)
        referee, whole, ontology = Referee(generated), explain(generated.text), read(generated.text)
        for readings in (int(1.4**power) for power in count()):
            with monkeypatch.context() as patch:
                patch.setattr(control, "monotonic", count().__next__)
                inquiry = Inquiry(ontology, Settings(), Control(readings))
                explanation = Explainer(inquiry).failures(most=2, repair=True)
            check_claims(explanation, referee, whole)
            if not inquiry.timed_out:
                break
            assert explanation.complete or "timeout" in {reason.kind for reason in explanation.reasons}
            unfinished += sum(not each.minimal for cause in explanation.causes for each in cause.justifications)
    assert unfinished


def check_claims(explanation, referee, whole):
    def failures(explanation):
        return {entity for cause in explanation.causes for entity in (cause.root, *cause.derived)}

    for cause in explanation.causes:
        for justification in cause.justifications:
            referee.check(justification, referee.conclusion(cause))
    if explanation.repair and explanation.repair.verified:
        rest = referee.axioms - {statement.functional for statement in explanation.repair.statements}
        assert not any(referee.follows(rest, referee.conclusion(cause)) for cause in explanation.causes)
    if explanation.complete:
        assert all(cause.justifications for cause in explanation.causes)
        assert all(each.minimal for cause in explanation.causes for each in cause.justifications)
        assert not whole.complete or (explanation.outcome, failures(explanation)) == (whole.outcome, failures(whole))


def test_a_hitting_set_is_minimal():
    for seed in seeds(300):
        rng = random.Random(seed)
        conflicts = [rng.sample(range(9), rng.randint(1, 3)) for _ in range(rng.randint(0, 12))]
        chosen = set(hitting_set(conflicts))
        assert all(map(chosen.intersection, conflicts))
        assert not any(all(map((chosen - {axiom}).intersection, conflicts)) for axiom in chosen)
