"""Where a class expression would stand in a hierarchy. Asking changes nothing."""

from collections.abc import Set
from itertools import islice
from typing import NamedTuple

from more.incremental.hierarchy import NOTHING, Hierarchy, reachable
from more.incremental.polling import polled
from more.incremental.runs import Findings, Modules, Run
from more.owl.containers import Vector
from more.owl.control import Control

FIRST_LIMIT = 32


class Placement(NamedTuple):
    is_satisfiable: bool
    equivalents: Set[int]  # a named class is among its own
    direct: Set[int]  # the direct strict superclasses, or the subclasses that are satisfiable
    is_complete: bool


class Query:
    """One expression, in a consistent ontology. `undecided` are the classes that may lack superclasses."""

    def __init__(
        self, expression: int, hierarchy: Hierarchy, undecided: Set[int], modules: Modules, control: Control
    ) -> None:
        self._expression, self._hierarchy, self._undecided = expression, hierarchy, undecided
        self._modules, self._control = modules, control
        self._signature = modules.index.signature(Vector([expression]))
        self._is_complete = True

    def above(self) -> Placement:
        is_satisfiable, equivalents, parents = self._locate()
        if not is_satisfiable:
            parents = self._hierarchy.parents(NOTHING)
        # An undecided class may lie under another of those found, or under the expression.
        is_settled = self._undecided.isdisjoint(equivalents | parents) if is_satisfiable else not self._undecided
        return Placement(is_satisfiable, equivalents, parents, self._is_complete and is_settled)

    def below(self) -> Placement:
        is_satisfiable, equivalents, parents = self._locate()
        if equivalents:
            children = self._hierarchy.children(min(equivalents))
        else:
            under = self._subsumees(self._candidates(parents))
            children = {cls for cls in polled(under, self._control) if under.isdisjoint(self._hierarchy.parents(cls))}
        return Placement(is_satisfiable, equivalents, children, self._is_complete and not self._undecided)

    def _locate(self) -> tuple[bool, Set[int], Set[int]]:
        """Whether it is satisfiable; its equivalents; and if so its parents."""
        hierarchy, named = self._hierarchy, self._expression
        if named not in hierarchy:
            run = self._run(Vector())
            found = self._note(run.findings(Vector([Run.PROBE]))).subsumers[Run.PROBE]
            known = {cls for cls in found if cls != Run.PROBE and cls in hierarchy}
            if all(map(hierarchy.is_satisfiable, known)):
                # An equivalent lies under all the other subsumers.
                parents = known.difference(reachable(hierarchy.parents, known))
                parents = parents.union(*map(hierarchy.equivalents, parents))
                named = min(parents & known)
                if parents != hierarchy.place(named).group or not self._subsumees(Vector([named]), run):
                    return True, set(), parents
            else:
                named = NOTHING
        if not hierarchy.is_satisfiable(named):
            return False, {NOTHING, *hierarchy.unsatisfiable}, set()
        return True, *hierarchy.place(named)

    def _candidates(self, parents: Set[int]) -> Vector:
        """Satisfiable classes among which are all its subclasses: the smallest of several such sets, near enough."""
        hierarchy, limit = self._hierarchy, FIRST_LIMIT
        walks = [
            (polled(reachable(hierarchy.children, [parent]), self._control), Vector()) for parent in sorted(parents)
        ]
        while True:
            for walk, descendants in walks:
                descendants.extend(Vector(islice(walk, limit - len(descendants))))
                if len(descendants) < limit:
                    return descendants
            if (found := self._modules.reach.may_be_under(self._expression, limit, self._control)) is not None:
                return Vector(cls for cls in found if cls in hierarchy and hierarchy.is_satisfiable(cls))
            limit *= 2

    def _subsumees(self, classes: Vector, run: Run | None = None) -> set[int]:
        if not classes:
            return set()
        findings = self._note((run or self._run(classes)).findings(classes, Vector([Run.PROBE])))
        return {cls for cls, found in findings.subsumers.items() if Run.PROBE in found}

    def _run(self, classes: Vector) -> Run:
        signature = Vector([*self._signature, *classes])
        return self._modules.run(signature, classes, (), self._control, self._expression)

    def _note(self, findings: Findings) -> Findings:
        self._is_complete &= not findings.undecided and not findings.weakenings
        return findings
