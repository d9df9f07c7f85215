"""Split, saturate, certify, refine by tableau, merge."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from time import perf_counter
from typing import TYPE_CHECKING, NamedTuple

from more.modules import Extractor, split
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.errors import TimeLimitError
from more.owl.kinds import Kind
from more.owl.profiles import non_el_axioms
from more.owl.terms import Terms
from more.reasoners.normal.kinds import TOP
from more.reasoners.normal.normaliser import normalise
from more.reasoners.normal.rules import Rules
from more.reasoners.normal.weakening import Weakening
from more.reasoners.oracle import DataOracle
from more.reasoners.saturation.certificate import Certificate
from more.reasoners.saturation.saturation import Saturation
from more.reasoners.taxonomy import Subsumers
from more.settings import STEPS_BY_EFFORT, Settings

if TYPE_CHECKING:
    from more.reasoners.tableau.prover import Finding
    from more.reasoners.tableau.theory import Theory

# With a residual below this share of the classes, the tableau's budget is taken not to run out.
MOSTLY_EL = 0.25


class Answer(NamedTuple):
    consistent: bool | None  # None if undecided. If False, the rest means nothing.
    subsumers: Subsumers  # sound for every class and individual, and complete for each decided subject
    undecided: Vector  # terms of subjects
    decided_by: dict[str, int]  # how many subjects each stage decided
    timed_out: bool


class Pipeline:
    """Reasons over one set of axioms. Every answer holds of the ontology as weakened by `weakenings`.

    Each stage runs when first needed, and once. After an interruption the pipeline must not be used again.
    """

    def __init__(self, terms: Terms, axioms: Vector, entities: Vector, settings: Settings, control: Control) -> None:
        """`axioms` are logical. `entities` are any others to cover, such as those that are only declared."""
        self.terms = terms
        self.axioms = axioms
        self.settings = settings
        self.control = control
        self.seconds: dict[str, float] = defaultdict(float)
        self._strategy = settings.strategy
        self._steps = STEPS_BY_EFFORT[settings.effort]
        self._consistent: bool | None = None
        self._is_saturated = False
        with self._timed("normalise"):
            control.begin("normalise")
            self.form = normalise(terms, axioms, entities, control, self._strategy.lazy_unfolding)
            self.oracle = DataOracle(self.form, control)
            self._rules = Rules(self.form, control)
            self._saturation = Saturation(self._rules, self.oracle, self._strategy.withholding, control)

    @property
    def classes(self) -> Vector:
        """Every class but owl:Nothing."""
        return self.form.terms_of(self.form.classes)

    @property
    def weakenings(self) -> list[Weakening]:
        """What lies outside OWL 2 DL or our limits. A query can add to it, so read it last."""
        return self.form.weakenings

    def allow(self, steps: int) -> None:
        """Give the tableau this budget from now on, in place of what is left of the effort's."""
        self._steps = steps

    def is_consistent(self) -> bool | None:
        """None if the effort did not suffice. Raises TimeLimitError."""
        if self._consistent is None:
            self._consistent = self._decide_consistency()
        return self._consistent

    def subsumers(self, subjects: Vector, candidates: Vector | None = None) -> Answer:
        """The superclasses of classes, and the types of individuals. A time limit gives the lower bound.

        `candidates` are the classes and individuals to be complete for; by default all classes.
        """
        stages = {"saturation": 0, "certificate": 0, "tableau": 0}
        findings: dict[int, Finding] = {}
        pending, timed_out = self.form.atoms_of(subjects), False
        try:
            if self.is_consistent() is not False:
                residual = self._split(subjects)
                stages["saturation"], pending = len(pending) - len(residual), residual
                unproved = self._certify(residual)
                stages["certificate"], pending = len(pending) - len(unproved), unproved
                self._refine(unproved, candidates, findings)
        except TimeLimitError:
            timed_out = True
        stages["tableau"] = sum(finding.is_complete for finding in findings.values())
        pending = Vector(atom for atom in pending if atom not in findings or not findings[atom].is_complete)
        if self._consistent is None:  # were it inconsistent, every class would be under every other
            stages, pending = dict.fromkeys(stages, 0), self.form.atoms_of(subjects)
        subsumers = self._merge(
            findings, is_whole=not pending and candidates is None and self._are_all_classes(subjects)
        )
        undecided = subsumers.satisfiable(pending)
        stages["tableau" if findings else "saturation"] += len(pending) - len(undecided)
        return Answer(self._consistent, subsumers, self.form.terms_of(undecided), stages, timed_out)

    # The stages

    def _saturate(self) -> None:
        if self._strategy.saturation and not self._is_saturated:
            workers = 1 if self._needs_repeatable_seeds() else self.settings.workers
            with self._timed("saturate"):
                self._saturation.saturate(workers)
            self._is_saturated = True

    def _needs_repeatable_seeds(self) -> bool:
        """Threads derive the same classes in any order, but the order decides how far the tableau's budget goes."""
        is_budgeted = self.settings.effort == "normal" and self._rules.has_disjunctions
        return is_budgeted and len(self._residual) > len(self.form.classes) * MOSTLY_EL

    def _decide_consistency(self) -> bool | None:
        self._saturate()
        if self._saturation.finds_inconsistency():
            return False
        if self._is_el:
            return True
        atoms = self.form.individuals or Vector([TOP])
        if certificate := self._certificate:
            atoms = certificate.unmodelled(atoms)
        return self._have_models(atoms) if atoms else True

    def _have_models(self, atoms: Vector) -> bool | None:
        """Test one individual from each of the components that these belong to, or else owl:Thing."""
        if self._steps <= 0:
            return None
        from more.reasoners.tableau.prover import Prover

        subjects = sorted({atom if atom == TOP else self.form.component_by_individual[atom] for atom in atoms})
        with self._timed("tableau"):
            self.control.begin("consistency", len(subjects))
            prover = Prover(self._theory(Vector(), has_individuals=True), self.control)
            for subject in subjects:
                verdict = prover.is_satisfiable(subject, self._steps - prover.steps)
                self.control.advance(1)
                if not verdict:
                    break
            self._steps -= prover.steps
        return verdict

    def _split(self, subjects: Vector) -> Vector:
        """The atoms of the subjects outside the EL signature."""
        if self._is_el:
            return Vector()
        residual = self._residual
        if self._are_all_classes(subjects):
            return residual
        outside = {*residual, *self.form.individuals}
        return Vector(atom for atom in self.form.atoms_of(subjects) if atom in outside)

    def _are_all_classes(self, subjects: Vector) -> bool:
        return len(subjects) == len(self.form.classes) == len(self.terms.of_kind(Kind.CLASS, subjects))

    def _certify(self, residual: Vector) -> Vector:
        return self._certificate.undecided(residual) if residual and self._certificate else residual

    def _refine(self, atoms: Vector, candidates: Vector | None, findings: "dict[int, Finding]") -> None:
        if not atoms or not self._consistent or self._steps <= 0:
            return
        from more.reasoners.tableau.batches import Batches

        with self._timed("tableau"):
            self.control.begin("tableau", len(atoms))
            classes = self.terms.of_kind(Kind.CLASS, self.form.terms_of(atoms))
            theory = self._theory(classes, has_individuals=self.form.has_nominals or len(classes) < len(atoms))
            wanted = frozenset(self.form.classes if candidates is None else self.form.atoms_of(candidates))
            batches = Batches(theory, wanted, findings, self.settings.workers, self.control)
            batches.run(list(atoms), self._steps)
            self._steps -= batches.steps

    def _merge(self, findings: "dict[int, Finding]", is_whole: bool) -> Subsumers:
        with self._timed("merge"):
            control = self.control.without_limit()
            subsumers = Subsumers(self.form)
            subsumers.copy_labels(self._saturation.contexts, control)
            for atom, finding in findings.items():
                subsumers.add(atom, Vector(sorted(finding.subsumers)))
            if not is_whole or self.weakenings:
                subsumers.close(self.form.classes, control)
                subsumers.close(self.form.individuals, control)
            return subsumers

    # What they share

    @cached_property
    def _is_el(self) -> bool:
        with self._timed("split"):
            is_enabled = self._strategy.saturation and self._strategy.split
            return is_enabled and not non_el_axioms(self.terms, self.axioms, self.control)

    @cached_property
    def _residual(self) -> Vector:
        if not (self._strategy.saturation and self._strategy.split):
            return self.form.classes
        with self._timed("split"):
            return self.form.atoms_of(split(self.terms, self._terminology, self.classes, self.control).residual)

    @cached_property
    def _terminology(self) -> Vector:
        """The axioms that matter to classes. Without nominals, the assertions of a consistent ontology do not."""
        return self.axioms if self.form.has_nominals else self.terms.terminology(self.axioms)

    @cached_property
    def _certificate(self) -> Certificate | None:
        if not (self._strategy.saturation and self._strategy.certificate):
            return None
        with self._timed("certify"):
            return self._saturation.certify()

    def _theory(self, signature: Vector, has_individuals: bool) -> "Theory":
        """The tableau's view of the ⊥-module of some classes."""
        from more.reasoners.tableau.theory import Theory

        rules = self._rules
        if self._strategy.saturation and self._strategy.modules:
            axioms = self.axioms if has_individuals else self._terminology
            rules = Rules(self.form, self.control, Extractor(self.terms, axioms, self.control).bottom(signature))
        return Theory(rules, self.oracle, self._saturation, self._certificate, self._strategy)

    @contextmanager
    def _timed(self, phase: str) -> Iterator[None]:
        start = perf_counter()
        try:
            yield
        finally:
            self.seconds[phase] += perf_counter() - start
