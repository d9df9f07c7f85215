"""The object and data property hierarchies."""

from collections.abc import Mapping
from typing import NamedTuple

from more.errors import InconsistentOntologyError
from more.owl.containers import Table, Vector
from more.owl.kinds import Builtin, Kind
from more.reasoners.taxonomy import Order
from more.reasons import Reason
from more.services.entailment import claims_of
from more.services.goals import Judge
from more.services.inquiry import Inquiry
from more.services.probes import inclusions
from more.services.reductions import Reductions
from more.text import counted

TOP_AND_BOTTOM = {
    Kind.OBJECT_PROPERTY: (Builtin.TOP_OBJECT_PROPERTY, Builtin.BOTTOM_OBJECT_PROPERTY),
    Kind.DATA_PROPERTY: (Builtin.TOP_DATA_PROPERTY, Builtin.BOTTOM_DATA_PROPERTY),
}


class Hierarchy(NamedTuple):
    order: Order  # over properties
    undecided: Vector


class Hierarchies(NamedTuple):
    objects: Hierarchy
    data: Hierarchy
    reasons: list[Reason]


def hierarchies(inquiry: Inquiry) -> Hierarchies:
    """Raises InconsistentOntologyError, and TimeLimitError if reasoning has not begun by then.

    One run orders the classes ∃r.F, for a fresh F, and ∃p.rdfs:Literal. That settles r ⊑ s, and leaves few pairs p ⊑ q.
    """
    terms, reductions = inquiry.terms, Reductions(inquiry)
    roles, data_properties = (
        [term for term in inquiry.ontology.entities(kind) if term not in built_in]
        for kind, built_in in TOP_AND_BOTTOM.items()
    )
    domains = {role: reductions.some(role, reductions.any_set) for role in roles}
    domains |= {each: reductions.has_data(each) for each in data_properties}
    # F ⊑ ∃r.F says that r is reflexive, as it must be to equal the top property. That is too costly to probe itself.
    rows = {**domains, Builtin.TOP_OBJECT_PROPERTY: reductions.any_set, Builtin.TOP_DATA_PROPERTY: Builtin.THING}
    found, undecided = inclusions(inquiry, rows, domains)

    supers: dict[int, set[int]] = {}
    suspected = []
    for sub, row in found.items():
        kind = Kind(terms.kind(sub))
        top, bottom = TOP_AND_BOTTOM[kind]
        alike = [sup for sup in row or () if terms.kind(sup) == kind and sup != sub]
        supers[sub] = {sub, top, bottom} if row is None else {sub, top}
        if kind == Kind.OBJECT_PROPERTY and sub != top:
            supers[sub].update(alike)
        else:
            suspected += [(sub, sup) for sup in alike]
    undecided |= _confirm(inquiry, suspected, supers)

    reasons = inquiry.doubts()
    if undecided or inquiry.timed_out:
        message = f"{counted(len(undecided), 'property', 'properties')} undecided: super-properties may be missing"
        reasons.append(inquiry.unfinished(message, len(undecided)))
    objects, data = (
        Hierarchy(
            _reduce(inquiry, {sub: row for sub, row in supers.items() if terms.kind(sub) == kind}, *built_in),
            terms.of_kind(kind, Vector(sorted(undecided))),
        )
        for kind, built_in in TOP_AND_BOTTOM.items()
    )
    return Hierarchies(objects, data, reasons)


def _confirm(inquiry: Inquiry, pairs: list[tuple[int, int]], supers: dict[int, set[int]]) -> set[int]:
    """Add the inclusions that are entailed. Returns the properties for which some stay undecided."""
    terms, asked = inquiry.terms, {}
    if pairs:
        from more.services.data_usage import DataUsage

        usage = DataUsage(inquiry)
        for sub, sup in pairs:
            if sup in usage.told_supers(sub):
                supers[sub].add(sup)
            elif sub != Builtin.TOP_DATA_PROPERTY:  # no other axiom can give an element infinitely many values
                is_data = terms.kind(sub) == Kind.DATA_PROPERTY
                kind = Kind.SUB_DATA_PROPERTY_OF if is_data else Kind.SUB_OBJECT_PROPERTY_OF
                asked[terms.make2(kind, sub, sup)] = sub, sup
    verdicts: dict[int, bool | None] = dict.fromkeys(asked)
    if asked:
        with inquiry.until_timeout():
            judge, claims = Judge(inquiry), list(claims_of(inquiry, asked))
            judge.decide(claims)
            if judge.is_inconsistent:
                raise InconsistentOntologyError
            verdicts = {claim.axioms[0]: judge.verdict(claim) for claim in claims}
    for axiom, (sub, sup) in asked.items():
        if verdicts[axiom]:
            supers[sub].add(sup)
    return {asked[axiom][0] for axiom, verdict in verdicts.items() if verdict is None}


def _reduce(inquiry: Inquiry, known: Mapping[int, set[int]], top: int, bottom: int) -> Order:
    members = sorted([*known, bottom], key=inquiry.terms.iri)
    position = {term: index for index, term in enumerate(members)}
    supers = _closure({**known, bottom: {bottom}})
    leaders = {}
    for term in members:
        if bottom in supers[term] or term in supers[top]:
            leaders[term] = bottom if bottom in supers[term] else top
        else:
            leaders[term] = min((sup for sup in supers[term] if term in supers[sup]), key=position.__getitem__)
    strict = {term: {leaders[sup] for sup in supers[term]} - {term} for term in set(leaders.values()) - {bottom}}
    edges = Vector()
    for term, above in strict.items():
        for parent in sorted(position[sup] for sup in above.difference(*(strict[sup] for sup in above))):
            edges.extend(Vector([position[term], parent]))
    by_position = Vector(position[leaders[term]] for term in members)
    return Order(Vector(members), by_position, Table(len(members), edges), position[top], position[bottom])


def _closure(supers: Mapping[int, set[int]]) -> dict[int, set[int]]:
    """A lower bound need not be transitive."""
    closed = {}
    for term, row in supers.items():
        closed[term], fresh = set(row), row
        while fresh := set().union(*map(supers.__getitem__, fresh)) - closed[term]:
            closed[term] |= fresh
    return closed
