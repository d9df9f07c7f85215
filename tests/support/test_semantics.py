import random

import pytest

from more.owl.kinds import Kind, is_logical_axiom
from more.owl.vocabulary import SWRLB
from tests.support import entities, read_axioms
from tests.support.generator import add_tautology, generate, iri
from tests.support.semantics import Interpretation, datatypes_of, extension, holds

X, Y = "Variable(:x)", "Variable(:y)"


def example(text):
    """The last axiom of the text, and an interpretation in which 3 is the only element with no name."""
    terms, axioms = read_axioms(f'DataPropertyRange(:p DataOneOf("1"^^xsd:integer "2"^^xsd:integer)) {text}')
    datatypes = datatypes_of(terms, axioms)
    one, two = map(datatypes.value, terms.arguments(terms.argument(axioms[0], 1)))

    def named(kind, **meanings):
        return {terms.named(kind, iri(name)): meaning for name, meaning in meanings.items()}

    interpretation = Interpretation(
        {1, 2, 3},
        named(Kind.CLASS, A={1, 2}, B={2}, C={1}, D={3}),
        named(Kind.OBJECT_PROPERTY, r={(1, 2), (1, 3), (2, 3)}, s={(2, 1), (3, 1), (3, 2)}, q={(1, 1), (2, 1)}),
        named(Kind.DATA_PROPERTY, p={(1, one), (1, two), (2, one)}, v={(1, two)}, w={(3, one)}),
        named(Kind.NAMED_INDIVIDUAL, a=1, b=2, c=2),
        datatypes,
    )
    return terms, interpretation, axioms[len(axioms) - 1]


@pytest.mark.parametrize(
    ("expression", "members"),
    [
        ("owl:Thing", {1, 2, 3}),
        (":E", set()),
        ("ObjectIntersectionOf(:A :B)", {2}),
        ("ObjectUnionOf(:B :D owl:Nothing)", {2, 3}),
        ("ObjectComplementOf(:A)", {3}),
        ("ObjectOneOf(:b :c)", {2}),
        ("ObjectSomeValuesFrom(:r :A)", {1}),
        ("ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)", {3}),
        ("ObjectSomeValuesFrom(owl:topObjectProperty :B)", {1, 2, 3}),
        ("ObjectSomeValuesFrom(owl:bottomObjectProperty :B)", set()),
        ("ObjectAllValuesFrom(:r :D)", {2, 3}),
        ("ObjectHasValue(:s :a)", {2, 3}),
        ("ObjectHasSelf(:q)", {1}),
        ("ObjectMinCardinality(2 :r)", {1}),
        ("ObjectMaxCardinality(0 :r :A)", {2, 3}),
        ("ObjectExactCardinality(1 :r)", {2}),
        ('DataSomeValuesFrom(:p DatatypeRestriction(xsd:integer xsd:minExclusive "1"^^xsd:integer))', {1}),
        ('DataAllValuesFrom(:p DataOneOf("1.0"^^xsd:decimal))', {2, 3}),
        ('DataHasValue(:p "02"^^xsd:int)', {1}),
        ("DataMinCardinality(2 :p)", {1}),
        ("DataMaxCardinality(1 :p xsd:integer)", {2, 3}),
        ("DataExactCardinality(0 :p xsd:string)", {1, 2, 3}),
    ],
)
def test_extension(expression, members):
    terms, interpretation, axiom = example(f"ClassAssertion({expression} :a)")
    assert extension(terms, interpretation, terms.argument(axiom, 0)) == members


