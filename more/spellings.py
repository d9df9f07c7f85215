"""The entities of an ontology, indexed by how their names are spelt."""

import cython

from more.owl.containers import Bits
from more.owl.ontology import Ontology
from more.owl.terms import Terms

if not cython.compiled:
    from more.owl.kinds import Builtin, is_entity


def signature(ontology: Ontology) -> Bits:
    """The entities that are declared, used or built in. A store may hold others, such as the services' probes."""
    found, used = Bits(ontology.terms.tuples.size), ontology.terms.subterms(ontology.axioms)
    for i in range(used.size):
        if is_entity(ontology.terms.kind(used.at(i))):
            found.add(used.at(i))
    for term in range(Builtin.EMPTY_SET):
        found.add(term)
    return found


def by_label(ontology: Ontology, entities: Bits) -> dict[str, list[int]]:
    index: dict[str, list[int]] = {}
    for term in range(entities.size):
        if entities.has(term) and (label := ontology.label(term)):
            index.setdefault(label, []).append(term)
    return index


def by_local_name(terms: Terms, entities: Bits) -> dict[str, list[int]]:
    index: dict[str, list[int]] = {}
    for term in range(entities.size):
        if entities.has(term) and (name := local_name(terms.strings.get(terms.argument(term, 0)))):
            index.setdefault(name, []).append(term)
    return index


def local_name(iri: str) -> str:
    """What follows the last `#` or `/`."""
    return iri[max(iri.rfind("#"), iri.rfind("/")) + 1 :]
