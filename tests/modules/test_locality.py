"""When a single axiom is local."""

from itertools import combinations

import pytest

from more.modules import Extractor
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.kinds import Kind, is_logical_axiom
from tests.support import entities, read_axioms

ALWAYS, NEVER = "", None
X = "Variable(:x)"

# An axiom, then the least signatures for which it is not ⊥-local, and not ⊤-local. Each letter is a name.
EXAMPLES = [
    ("SubClassOf(:A :B)", "A", "B"),
    ("SubClassOf(owl:Thing :B)", ALWAYS, "B"),
    ("SubClassOf(:A owl:Nothing)", "A", ALWAYS),
    ("SubClassOf(:A owl:Thing)", NEVER, NEVER),
    ("SubClassOf(owl:Nothing :B)", NEVER, NEVER),
    ("SubClassOf(ObjectIntersectionOf(:A :B) ObjectUnionOf(:C :D))", "AB", "CD"),
    ("SubClassOf(ObjectUnionOf(:A :B) ObjectIntersectionOf(:C :D))", "A|B", "C|D"),
    ("SubClassOf(ObjectComplementOf(:A) ObjectComplementOf(:B))", "B", "A"),
    ("SubClassOf(ObjectOneOf(:a) :B)", ALWAYS, "B"),
    ("SubClassOf(:A ObjectOneOf(:a))", "A", ALWAYS),
    ("SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :A) ObjectSomeValuesFrom(:s :B))", "rA", "s|B"),
    ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)", "A", "B"),
    ("SubClassOf(ObjectSomeValuesFrom(owl:bottomObjectProperty :A) :B)", NEVER, NEVER),
    ("SubClassOf(ObjectAllValuesFrom(:r :A) ObjectAllValuesFrom(:s :B))", "s", "B"),
    ("SubClassOf(ObjectAllValuesFrom(owl:topObjectProperty :A) :B)", "A", "B"),
    ("SubClassOf(ObjectAllValuesFrom(:r owl:Nothing) :B)", ALWAYS, "rB"),
    ("SubClassOf(ObjectHasValue(:r :a) ObjectHasSelf(:s))", "r", "s"),
    ("SubClassOf(ObjectMinCardinality(0 :r :A) :B)", ALWAYS, "B"),
    ("SubClassOf(:A ObjectMinCardinality(0 :r :B))", NEVER, NEVER),
    ("SubClassOf(:A ObjectMinCardinality(1 :r :B))", "A", "r|B"),
    ("SubClassOf(ObjectMinCardinality(2 :r :A) ObjectMinCardinality(2 :s :B))", "rA", ALWAYS),
    ("SubClassOf(ObjectMaxCardinality(0 :r) ObjectMaxCardinality(1 :s :B))", "sB", "r"),
    ("SubClassOf(ObjectMaxCardinality(1 :r) owl:Nothing)", ALWAYS, ALWAYS),
    ("SubClassOf(ObjectExactCardinality(0 :r) ObjectExactCardinality(0 :s))", "s", "r"),
    ("SubClassOf(ObjectExactCardinality(1 :r) ObjectExactCardinality(1 :s))", "r", ALWAYS),
    ("SubClassOf(DataSomeValuesFrom(:p xsd:int) DataSomeValuesFrom(:v rdfs:Literal))", "p", "v"),
    ("SubClassOf(:A DataSomeValuesFrom(:p xsd:int))", "A", ALWAYS),
    ("SubClassOf(:A DataAllValuesFrom(:p xsd:int))", "Ap", ALWAYS),
    ("SubClassOf(:A DataAllValuesFrom(:p rdfs:Literal))", NEVER, NEVER),
    ('SubClassOf(DataHasValue(:p "1") DataHasValue(:v "2"))', "p", "v"),
    ("SubClassOf(DataMinCardinality(0 :p) DataMaxCardinality(1 :v))", "v", ALWAYS),
    ("SubClassOf(DataExactCardinality(2 :p) DataMinCardinality(1 :v))", "p", "v"),
    ("EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))", "A|BrC", "A|B|r|C"),
    ("EquivalentClasses(:A ObjectComplementOf(:B))", ALWAYS, ALWAYS),
    ("DisjointClasses(:A :B :C)", "AB|AC|BC", ALWAYS),
    ("DisjointClasses(:A owl:Thing)", "A", ALWAYS),
    ("DisjointClasses(:A :A)", "A", ALWAYS),
    ("DisjointUnion(:A :B :C)", "A|B|C", ALWAYS),
    ("SubObjectPropertyOf(:r :s)", "r", "s"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)", "rs", "t"),
    ("SubObjectPropertyOf(owl:topObjectProperty :r)", ALWAYS, "r"),
    ("SubObjectPropertyOf(:r owl:topObjectProperty)", NEVER, NEVER),
    ("SubObjectPropertyOf(:r owl:bottomObjectProperty)", "r", ALWAYS),
    ("EquivalentObjectProperties(:r :s)", "r|s", "r|s"),
    ("DisjointObjectProperties(:r :s)", "rs", ALWAYS),
    ("InverseObjectProperties(:r :s)", "r|s", "r|s"),
    ("ObjectPropertyDomain(:r :A)", "r", "A"),
    ("ObjectPropertyRange(:r :A)", "r", "A"),
    ("ObjectPropertyRange(owl:topObjectProperty :A)", ALWAYS, "A"),
    ("FunctionalObjectProperty(:r)", "r", ALWAYS),
    ("InverseFunctionalObjectProperty(:r)", "r", ALWAYS),
    ("ReflexiveObjectProperty(:r)", ALWAYS, "r"),
    ("IrreflexiveObjectProperty(:r)", "r", ALWAYS),
    ("SymmetricObjectProperty(:r)", "r", "r"),
    ("AsymmetricObjectProperty(:r)", "r", ALWAYS),
    ("TransitiveObjectProperty(:r)", "r", "r"),
    ("SubDataPropertyOf(:p :v)", "p", "v"),
    ("SubDataPropertyOf(:p owl:topDataProperty)", NEVER, NEVER),
    ("EquivalentDataProperties(:p :v)", "p|v", "p|v"),
    ("DisjointDataProperties(:p :v)", "pv", ALWAYS),
    ("DataPropertyDomain(:p :A)", "p", "A"),
    ("DataPropertyRange(:p xsd:int)", "p", ALWAYS),
    ("FunctionalDataProperty(:p)", "p", ALWAYS),
    ("FunctionalDataProperty(owl:bottomDataProperty)", NEVER, NEVER),
    ("DatatypeDefinition(:T xsd:int)", "T", "T"),
    ("DatatypeDefinition(:T DataComplementOf(:T))", ALWAYS, ALWAYS),
    ("DatatypeDefinition(xsd:string xsd:int)", ALWAYS, ALWAYS),
    ("HasKey(:A (:r) (:p))", "Arp", ALWAYS),
    ("HasKey(owl:Thing () (:p))", "p", ALWAYS),
    ("SameIndividual(:a :b)", ALWAYS, ALWAYS),
    ("DifferentIndividuals(:a :b)", ALWAYS, ALWAYS),
    ("ClassAssertion(:A :a)", ALWAYS, "A"),
    ("ClassAssertion(ObjectComplementOf(:A) :a)", "A", ALWAYS),
    ("ObjectPropertyAssertion(:r :a :b)", ALWAYS, "r"),
    ("NegativeObjectPropertyAssertion(:r :a :b)", "r", ALWAYS),
    ('DataPropertyAssertion(:p :a "1")', ALWAYS, "p"),
    ('NegativeDataPropertyAssertion(:p :a "1")', "p", ALWAYS),
    (f"DLSafeRule(Body(ClassAtom(:A {X}) ObjectPropertyAtom(:r {X} :a)) Head(ClassAtom(:B {X})))", "Ar", "B"),
    (f'DLSafeRule(Body(DataPropertyAtom(:p {X} "1")) Head(SameIndividualAtom({X} :a)))', "p", ALWAYS),
    (f"DLSafeRule(Body(ClassAtom(:A {X})) Head())", "A", ALWAYS),
    ("DLSafeRule(Body() Head(ClassAtom(:A :a)))", ALWAYS, "A"),
]


