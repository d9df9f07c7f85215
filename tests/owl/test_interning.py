"""Interning gives equal things equal numbers, in order of first appearance, whichever index holds them."""

import io
import random

import pytest

from more.owl.containers import Tuples, Vector
from more.owl.control import Control
from more.owl.errors import InputError
from more.owl.kinds import Kind
from more.owl.ontology import Ontology
from more.owl.readers import functional
from more.owl.terms import Terms

EXTREMES = [-(2**31), -1, 0, 127, 128, 2**28 - 1, 2**28, 2**31 - 1]


@pytest.mark.parametrize("extremes", [[], [70_000, 75_000, 80_000], EXTREMES])
def test_tuples_behave_as_a_dictionary(extremes):
    rng, tuples, numbers, keys = random.Random(1), Tuples(), {}, []

    def item():
        if extremes and rng.random() < 0.2:
            return rng.choice(extremes)
        return rng.choice([len(keys), rng.randrange(len(keys) + 1), rng.randrange(4)])

    for _ in range(30_000):
        tag = rng.choice(extremes if extremes and rng.random() < 0.1 else range(3))
        key = tag, tuple(item() for _ in range(rng.randrange(4)))
        if keys and rng.random() < 0.4:
            key = rng.choice(keys)
        assert tuples.find(key[0], Vector(key[1])) == numbers.get(key, -1)
        if key not in numbers:
            numbers[key] = len(keys)
            keys.append(key)
        assert tuples.intern(key[0], Vector(key[1])) == numbers[key]
    assert [tuples[number] for number in range(tuples.size)] == keys


def test_a_vector_keeps_its_items_as_it_grows_onto_huge_pages():
    vector = Vector([7])
    for size in (2**20, 2**21, 2**22):
        vector.resize(size, size)
    assert [vector[0], vector[1], vector[2**20], vector[2**22 - 1]] == [7, 2**20, 2**21, 2**22]


def test_a_punned_iri_has_one_term_of_each_kind():
    terms = Terms()
    found = [terms.named(kind, "urn:a") for kind in (Kind.CLASS, Kind.NAMED_INDIVIDUAL) * 2]
    assert found[:2] == found[2:]
    assert [terms.kind(term) for term in found[:2]] == [Kind.CLASS, Kind.NAMED_INDIVIDUAL]


def read_many_names(ending):
    """Enough of them for the scanner to look ahead, among colons that belong to no IRI."""
    lines = ["Prefix(:=<urn:x#>) Prefix(p:=<urn:x#>) Ontology("]
    for i in range(20_000):
        lines.append(f"SubClassOf(:c{i} <urn:x#c{i // 2}>) SubClassOf(p:c{i} :c{i // 2}) # : q:r <: _:b ::")
        lines.append(f'AnnotationAssertion(rdfs:comment :c{i} "a:b")' if i % 50 == 0 else "")
    ontology = Ontology()
    functional.read(io.BytesIO(("\n".join(lines) + ending).encode()), ontology, ontology.open_document("x"), Control())
    return ontology


def test_looking_ahead_changes_nothing():
    ontology = read_many_names("\n)")
    terms = ontology.terms
    found = [tuple(map(terms.iri, terms.arguments(axiom))) for axiom in ontology.logical_axioms()]
    assert found == [(f"urn:x#c{i}", f"urn:x#c{i // 2}") for i in range(20_000)]


def test_a_prefix_that_was_only_foreseen_is_not_declared():
    with pytest.raises(InputError, match="the prefix q: is not declared"):
        read_many_names("\nSubClassOf(:c0 q:r))")
