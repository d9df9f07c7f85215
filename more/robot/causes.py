"""The axioms behind a failed check, where they are quick to find."""

from collections.abc import Iterator

from more.explanations.explainer import Explainer
from more.owl.control import Control
from more.owl.kinds import Kind
from more.quotations import where
from more.robot.checks import Failure
from more.services.inquiry import Inquiry

MOST_EXPLAINED = 3  # findings
SECONDS_TO_EXPLAIN = 5.0  # for all of them. The verdict does not depend on it.


def account(inquiry: Inquiry, failure: Failure, most_findings: int | None) -> Iterator[str]:
    """The lines of the message: the summary, and each finding with the axioms that it follows from."""
    control = Control(min(SECONDS_TO_EXPLAIN, inquiry.control.timeout or SECONDS_TO_EXPLAIN))
    explainer = Explainer(Inquiry(inquiry.ontology, inquiry.settings, control))
    yield failure.summary
    shown = failure.findings[:most_findings]
    for index, (text, inclusions) in enumerate(shown):
        if text:
            yield f"  {text}"
        conclusions = [inquiry.terms.make2(Kind.SUB_CLASS_OF, goal.sub, goal.sup) for goal in inclusions]
        yield from dict.fromkeys(_axioms(explainer, conclusions) if index < MOST_EXPLAINED else ())
    if len(shown) < len(failure.findings):
        yield f"  and {len(failure.findings) - len(shown):,} more, which -v lists"


def _axioms(explainer: Explainer, conclusions: list[int]) -> Iterator[str]:
    for conclusion in conclusions:
        for cause in explainer.entailment(conclusion).causes:
            for justification in cause.justifications:
                for statement, _ in justification.steps:
                    yield f"    {where(statement.source, statement.line)}: {statement.text}"
