import pytest

from more import InconsistentOntologyError
from more.owl.vocabulary import OWL
from tests.more.services.helpers import names, property_taxonomies
from tests.support.generator import iri


def test_object_properties():
    taxonomy, _ = property_taxonomies(
        "ReflexiveObjectProperty(:s) SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t :u)"
        " InverseObjectProperties(:u :i) InverseObjectProperties(:i :v) Declaration(ObjectProperty(:w))"
        " SymmetricObjectProperty(:e) AsymmetricObjectProperty(:e)"
    )
    assert taxonomy.complete
    assert names(taxonomy.parents(iri("r"))) == "t"
    assert names(taxonomy.parents(iri("t"))) == "u v"
    assert names(taxonomy.children(OWL + "topObjectProperty")) == "i s u v w"
    assert names(taxonomy.unsatisfiable) == "e"


def test_a_property_can_be_universal_without_a_word_of_the_top_property():
    taxonomy, _ = property_taxonomies(
        "SubClassOf(owl:Thing ObjectHasValue(:r :a)) ReflexiveObjectProperty(:s)"
        " SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r)) :t)"
    )
    assert names(taxonomy.equivalents(OWL + "topObjectProperty")) == "t"
    assert names(taxonomy.parents(iri("s"))) == "t topObjectProperty"


def test_inclusions_through_nominals_and_self():
    taxonomy, _ = property_taxonomies(
        "ObjectPropertyDomain(:r ObjectOneOf(:a)) ObjectPropertyRange(:r ObjectOneOf(:a))"
        " ClassAssertion(ObjectHasSelf(:s) :a) ClassAssertion(ObjectSomeValuesFrom(:t owl:Thing) :a)"
    )
    assert names(taxonomy.parents(iri("r"))) == "s"


def test_data_properties():
    _, taxonomy = property_taxonomies(
        "SubDataPropertyOf(:p :f) SubDataPropertyOf(:q :f) FunctionalDataProperty(:f)"
        " DataPropertyDomain(:p DataSomeValuesFrom(:q rdfs:Literal))"
        " DataPropertyDomain(:v DataSomeValuesFrom(:q rdfs:Literal)) EquivalentDataProperties(:v :w)"
        " DataPropertyRange(:e xsd:string) DataPropertyRange(:e xsd:integer)"
    )
    assert taxonomy.complete
    assert names(taxonomy.ancestors(iri("p"))) == "f q topDataProperty"
    assert names(taxonomy.parents(iri("v"))) == "topDataProperty"
    assert names(taxonomy.equivalents(iri("v"))) == "w"
    assert names(taxonomy.unsatisfiable) == "e"


@pytest.mark.parametrize("more", ["", "Declaration(ObjectProperty(:r))"])
def test_an_inconsistent_ontology_has_no_hierarchy(more):
    with pytest.raises(InconsistentOntologyError):
        property_taxonomies(f"ClassAssertion(owl:Nothing :a) {more}")
