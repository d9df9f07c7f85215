"""Explanations for an ontology that is loaded already."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from more.explanations.failures import emptiness, subjects, survey
from more.explanations.oracle import Oracle
from more.explanations.repairs import Repairer
from more.explanations.results import Cause, Explanation, Outcome, Repair, Suspect
from more.explanations.roots import Roots
from more.explanations.search import Search, Support
from more.explanations.wording import Wording
from more.manchester import Manchester
from more.modules import Extractor
from more.owl.containers import Vector
from more.owl.kinds import Builtin
from more.reasons import Reason
from more.services.inquiry import Inquiry
from more.text import counted


class _Case(NamedTuple):
    conclusion: int
    root: int | None = None
    derived: Sequence[int] = ()


class Explainer:
    """Make one for an ontology and ask it many things: it keeps its index and the justifications it has found.

    The inquiry's control limits the time for all of them, and its effort that of each test. No method raises
    TimeLimitError: a result holds what was found by then, and says so in its `reasons`.
    `most` is the number of justifications wanted for each cause.
    """

    def __init__(self, inquiry: Inquiry, manchester: Manchester | None = None) -> None:
        self.shown: list[int] = []  # the axioms of the latest explanation
        self._inquiry = inquiry
        self._terms = inquiry.terms
        self._manchester = manchester or Manchester(inquiry.ontology)
        self._searches: dict[int, Search] = {}

    def entailment(self, axiom: int, *, most: int = 1, repair: bool = False) -> Explanation:
        """Whether a logical axiom over the ontology's terms follows, and why."""
        verdict: object = None
        with self._inquiry.until_timeout():
            verdict = self._search(axiom).avoiding(frozenset())
        if verdict or self._found(axiom):
            return self._explain("entailed", [_Case(axiom)], most, repair)
        self.shown = []
        if verdict is False:
            return Explanation("not entailed", reasons=tuple(self._inquiry.doubts()))
        return Explanation("undecided", reasons=(self._inquiry.unfinished("the entailment is undecided"),))

    def inconsistency(self, *, most: int = 1, repair: bool = False) -> Explanation:
        """Why an ontology that is known to be inconsistent is so."""
        return self._explain("inconsistent", [_Case(emptiness(self._terms, Builtin.THING))], most, repair)

    def incoherence(self, failures: Iterable[int], *, most: int = 1, repair: bool = False) -> Explanation:
        """Why some classes and properties of a consistent ontology, known to be unsatisfiable, are so."""
        failures = sorted(subjects(self._terms, set(failures)), key=self._terms.iri)
        roots = Roots(self._inquiry, list(self._inquiry.axioms), failures)
        with self._inquiry.until_timeout():
            roots.find(self._justify)
        roots.settle()
        cases = [_Case(emptiness(self._terms, root), root, each) for root, each in roots.derived_by_root.items()]
        return self._explain("incoherent", sorted(cases, key=lambda case: -len(case.derived)), most, repair)

    def failures(self, *, most: int = 1, repair: bool = False) -> Explanation:
        """Find out whether the ontology is inconsistent or has unsatisfiable classes or properties, and why."""
        inquiry = self._inquiry
        entities = subjects(self._terms, self._terms.subterms(inquiry.axioms))
        found = survey(inquiry, entities, tableau=False)
        if found.consistent is False:
            return self.inconsistency(most=most, repair=repair)
        return self.incoherence(found.unsatisfiable, most=most, repair=repair)

    @cached_property
    def _extractor(self) -> Extractor:
        return Extractor(self._terms, self._inquiry.axioms, self._inquiry.control)

    def _search(self, conclusion: int) -> Search:
        if conclusion not in self._searches:
            oracle = Oracle(self._inquiry, conclusion)
            self._searches[conclusion] = Search(oracle, list(self._extractor.star(oracle.signature)))
        return self._searches[conclusion]

    def _found(self, conclusion: int) -> list[Support]:
        return self._searches[conclusion].found if conclusion in self._searches else []

    def _justify(self, conclusion: int, among: Sequence[int] | None) -> frozenset[int] | None:
        search = self._search(conclusion)
        support = search.avoiding(frozenset() if among is None else frozenset(search.module).difference(among))
        return support.axioms if isinstance(support, Support) else None

    def _explain(self, outcome: Outcome, cases: list[_Case], most: int, repair: bool) -> Explanation:
        with self._inquiry.until_timeout():
            for count in sorted({1, most}):  # one for each, before any gets more
                for case in cases:
                    self._search(case.conclusion).run(count)
        supports = {case.conclusion: self._found(case.conclusion)[:most] for case in cases}
        causes, failures = Counter[int](), Counter[int]()
        for case in cases:
            for axiom in {axiom for support in supports[case.conclusion] for axiom in support.axioms}:
                causes[axiom] += 1
                failures[axiom] += 1 + len(case.derived)
        repairer = self._repair(cases) if repair and causes else None
        wording = Wording(self._inquiry.ontology, self._manchester, [*causes, *(repairer.removed if repairer else ())])
        self.shown = [axiom for axiom in wording.statements if axiom in causes]
        ranked = sorted(self.shown, key=lambda axiom: (-failures[axiom], -causes[axiom]))
        return Explanation(
            outcome,
            tuple(self._cause(case, supports[case.conclusion], wording) for case in cases),
            tuple(Suspect(wording.statements[axiom], causes[axiom], failures[axiom]) for axiom in ranked),
            repairer and Repair(tuple(wording.statements[axiom] for axiom in repairer.removed), repairer.is_verified),
            tuple(self._shortfalls(list(supports.values()))),
        )

    def _repair(self, cases: list[_Case]) -> Repairer:
        repairer = Repairer(self._inquiry, self._search)
        repairer.avoid(self._searches[case.conclusion] for case in cases if case.conclusion in self._searches)
        failures = [failure for case in cases if case.root is not None for failure in (case.root, *case.derived)]
        with self._inquiry.until_timeout():
            if failures:
                repairer.satisfy(failures, list(self._extractor.star(Vector(failures))))
            else:
                repairer.undo(cases[0].conclusion)
        return repairer

    def _cause(self, case: _Case, supports: list[Support], wording: Wording) -> Cause:
        search = self._searches.get(case.conclusion)
        return Cause(
            wording.text(case.conclusion),
            tuple(wording.justification(support, case.conclusion) for support in supports),
            search is not None and search.is_exhaustive and len(supports) == len(search.found),
            None if case.root is None else self._inquiry.entity(case.root),
            tuple(sorted(map(self._inquiry.entity, case.derived))),
        )

    def _shortfalls(self, supports: list[list[Support]]) -> Iterator[Reason]:
        if self._inquiry.timed_out:
            yield self._inquiry.unfinished("")
        elif count := supports.count([]):
            yield Reason("undecided", f"no justification was found for {counted(count, 'conclusion')}", count)
