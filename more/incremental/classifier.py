"""The class hierarchy of a set of axioms that changes."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from more.explanations.excerpt import Excerpt
from more.incremental.delta import Delta, delta_between
from more.incremental.hierarchy import Hierarchy
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.kinds import Builtin, Kind
from more.owl.terms import Terms
from more.pipeline import Pipeline
from more.reasoners.normal.weakening import Weakening
from more.reasoners.taxonomy import Order
from more.settings import Settings


class Placement(NamedTuple):
    is_satisfiable: bool
    equivalents: Set[int]
    direct: Set[int]
    is_complete: bool


class _Run(NamedTuple):
    consistent: bool | None
    hierarchy: Hierarchy | None
    undecided: Set[int]
    weakenings: list[Weakening]


class Classifier:
    def __init__(self, terms: Terms, axioms: Vector, settings: Settings, control: Control) -> None:
        self._terms, self._settings, self._axioms = terms, settings, set(axioms)
        self.consistent, hierarchy, self.undecided, self.weakenings = self._run(terms, axioms, control)
        hierarchy = self._run(terms, Vector(), control).hierarchy if hierarchy is None else hierarchy
        assert hierarchy is not None
        self.hierarchy = hierarchy

    def update(self, added: Sequence[int], removed: Sequence[int], control: Control) -> Delta:
        """Removals come first. After an exception all is as before."""
        axioms = self._axioms.difference(removed).union(added)
        run = self._run(self._terms, Vector(sorted(axioms)), control)
        old, new = self.hierarchy, self.hierarchy if run.hierarchy is None else run.hierarchy
        classes = {int(Builtin.THING), *old, *new}
        delta = delta_between({cls: old.place(cls) for cls in classes}, {cls: new.place(cls) for cls in classes})
        self._axioms, self.hierarchy = axioms, new
        self.consistent, _, self.undecided, self.weakenings = run
        return delta

    def above(self, expression: int, control: Control) -> Placement:
        return self._place(expression, True, control)

    def below(self, expression: int, control: Control) -> Placement:
        return self._place(expression, False, control)

    def order(self) -> Order:
        return self.hierarchy.base

    def _place(self, expression: int, is_upward: bool, control: Control) -> Placement:
        excerpt = Excerpt(self._terms, control)
        axioms, probe = excerpt.copies(Vector(self._axioms)), excerpt.terms.named(Kind.CLASS, " probe")
        axioms.append(excerpt.terms.make2(Kind.EQUIVALENT_CLASSES, probe, excerpt.copy(expression)))
        _, hierarchy, undecided, weakenings = self._run(excerpt.terms, axioms, control)
        assert hierarchy is not None
        direct = hierarchy.parents(probe) if is_upward else hierarchy.children(probe)
        same, near = (
            {cls for cls in excerpt.originals(Vector(found)) if cls in self.hierarchy}
            for found in (hierarchy.equivalents(probe), direct)
        )
        return Placement(hierarchy.is_satisfiable(probe), same, near, not undecided and not weakenings)

    def _run(self, terms: Terms, axioms: Vector, control: Control) -> _Run:
        logical = Vector(axiom for axiom in axioms if terms.kind(axiom) != Kind.DECLARATION)
        declared = Vector(terms.argument(axiom, 0) for axiom in terms.of_kind(Kind.DECLARATION, axioms))
        pipeline = Pipeline(terms, logical, declared, self._settings, control)
        answer = pipeline.subsumers(pipeline.classes)
        control.poll()
        if answer.consistent is False:
            return _Run(False, None, set(), pipeline.weakenings)
        hierarchy = Hierarchy(answer.subsumers.reduce(control))
        return _Run(answer.consistent, hierarchy, set(answer.undecided), pipeline.weakenings)
