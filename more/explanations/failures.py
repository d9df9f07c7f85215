"""Which classes and properties are unsatisfiable."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from more.explanations.part import Part
from more.owl.containers import Vector
from more.owl.kinds import Builtin, Kind
from more.owl.terms import Terms
from more.services.inquiry import Inquiry
from more.services.probes import Probes

SUBJECTS = (Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)


class Survey(NamedTuple):
    consistent: bool | None  # None if undecided. If False, the rest is empty.
    unsatisfiable: list[int]
    undecided: list[int]


def subjects(terms: Terms, candidates: Iterable[int]) -> list[int]:
    """The classes and properties among the terms, but for those that are built in."""
    return [term for term in candidates if term > Builtin.EMPTY_SET and terms.kind(term) in SUBJECTS]


def instances(terms: Terms, entity: int) -> int:
    """The class expression that is empty just if a class or a property is."""
    match terms.kind(entity):
        case Kind.OBJECT_PROPERTY:
            return terms.make2(Kind.OBJECT_SOME_VALUES_FROM, entity, Builtin.THING)
        case Kind.DATA_PROPERTY:
            return terms.make2(Kind.DATA_SOME_VALUES_FROM, entity, Builtin.TOP_DATATYPE)
    return entity


def emptiness(terms: Terms, entity: int) -> int:
    """The axiom that says that a class or a property is unsatisfiable. For owl:Thing, that is inconsistency."""
    return terms.make2(Kind.SUB_CLASS_OF, instances(terms, entity), Builtin.NOTHING)


def survey(inquiry: Inquiry, entities: Sequence[int], *, tableau: bool) -> Survey:
    """One run for all the entities. After a time limit it tells what was found until then."""
    probes = Probes(inquiry)
    tested = {probes.subject(instances(inquiry.terms, entity)): entity for entity in entities}
    answer = inquiry.subsumers(tested, (), probes.axioms, tableau=tableau)
    if answer.consistent is False:
        return Survey(False, [], [])
    unsatisfiable = [entity for subject, entity in tested.items() if answer.subsumers.is_unsatisfiable(subject)]
    return Survey(answer.consistent, unsatisfiable, [tested[subject] for subject in answer.undecided])


def survey_among(inquiry: Inquiry, axioms: Iterable[int], entities: Sequence[int], *, tableau: bool) -> Survey:
    """The same under only some of the axioms. A weakening leaves consistency undecided. Raises TimeLimitError."""
    part = Part(inquiry, axioms, tableau=tableau)
    consistent, *found = survey(part, list(part.excerpt.copies(Vector(entities))), tableau=tableau)
    inquiry.control.poll()
    unsatisfiable, undecided = (list(map(part.excerpt.original, copies)) for copies in found)
    return Survey(None if consistent and part.weakenings() else consistent, unsatisfiable, undecided)