@pytest.mark.parametrize(("text", "bottom", "top"), EXAMPLES, ids=[text for text, _, _ in EXAMPLES])
def test_example_under_every_signature(text, bottom, top):
    terms, axioms = read_axioms(text)
    extractor = Extractor(terms, axioms, Control())
    names = [name for name in "ABCDTrstpvab" if entities(terms, name)]
    for chosen in (set(subset) for size in range(len(names) + 1) for subset in combinations(names, size)):
        signature = Vector(entities(terms, " ".join(chosen)))
        for extract, least in [(extractor.bottom, bottom), (extractor.top, top)]:
            is_needed = least is not NEVER and any(chosen.issuperset(needed) for needed in least.split("|"))
            assert list(extract(signature)) == (list(axioms) if is_needed else []), (extract.__name__, chosen)


def test_the_examples_cover_every_axiom_type():
    terms, axioms = read_axioms("\n".join(text for text, _, _ in EXAMPLES))
    assert {terms.kind(axiom) for axiom in axioms} == {kind for kind in Kind if is_logical_axiom(kind)}


def test_two_definitions_of_one_datatype_are_never_local():
    terms, axioms = read_axioms("DatatypeDefinition(:T xsd:int) DatatypeDefinition(:T xsd:string)")
    assert list(Extractor(terms, axioms, Control()).bottom(Vector())) == list(axioms)
