"""Minimal sets of axioms that entail a conclusion, found with the reasoner as a black box.

A search expands from the conclusion until it has enough axioms, and then contracts. It uses the tableau only where
saturation cannot show the entailment, and to prove that what is left is needed.
"""

from collections import deque
from collections.abc import Iterator
from typing import Literal, NamedTuple

from more.explanations.oracle import Oracle
from more.owl.containers import Vector

FIRST_PREFIX = 32  # axioms
GROWTH = 3  # from one prefix to the next


class Support(NamedTuple):
    """Axioms that entail the conclusion."""

    axioms: frozenset[int]
    is_minimal: bool


class Search:
    """The justifications of one conclusion. What it has found stays valid when a time limit interrupts it."""

    def __init__(self, oracle: Oracle, module: Vector, familiar: set[int]) -> None:
        """Searches share `familiar`, the axioms of their justifications, since failures tend to share causes."""
        self.oracle = oracle
        self.module = Vector(oracle.by_distance(module))
        self.found: list[Support] = []
        self.is_exhaustive = False
        self.has_gaps = False  # whether an undecided test may have hidden a justification that was asked for
        self._familiar = familiar

    def run(self, most: int) -> None:
        """Reiter's hitting-set tree, breadth first: any other justification lacks some axiom of each that is known."""
        pending, seen = deque([frozenset[int]()]), set[frozenset[int]]()
        dead_ends, is_certain = list[frozenset[int]](), True
        while pending and len(self.found) < most:
            self.oracle.control.poll()
            removed = pending.popleft()
            if any(map(removed.issuperset, dead_ends)):
                continue
            if support := self.avoiding(removed):
                is_certain &= support.is_minimal
                paths = [path for axiom in sorted(support.axioms) if (path := removed | {axiom}) not in seen]
                seen.update(paths)
                pending += paths
            else:
                is_certain &= support is not None
                dead_ends.append(removed)
        self.is_exhaustive |= is_certain and not pending
        self.has_gaps = len(self.found) < most and not is_certain

    def avoiding(self, removed: frozenset[int]) -> Support | Literal[False] | None:
        """A justification with none of these axioms, a known one for choice. False if there is none, or else None."""
        if known := [support for support in self.found if removed.isdisjoint(support.axioms)]:
            return min(known, key=lambda support: len(support.axioms))
        module = [axiom for axiom in self.module if axiom not in removed]
        if removed:
            module = self.oracle.module(module)
        for tableau in (False, True):
            for axioms in self._expansions(module):
                if verdict := self.oracle.follows(axioms, tableau=tableau):
                    return self._contract(axioms, tableau)
            if verdict is False:
                return False
        return None

    def _expansions(self, module: list[int]) -> Iterator[list[int]]:
        """Growing parts of the module, and last the whole."""
        if self.oracle.conclusion in module:
            yield [self.oracle.conclusion]
        size = FIRST_PREFIX
        while 2 * size <= len(module):
            yield self.oracle.module([*module[:size], *filter(self._familiar.__contains__, module[size:])])
            size *= GROWTH
        yield module

    def _contract(self, axioms: list[int], tableau: bool) -> Support:
        contraction, is_minimal = _Contraction(self.oracle, axioms), False
        try:
            contraction.halve(tableau)
            is_minimal = contraction.confirm()
        finally:
            self.found.append(Support(frozenset(contraction.axioms), is_minimal))
        self._familiar.update(contraction.axioms)
        return self.found[-1]


class _Contraction:
    """`axioms` entail the conclusion at every moment."""

    def __init__(self, oracle: Oracle, axioms: list[int]) -> None:
        self.axioms = axioms
        self._oracle = oracle

    def halve(self, tableau: bool) -> None:
        """Drop blocks of half the size in each round, the farthest first."""
        size = len(self.axioms)
        while size > 1:
            size = (min(size, len(self.axioms)) + 1) // 2
            order = self.axioms
            for end in range(len(order), 0, -max(size, 1)):
                self._drop(order[max(0, end - size) : end], tableau)

    def confirm(self) -> bool:
        """Try each axiom with the complete reasoner, and tell whether all that stay were proved to be needed."""
        undecided = [axiom for axiom in reversed(self.axioms) if self._drop([axiom], True) is None]
        # What was undecided in a larger set may be easy in this one.
        return None not in [self._drop([axiom], True) for axiom in undecided]

    def _drop(self, block: list[int], tableau: bool) -> bool | None:
        """Whether the block is gone. With it go all the axioms that only it made relevant."""
        dropped = set(block)
        rest = [axiom for axiom in self.axioms if axiom not in dropped]
        if len(rest) == len(self.axioms):
            return True
        rest = self._oracle.module(rest)
        if verdict := self._oracle.follows(rest, tableau=tableau):
            self.axioms = rest
        return verdict
