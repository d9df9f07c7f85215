"""The choices that the operations offer, with ROBOT's names and defaults."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

Generator = Literal[
    "SubClass",
    "EquivalentClass",
    "DisjointClasses",
    "ClassAssertion",
    "PropertyAssertion",
    "SubObjectProperty",
    "EquivalentObjectProperty",
    "InverseObjectProperties",
    "ObjectPropertyCharacteristic",
    "ObjectPropertyDomain",
    "ObjectPropertyRange",
    "SubDataProperty",
    "EquivalentDataProperties",
    "DataPropertyCharacteristic",
]
Equivalences = Literal["all", "none", "asserted-only"]
Tautologies = Literal["false", "structural", "all"]
Method = Literal["BOT", "TOP", "STAR"]
Individuals = Literal["include", "minimal", "definitions", "exclude"]


class ReasonOptions(NamedTuple):
    axiom_generators: tuple[Generator, ...] = ("SubClass",)
    include_indirect: bool = False
    equivalent_classes_allowed: Equivalences = "all"
    exclude_tautologies: Tautologies = "false"
    exclude_owl_thing: bool = False
    exclude_duplicate_axioms: bool = False
    exclude_external_entities: bool = False
    annotate_inferred_axioms: bool = False
    remove_redundant_subclass_axioms: bool = True
    create_new_ontology: bool = False
    create_new_ontology_with_annotations: bool = False

    @property
    def removes_what_it_generates(self) -> bool:
        return self.include_indirect and self.remove_redundant_subclass_axioms and "SubClass" in self.axiom_generators


class ExtractOptions(NamedTuple):
    method: Method
    individuals: Individuals = "include"
    imports: Literal["include", "exclude"] = "include"
    output_iri: str | None = None
    copy_ontology_annotations: bool = False
    annotate_with_source: bool = False
    sources: Mapping[str, str] = {}  # the IRI of the ontology that defines an entity, by that entity's IRI