# A constructor, arguments for which the axiom holds, and arguments for which it fails.
AXIOMS = [
    ("SubClassOf", ":B :A", ":A :B"),
    ("EquivalentClasses", ":A ObjectUnionOf(:B :C)", ":A ObjectUnionOf(:B :C) :D"),
    ("DisjointClasses", ":B :C :D", ":B :D :A"),
    ("DisjointUnion", ":A :B :C", ":A :B :D"),
    ("DisjointUnion", "owl:Thing :A :D", "owl:Thing :A :B :D"),
    ("SubObjectPropertyOf", ":r ObjectInverseOf(:s)", ":r :s"),
    ("SubObjectPropertyOf", "ObjectPropertyChain(:s :q) ObjectInverseOf(:r)", "ObjectPropertyChain(:q :r) :s"),
    ("EquivalentObjectProperties", ":r ObjectInverseOf(:s)", ":r :s"),
    ("DisjointObjectProperties", ":r :s", ":r :s :q"),
    ("InverseObjectProperties", ":r :s", ":r :r"),
    ("ObjectPropertyDomain", ":r :A", ":s :A"),
    ("ObjectPropertyRange", ":s :A", ":r :A"),
    ("FunctionalObjectProperty", ":q", ":r"),
    ("InverseFunctionalObjectProperty", "ObjectInverseOf(:q)", ":q"),
    ("ReflexiveObjectProperty", "owl:topObjectProperty", ":q"),
    ("IrreflexiveObjectProperty", ":r", ":q"),
    ("SymmetricObjectProperty", "owl:topObjectProperty", ":q"),
    ("AsymmetricObjectProperty", ":r", ":q"),
    ("TransitiveObjectProperty", ":r", None),
    ("SubDataPropertyOf", ":v :p", ":p :v"),
    ("SubDataPropertyOf", ":v owl:topDataProperty", ":v owl:bottomDataProperty"),
    ("EquivalentDataProperties", ":unused owl:bottomDataProperty", ":p :v"),
    ("DisjointDataProperties", ":p :w", ":p :v"),
    ("DataPropertyDomain", ":p :A", ":p :B"),
    ("DataPropertyRange", ":p xsd:integer", ":p xsd:double"),
    ("FunctionalDataProperty", ":v", ":p"),
    ("DatatypeDefinition", ":T xsd:integer", None),
    ("HasKey", ":A (:r) ()", ":A (:q) ()"),  # the shared r-successor has no name
    ("HasKey", "owl:Thing (:s) ()", ":A () (:p)"),  # nor has one of the two that share an s-successor
    ("HasKey", ":A (:q) (:v)", ":A (:q) (:p)"),
    ("SameIndividual", ":b :c", ":a :b :c"),
    ("DifferentIndividuals", ":a :b", ":a :b :c"),
    ("ClassAssertion", ":C :a", ":C :b"),
    ("ObjectPropertyAssertion", ":r :a :b", ":r :b :a"),
    ("NegativeObjectPropertyAssertion", ":r :b :a", ":r :a :b"),
    ("DataPropertyAssertion", ':v :a "2"^^xsd:int', ':v :a "2"'),
    ("NegativeDataPropertyAssertion", ':v :a "2"', ':v :a "2"^^xsd:int'),
    (
        "DLSafeRule",
        f"Body(ObjectPropertyAtom(:r {X} {Y})) Head(ClassAtom(:B {Y}) DifferentIndividualsAtom({X} {Y}))",
        f"Body(ObjectPropertyAtom(:q {X} {Y})) Head(ClassAtom(:A {X}) SameIndividualAtom({X} {Y}))",
    ),
    (
        "DLSafeRule",
        f"Body(DataPropertyAtom(:v {X} {Y})) Head(DataRangeAtom(xsd:integer {Y}) DataPropertyAtom(:p {X} {Y}))",
        f"Body(DataPropertyAtom(:p {X} {Y})) Head(DataPropertyAtom(:v {X} {Y}))",
    ),
    (
        "DLSafeRule",
        f'Body(DataPropertyAtom(:p {X} {Y}) BuiltInAtom(<{SWRLB}lessThan> "1"^^xsd:int {Y})) Head(ClassAtom(:C {X}))',
        f'Body(DataPropertyAtom(:p {X} {Y}) BuiltInAtom(<{SWRLB}lessThan> "0"^^xsd:int {Y})) Head(ClassAtom(:C {X}))',
    ),
    ("DLSafeRule", f"Body(ClassAtom(:D {X})) Head()", f"Body(ClassAtom(:A {X})) Head()"),
]


@pytest.mark.parametrize(("constructor", "holding", "failing"), AXIOMS)
def test_axiom(constructor, holding, failing):
    assert holds(*example(f"{constructor}({holding})"))
    assert failing is None or not holds(*example(f"{constructor}({failing})"))


def test_transitivity_can_fail():
    terms, interpretation, axiom = example("TransitiveObjectProperty(:r)")
    interpretation.object_properties[entities(terms, "r")[0]].remove((1, 3))
    assert not holds(terms, interpretation, axiom)


def test_the_examples_cover_every_axiom_type():
    terms, axioms = read_axioms(" ".join(f"{constructor}({holding})" for constructor, holding, _ in AXIOMS))
    assert {terms.kind(axiom) for axiom in axioms} == {kind for kind in Kind if is_logical_axiom(kind)}


def test_the_tautologies_of_the_generator_hold():
    for seed in range(60):
        generated = generate(seed, "alchiq")
        (tautology,) = set(add_tautology(random.Random(seed), generated).axioms) - set(generated.axioms)
        assert holds(*example(tautology)), tautology
