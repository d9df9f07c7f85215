"""The axioms behind a failed check, where they are quick to find."""

from collections.abc import Iterator, Sequence

from more.modules import Extractor
from more.occurrences import occurrences
from more.owl.containers import Vector
from more.owl.control import Control
from more.owl.errors import TimeLimitError
from more.owl.kinds import Builtin, is_entity
from more.pipeline import Pipeline
from more.quotations import quote
from more.robot.checks import Failure
from more.services.goals import Inclusion, parts
from more.services.inquiry import Inquiry
from more.services.probes import Probes
from more.settings import Settings

MOST_EXPLAINED = 3  # findings
SECONDS_TO_EXPLAIN = 5.0  # for all of them. The verdict does not depend on it.


def account(inquiry: Inquiry, failure: Failure, most_findings: int | None) -> Iterator[str]:
    """The lines of the message: the summary, and each finding with the axioms that it follows from."""
    control = Control(min(SECONDS_TO_EXPLAIN, inquiry.control.timeout or SECONDS_TO_EXPLAIN))
    search = _Search(inquiry, control)
    yield failure.summary
    shown = failure.findings[:most_findings]
    for index, (text, inclusions) in enumerate(shown):
        axioms = search.justification(inclusions) if index < MOST_EXPLAINED and inclusions else []
        if text:
            yield f"  {text}"
        for occurrence in occurrences(inquiry.ontology, Vector(axioms)) if axioms else ():
            yield f"    {quote(inquiry.ontology, occurrence)}"
    if len(shown) < len(failure.findings):
        yield f"  and {len(failure.findings) - len(shown):,} more, which -v lists"


class _Search:
    def __init__(self, inquiry: Inquiry, control: Control) -> None:
        self._inquiry = inquiry
        self._terms = inquiry.terms
        self._control = control

    def justification(self, inclusions: Sequence[Inclusion]) -> list[int]:
        """For each inclusion a minimal set of axioms that entail it, or nothing if the time runs out."""
        try:
            extractor = Extractor(self._terms, self._inquiry.axioms, self._control)
            return [axiom for goal in inclusions for axiom in self._justify(goal, extractor)]
        except TimeLimitError:
            return []

    def _justify(self, goal: Inclusion, extractor: Extractor) -> list[int]:
        """Bisect for the last axiom that is needed, keep it, and drop all after it. Repeat with those before."""
        symbols = [term for side in goal[:2] for term in parts(self._terms, side) if is_entity(self._terms.kind(term))]
        candidates, needed = list(extractor.star(Vector(symbols))), list[int]()
        probes = Probes(self._inquiry)
        subject = probes.subject(goal.sub)
        if not self._entails([*probes.axioms, *candidates], subject, goal.sup):
            return []  # it rests on an individual that the module does not name
        while not self._entails([*probes.axioms, *needed], subject, goal.sup):
            too_few, enough = 0, len(candidates)
            while enough - too_few > 1:
                middle = (too_few + enough) // 2
                if self._entails([*probes.axioms, *needed, *candidates[:middle]], subject, goal.sup):
                    enough = middle
                else:
                    too_few = middle
            needed.append(candidates[enough - 1])
            del candidates[enough - 1 :]
        return needed

    def _entails(self, axioms: list[int], sub: int, sup: int) -> bool:
        supers = Vector([] if sup == Builtin.NOTHING else [sup])
        pipeline = Pipeline(self._terms, Vector(axioms), Vector([sub, *supers]), Settings(), self._control)
        answer = pipeline.subsumers(Vector([sub]), supers)
        self._control.poll()
        self._inquiry.control.poll()
        return answer.consistent is False or answer.subsumers.is_unsatisfiable(sub) or sup in answer.subsumers.of(sub)
