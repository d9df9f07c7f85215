"""Root and derived failures (Kalyanpur, Parsia, Sirin, Hendler: Debugging Unsatisfiable Classes in OWL Ontologies).

A failure is *derived* if its justification holds that of another. One axiom often shows it, and spares the search.
"""

from collections.abc import Callable, Sequence

from more.explanations.failures import emptiness, survey_among, told_dependants
from more.explanations.oracle import signature
from more.services.inquiry import Inquiry


class Roots:
    """Sorts failures under their roots. If a time limit interrupts `find`, `settle` does the rest by syntax alone."""

    def __init__(self, inquiry: Inquiry, axioms: Sequence[int], failures: Sequence[int]) -> None:
        self.derived_by_root: dict[int, list[int]] = {}
        self._inquiry = inquiry
        self._dependants = told_dependants(inquiry.terms, axioms, failures)
        has_cause = {dependant for dependants in self._dependants.values() for dependant in dependants}
        self._failures = dict.fromkeys(sorted(failures, key=has_cause.__contains__))
        self._root_by_failure: dict[int, int] = {}

    def find(self, justify: Callable[[int, Sequence[int] | None], frozenset[int] | None]) -> None:
        """`justify` gives a justification for a conclusion, from among the axioms if there are any."""
        for failure in self._failures:
            if failure not in self._root_by_failure:
                self._trace(failure, justify)

    def settle(self) -> None:
        for failure in self._failures:
            if failure not in self._root_by_failure:
                self._assign([failure], failure)

    def _trace(self, failure: int, justify: Callable[[int, Sequence[int] | None], frozenset[int] | None]) -> None:
        """Descend to ever smaller justifications, until one is of a known root or holds no other."""
        terms, chain = self._inquiry.terms, [failure]
        axioms = justify(emptiness(terms, failure), None)
        while axioms:
            mentioned = {entity for axiom in axioms for entity in signature(terms, axiom)}
            others = sorted(entity for entity in mentioned if entity in self._failures and entity not in chain)
            inner = survey_among(self._inquiry, sorted(axioms), others, tableau=True).unsatisfiable if others else []
            if not inner:
                break
            if known := [entity for entity in inner if entity in self._root_by_failure]:
                self._assign(chain, self._root_by_failure[known[0]])
                return
            smaller = justify(emptiness(terms, inner[0]), sorted(axioms))
            if smaller and smaller < axioms:
                chain.append(inner[0])
                axioms = smaller
            else:  # they share the justification, and the first to be found stands for both
                chain.insert(0, inner[0])
        self._assign(chain, chain[-1])

    def _assign(self, failures: list[int], root: int) -> None:
        """Put some failures, and all that are told to depend on them, under a root."""
        derived, pending = self.derived_by_root.setdefault(root, []), list(failures)
        while pending:
            if (failure := pending.pop()) not in self._root_by_failure:
                self._root_by_failure[failure] = root
                if failure != root:
                    derived.append(failure)
                pending += self._dependants.get(failure, ())
