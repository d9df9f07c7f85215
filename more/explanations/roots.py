"""Root and derived failures (after Kalyanpur, Parsia, Sirin, Hendler: Debugging Unsatisfiable Classes, JWS 2005).

A failure is *derived* if its justification holds that of another. One axiom often shows it, and spares the search.
"""

from collections.abc import Callable, Container, Sequence

from more.explanations.dependence import Dependence
from more.explanations.failures import emptiness, survey_among
from more.explanations.oracle import signature
from more.explanations.search import Search
from more.occurrences import occurrences
from more.owl.containers import Vector
from more.services.inquiry import Inquiry


def derived_by_root(
    inquiry: Inquiry, failures: Sequence[int], search_for: Callable[[int], Search]
) -> dict[int, list[int]]:
    """Each failure is a root, or is listed under one. What a time limit leaves over is sorted by syntax alone."""
    ontology, members = inquiry.ontology, set(failures)
    axioms = map(ontology.axioms.__getitem__, occurrences(ontology, Vector(failures)))
    dependence, root_by_failure = Dependence(inquiry.terms, axioms, failures), dict[int, int]()
    for failure in dependence.unclaimed():
        chain = [failure]
        with inquiry.until_timeout():
            _descend(inquiry, chain, members, root_by_failure, search_for)
        root = root_by_failure.get(chain[-1], chain[-1])
        root_by_failure |= dict.fromkeys(dependence.claim(chain), root)
    found: dict[int, list[int]] = {root: [] for root in root_by_failure.values()}
    for failure, root in root_by_failure.items():
        if failure != root:
            found[root].append(failure)
    return found


def _descend(
    inquiry: Inquiry,
    chain: list[int],
    failures: set[int],
    placed: Container[int],
    search_for: Callable[[int], Search],
) -> None:
    """Extend the chain by failures with ever smaller justifications. It ends in a root, or in one that is placed."""
    terms = inquiry.terms
    support = search_for(emptiness(terms, chain[-1])).avoiding(frozenset())
    while support:
        axioms = sorted(support.axioms)
        others = failures.intersection(entity for axiom in axioms for entity in signature(terms, axiom)) - set(chain)
        inner = survey_among(inquiry, axioms, sorted(others), tableau=True).unsatisfiable if others else []
        if known := [failure for failure in inner if failure in placed]:
            chain.append(known[0])
            return
        for failure in inner:
            search = search_for(emptiness(terms, failure))
            smaller = search.avoiding(frozenset(search.module) - support.axioms)
            if smaller and smaller.axioms < support.axioms:
                chain.append(failure)
                support = smaller
                break
            chain.insert(0, failure)  # they share the justification, so one stands for both
        else:
            return
