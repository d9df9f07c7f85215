"""Which classes and properties are unsatisfiable, and which plainly because another is."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from more.explanations.oracle import narrowed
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
    """The same under only some of the axioms. Raises TimeLimitError."""
    narrow, excerpt = narrowed(inquiry, axioms, tableau=tableau)
    consistent, *found = survey(narrow, list(excerpt.copies(Vector(entities))), tableau=tableau)
    inquiry.control.poll()
    unsatisfiable, undecided = (list(excerpt.originals(Vector(copies))) for copies in found)
    return Survey(None if consistent and narrow.doubts() else consistent, unsatisfiable, undecided)


def told_dependants(terms: Terms, axioms: Iterable[int], failures: Iterable[int]) -> dict[int, list[int]]:
    """For each failure, the others that a single axiom makes empty along with it."""
    members, dependants = set(failures), defaultdict(list)
    for axiom in axioms:
        for sub, sup in _told_inclusions(terms, axiom):
            if sub in members:
                for needed in sorted(members.intersection(_inhabited_with(terms, sup)) - {sub}):
                    dependants[needed].append(sub)
    return dependants


def _told_inclusions(terms: Terms, axiom: int) -> Iterator[tuple[int, int]]:
    """Pairs of terms of which the first is empty if the second is."""
    kind = terms.kind(axiom)
    if kind in _DIRECTED:
        yield terms.argument(axiom, 0), terms.argument(axiom, 1)
    elif kind in _MUTUAL:
        sides = terms.arguments(axiom)
        yield from zip(sides, [*sides[1:], sides[0]], strict=True)
        yield from ((side, other) for side in sides for other in sides[-2:])


def _inhabited_with(terms: Terms, root: int) -> set[int]:
    """The term, and whatever plainly has an instance if it does."""
    found, pending = {root}, [root]
    while pending:
        kind, arguments = terms.kind(term := pending.pop()), terms.arguments(term)
        if kind in _NEEDS_ALL or (kind in _AT_LEAST and terms.argument(arguments[0], 0) > 0):
            pending += (fresh := set(arguments) - found)
            found |= fresh
    return found


_DIRECTED = {
    Kind.SUB_CLASS_OF,
    Kind.SUB_OBJECT_PROPERTY_OF,
    Kind.SUB_DATA_PROPERTY_OF,
    Kind.OBJECT_PROPERTY_DOMAIN,
    Kind.OBJECT_PROPERTY_RANGE,
    Kind.DATA_PROPERTY_DOMAIN,
}
_MUTUAL = {
    Kind.EQUIVALENT_CLASSES,
    Kind.EQUIVALENT_OBJECT_PROPERTIES,
    Kind.INVERSE_OBJECT_PROPERTIES,
    Kind.EQUIVALENT_DATA_PROPERTIES,
}
_NEEDS_ALL = {
    Kind.OBJECT_INVERSE_OF,
    Kind.OBJECT_INTERSECTION_OF,
    Kind.OBJECT_SOME_VALUES_FROM,
    Kind.OBJECT_HAS_VALUE,
    Kind.OBJECT_HAS_SELF,
    Kind.DATA_SOME_VALUES_FROM,
    Kind.DATA_HAS_VALUE,
}
_AT_LEAST = {
    Kind.OBJECT_MIN_CARDINALITY,
    Kind.OBJECT_EXACT_CARDINALITY,
    Kind.DATA_MIN_CARDINALITY,
    Kind.DATA_EXACT_CARDINALITY,
}
