"""Shares the open classes, and a budget of steps, among worker threads.

The batches do not depend on the number of workers, and each has a tableau of its own, so neither do the results.
"""

from collections import deque
from collections.abc import Container

from more.owl.control import Control
from more.reasoners.tableau.prover import UNLIMITED, Finding, Prover
from more.reasoners.tableau.theory import Theory
from more.reasoners.threads import run_all

# Each batch has to solve the individuals and fill its cache anew, so they are few.
MOST_BATCHES = 4
LEAST_BATCH_SIZE = 16


class Batches:
    def __init__(
        self, theory: Theory, candidates: Container[int], findings: dict[int, Finding], workers: int, control: Control
    ) -> None:
        self.findings = findings  # filled as the work goes, so an interruption keeps what was found
        self._theory = theory
        self._candidates = candidates
        self._workers = workers
        self._control = control
        self._worker_control = control.child()
        self._provers: dict[int, Prover] = {}

    @property
    def steps(self) -> int:
        return sum(prover.steps for prover in self._provers.values())

    def run(self, subjects: list[int], budget: int) -> None:
        """What one batch leaves of its budget goes to the others, in a further pass."""
        size = max(LEAST_BATCH_SIZE, -(-len(subjects) // MOST_BATCHES))
        batches = dict(enumerate(subjects[start : start + size] for start in range(0, len(subjects), size)))
        for _ in range(len(batches)):
            self._pass(batches, UNLIMITED if budget >= UNLIMITED else (budget - self.steps) // len(batches))
            unfinished = {index: batch for index, batch in batches.items() if self._open(batch)}
            if len(unfinished) in (0, len(batches)):
                break
            batches = unfinished

    def _open(self, batch: list[int]) -> list[int]:
        return [subject for subject in batch if subject not in self.findings or not self.findings[subject].is_complete]

    def _pass(self, batches: dict[int, list[int]], budget: int) -> None:
        queue = deque(batches.items())

        def work() -> None:
            while True:
                try:
                    index, batch = queue.popleft()
                except IndexError:
                    return
                if index not in self._provers:
                    self._provers[index] = Prover(self._theory, self._worker_control)
                self._decide(self._provers[index], batch, budget)

        run_all([work] * min(self._workers, len(batches)), self._worker_control.cancel)

    def _decide(self, prover: Prover, batch: list[int], budget: int) -> None:
        """No subject may use up what the others need: the share of each grows only as the easy ones are done."""
        limit = min(UNLIMITED, prover.steps + budget)
        prover.is_satisfiable(batch[0], budget // 2)  # pays for what all the tests share
        share = 0
        while batch := self._open(batch):
            fair = (limit - prover.steps) // len(batch)
            share = UNLIMITED if budget >= UNLIMITED else max(fair, 4 * share)
            for subject in batch:
                if prover.steps >= limit:
                    return
                known = self.findings[subject].subsumers if subject in self.findings else ()
                finding = prover.subsumers(subject, known, self._candidates, min(share, limit - prover.steps))
                self.findings[subject] = finding
                self._control.advance(finding.is_complete)
                self._worker_control.poll()
            if share >= budget:
                return
            share += 1
