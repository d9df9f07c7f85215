"""Runs of the pipeline: on all the axioms of an index, or on one module of them."""

from collections.abc import Iterable, Mapping, Set
from typing import NamedTuple

from more.incremental.polling import polled
from more.incremental.reduction import EVERY_CLASS
from more.modules.index import AxiomIndex
from more.modules.reach import Reach
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.excerpt import Excerpt
from more.owl.kinds import Builtin, Kind
from more.pipeline import Answer, Pipeline
from more.reasoners.normal.weakening import Weakening
from more.settings import Settings


class Findings(NamedTuple):
    consistent: bool | None
    subsumers: Mapping[int, Set[int]]  # of each subject, unless the axioms are inconsistent
    undecided: Set[int]
    weakenings: list[Weakening]


def ask(pipeline: Pipeline, subjects: Vector, candidates: Vector | None = None) -> Answer:
    """`Pipeline.subsumers`, but a time limit raises."""
    answer = pipeline.subsumers(subjects, candidates)
    pipeline.control.poll()
    return answer


class Modules:
    """Decides classes on their ⊥-module, in a store of its own, where the rest of the ontology costs nothing."""

    def __init__(self, index: AxiomIndex, settings: Settings) -> None:
        self.index = index
        self.reach = Reach(index)
        self.settings = settings

    def decide(
        self, classes: Iterable[int], control: Control, facts: Iterable[int] = (), extra: Iterable[int] = ()
    ) -> Findings:
        """The subsumers of classes, if the ontology is consistent; and whether it is, given `facts` from `Reach`.

        `extra` are axioms of the index to read as well, which can only add to the weakenings.
        """
        subjects = Vector(classes)
        run = self.run(Vector([*subjects, *facts]), subjects, extra, control)
        return run.findings(subjects)

    def run(
        self, signature: Vector, classes: Vector, extra: Iterable[int], control: Control, expression: int = -1
    ) -> "Run":
        axioms, individuals = self.reach.module(signature, control)
        axioms.extend(Vector(extra))
        axioms.sort_unique()
        individuals.extend(classes)
        return Run(Excerpt(self.index.terms, control), axioms, individuals, expression, self.settings, control)


class Run:
    """A pipeline on copies, asked and answering in the terms of the originals. PROBE is a name for the expression."""

    PROBE = -1  # what `Excerpt.original` gives for it

    def __init__(
        self, excerpt: Excerpt, axioms: Vector, entities: Vector, expression: int, settings: Settings, control: Control
    ) -> None:
        self._excerpt, self._control = excerpt, control
        excerpt.copy(Builtin.THING)  # it is among the subsumers, though no axiom need have it
        axioms, entities = excerpt.copies(axioms), excerpt.copies(entities)
        if expression >= 0:
            definition, name = excerpt.copy(expression), "probe"
            while excerpt.terms.strings.find(name) >= 0:
                name += "'"
            self._probe = excerpt.terms.named(Kind.CLASS, name)
            axioms.append(excerpt.terms.make2(Kind.EQUIVALENT_CLASSES, self._probe, definition))
        self._pipeline = Pipeline(excerpt.terms, axioms, entities, settings, control)

    def findings(self, subjects: Vector, candidates: Vector | None = None) -> Findings:
        """Complete for the candidates, by default all classes."""
        copies = self._copies(subjects)
        answer = ask(self._pipeline, copies, None if candidates is None else self._copies(candidates))
        original, found = self._excerpt.original, answer.subsumers
        subsumers = {
            original(copy): EVERY_CLASS if found.is_unsatisfiable(copy) else frozenset(map(original, found.of(copy)))
            for copy in polled(() if answer.consistent is False else copies, self._control)
        }
        # rdfs:Literal stands for a term that the originals lack, as it blames no axiom.
        blamed = ((original(term), cause) for term, cause in self._pipeline.weakenings)
        weakenings = [Weakening(Builtin.TOP_DATATYPE if term < 0 else term, cause) for term, cause in blamed]
        return Findings(answer.consistent, subsumers, set(map(original, answer.undecided)), weakenings)

    def _copies(self, classes: Vector) -> Vector:
        return Vector(self._probe if cls == self.PROBE else self._excerpt.copy(cls) for cls in classes)
