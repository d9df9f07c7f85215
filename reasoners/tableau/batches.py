"""Shares the open classes, and a budget of steps, among worker threads.

The batches do not depend on the number of workers, and each has a tableau of its own, so neither do the results.
"""

from collections import deque
from collections.abc import Container

from more.owl.control import Control
from more.reasoners.tableau.prover import UNLIMITED, Finding, Prover
from more.reasoners.tableau.theory import Theory
from more.reasoners.threads import run_all

MOST_BATCHES = 16
LEAST_BATCH_SIZE = 32


class Batches:
    def __init__(
        self, theory: Theory, candidates: Container[int], findings: dict[int, Finding], workers: int, control: Control
    ) -> None:
        self.findings = findings  # filled as the work goes, so an interruption keeps what was found
        self.steps = 0
        self._theory = theory
        self._candidates = candidates
        self._workers = workers
        self._control = control

    def run(self, subjects: list[int], budget: int) -> None:
        """Every subject gets an equal share of the budget. What the easy ones leave goes to the rest, in passes."""
        share = 0
        while subjects:
            larger = UNLIMITED if budget >= UNLIMITED else (budget - self.steps) // len(subjects)
            if larger <= 2 * share:
                break
            share = larger
            self._pass(subjects, share)
            subjects = [subject for subject in subjects if not self.findings[subject].is_complete]

    def _pass(self, subjects: list[int], share: int) -> None:
        size = max(LEAST_BATCH_SIZE, -(-len(subjects) // MOST_BATCHES))
        batches = deque(subjects[start : start + size] for start in range(0, len(subjects), size))
        spent: list[int] = []
        control = self._control.child()

        def work() -> None:
            while batches:
                try:
                    batch = batches.popleft()
                except IndexError:  # another thread took the last one
                    return
                spent.append(self._decide(batch, share, control))

        run_all([work] * min(self._workers, len(batches)), control.cancel)
        self.steps += sum(spent)

    def _decide(self, batch: list[int], share: int, control: Control) -> int:
        prover = Prover(self._theory, control)
        # The first test would otherwise pay for the individuals, which all of them share.
        prover.is_consistent(min(UNLIMITED, share * len(batch)))
        for subject in batch:
            known = self.findings[subject].subsumers if subject in self.findings else ()
            self.findings[subject] = finding = prover.subsumers(subject, known, self._candidates, share)
            self._control.advance(finding.is_complete)
            control.poll()
        return prover.steps
