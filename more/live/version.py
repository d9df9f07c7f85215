"""What the services find for one version of the axioms, kept until the next edit."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple

from more.incremental.classifier import Classifier
from more.live.axiom_set import AxiomSet
from more.modules import Extractor
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.errors import Interrupted
from more.owl.excerpt import Excerpt
from more.owl.kinds import Builtin, Kind, is_entity
from more.owl.ontology import Ontology
from more.owl.terms import Terms
from more.reasoners.taxonomy import Order
from more.reasons import Reason
from more.services.goals import parts
from more.services.hierarchies import hierarchies
from more.services.inquiry import Inquiry
from more.services.property_taxonomy import PropertyTaxonomy
from more.services.realization import Facts, realization
from more.settings import Settings
from more.taxonomy import Taxonomy

Method = Literal["star", "bottom", "top"]
PROPERTIES = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)


class Realized:
    """The facts are in a store of their own, that of `ontology`."""

    def __init__(self, ontology: Ontology, facts: Facts, reasons: list[Reason]) -> None:
        self.ontology, self.facts, self.reasons = ontology, facts, reasons
        self._instances: dict[bool, dict[int, list[int]]] = {}

    def instances(self, cls: int, direct: bool) -> list[int]:
        if direct not in self._instances:
            by_class = defaultdict(list)
            for individual, types in (self.facts.direct_types if direct else self.facts.types).items():
                for each in types:
                    by_class[each].append(individual)
            self._instances[direct] = by_class
        return self._instances[direct].get(cls, [])


class Part(NamedTuple):
    inquiry: Inquiry
    copies: list[int]  # of the terms that it is about


class Version:
    """Each service runs on a ⊥-module, copied to a store of its own where its probes burden no later question."""

    def __init__(self, terms: Terms, axioms: AxiomSet, settings: Settings) -> None:
        self._terms, self._axioms, self._settings = terms, axioms, settings
        self._extractor: tuple[Extractor, Control] | None = None
        self._realized: Realized | None = None
        self._properties: dict[int, Taxonomy] = {}
        self._taxonomy: Taxonomy | None = None

    @cached_property
    def individuals(self) -> Vector:
        return self._axioms.entities(Kind.NAMED_INDIVIDUAL)

    def module(self, signature: Iterable[int], method: Method, control: Control) -> Vector:
        module: Vector = getattr(self._extractor_for(control), method)(Vector(signature))
        return module

    def _extractor_for(self, control: Control) -> Extractor:
        """An extractor keeps the control of the call that made it, and is spent if that call was cancelled."""
        if self._extractor is not None:
            try:
                self._extractor[1].poll()
                return self._extractor[0]
            except Interrupted:
                self._extractor = None
        members, lasting = self._axioms.members(), control.without_limit()
        logical = self._axioms.located(members).logical_axioms()
        self._extractor = Extractor(self._terms, logical, lasting), lasting
        return self._extractor[0]

    def part(self, about: Iterable[int], control: Control) -> Part:
        """All that bears on some entities, expressions or axioms. Keys and rules apply to every individual."""
        terms, about = self._terms, Vector(about)
        found = {part for root in about for part in parts(terms, root) if is_entity(terms.kind(part))}
        signature = sorted(filter(self._axioms.has, found))
        module, excerpt = self.module(signature, "bottom", control), Excerpt(terms, control)
        ontology = self._axioms.detached(module, Vector([*signature, *self.individuals]), excerpt, control)
        return Part(Inquiry(ontology, self._settings, control), list(excerpt.copies(about)))

    def realized(self, control: Control, *, aliases: bool = False, values: bool = False) -> Realized:
        known = self._realized
        if known is None or (aliases and known.facts.aliases is None) or (values and known.facts.values is None):
            inquiry = self.part((), control).inquiry
            facts, reasons = realization(inquiry, property_values=values, same_individuals=aliases or values)
            control.poll()  # what a time limit cut short is not kept
            self._realized = known = Realized(inquiry.ontology, facts, reasons)
        return known

    def properties(self, control: Control) -> dict[int, Taxonomy]:
        """By kind."""
        if not self._properties:
            inquiry = self.part((term for kind in PROPERTIES for term in self._axioms.entities(kind)), control).inquiry
            objects, data, reasons = hierarchies(inquiry)
            control.poll()
            found = (PropertyTaxonomy(inquiry.ontology, *each, reasons) for each in (objects, data))
            self._properties = dict(zip(PROPERTIES, found, strict=True))
        return self._properties

    def taxonomy(self, classifier: Classifier, reasons: list[Reason], control: Control) -> Taxonomy:
        if self._taxonomy is None:
            order, excerpt = classifier.order(), Excerpt(self._terms, control)
            ontology = self._axioms.detached(Vector(), order.classes, excerpt, control)
            order = Order(excerpt.copies(order.classes), order.leaders, order.parents, order.top, order.bottom)
            undecided = [cls for cls in classifier.undecided if cls != Builtin.THING] or classifier.undecided
            self._taxonomy = Taxonomy(ontology, order, excerpt.copies(Vector(undecided)), reasons)
        return self._taxonomy
