"""An explanation for people to read: as plain text, and as Markdown."""

from collections.abc import Iterator

from more.entities import Entity
from more.explanations.results import Cause, Explanation, Justification, Repair, Statement
from more.quotations import where
from more.reports.escaping import code, first, log_text, table
from more.text import counted

MOST_LISTED = 10  # derived failures of a root, and axioms of the ranking
DEEPEST = 12  # a long chain would run off the page


def summary(explanation: Explanation) -> str:
    if explanation.outcome != "incoherent":
        return explanation.outcome
    failures = sum(1 + len(cause.derived) for cause in explanation.causes)
    return f"incoherent: {failures:,} unsatisfiable, from {counted(len(explanation.causes), 'root cause')}"


def as_text(explanation: Explanation, *, in_full: bool = False) -> str:
    return log_text(_lines(explanation, None if in_full else MOST_LISTED))


def as_markdown(explanation: Explanation) -> str:
    return "\n\n".join(_blocks(explanation)) + "\n"


def _lines(explanation: Explanation, most: int | None) -> Iterator[str]:
    def quoted(statement: Statement) -> str:
        return f"{statement.text}  [{', '.join(_places(statement))}]"

    yield summary(explanation)
    for cause in explanation.causes:
        yield from ("", cause.conclusion)
        for heading, justification in _headed(cause):
            yield f"  {heading}"
            yield from ("  " * (2 + min(depth, DEEPEST)) + quoted(each) for each, depth in justification.steps)
        if cause.derived:
            shown, rest = first(cause.derived, most or len(cause.derived))
            yield f"  {len(cause.derived):,} derived from it:"
            yield from (f"    {name}" for name in (*map(_name, shown), rest and f"{rest}, which -v lists") if name)
    if len(explanation.causes) > 1:
        yield from ("", "Axioms by the failures that they take part in:")
        yield from (f"  {each.failures:6,}  {quoted(each.statement)}" for each in explanation.ranking[:most])
    if explanation.repair:
        yield from ("", _advice(explanation.repair))
        yield from (f"  {quoted(statement)}" for statement in explanation.repair.statements)


def _blocks(explanation: Explanation) -> Iterator[str]:
    def quoted(statement: Statement) -> str:
        return f"{code(statement.text)} ({', '.join(map(code, _places(statement)))})"

    yield f"# {summary(explanation).capitalize()}"
    yield from (f"**Incomplete:** {code(reason.message)}" for reason in explanation.reasons)
    if len(explanation.causes) > 1:
        yield "## Axioms by the failures that they take part in"
        rows = ((f"{each.failures:,}", f"{each.causes:,}", quoted(each.statement)) for each in explanation.ranking)
        yield table(("Failures", "Roots", "Axiom"), list(rows)[:MOST_LISTED])
    if explanation.repair:
        yield from ("## Repair", _advice(explanation.repair))
        yield "\n".join(f"- {quoted(statement)}" for statement in explanation.repair.statements)
    for cause in explanation.causes:
        yield f"## {code(cause.conclusion)}"
        for heading, (steps, _) in _headed(cause):
            yield heading.capitalize()
            if steps:
                yield "\n".join(f"{'  ' * min(depth, DEEPEST)}- {quoted(statement)}" for statement, depth in steps)
        if cause.derived:
            yield f"{len(cause.derived):,} derived from it: " + ", ".join(code(_name(each)) for each in cause.derived)


def _headed(cause: Cause) -> Iterator[tuple[str, Justification]]:
    if not cause.justifications:
        yield "no justification was found within the limits", Justification((), False)
    for number, justification in enumerate(cause.justifications, 1):
        count, doubt = len(cause.justifications), "" if justification.minimal else " (may not be minimal)"
        if not justification.steps:
            heading = "holds in every ontology"
        elif count == 1:
            heading = f"{'only ' * cause.exhaustive}because{doubt}:"
        else:
            heading = f"justification {number} of {count}{'' if cause.exhaustive else ' or more'}{doubt}:"
        yield heading, justification


def _advice(repair: Repair) -> str:
    proof = "verified" if repair.verified else "not verified"
    return f"To repair, remove or mend {counted(len(repair.statements), 'axiom')} ({proof}):"


def _places(statement: Statement) -> list[str]:
    return [where(*place) for place in ((statement.source, statement.line), *statement.elsewhere)]


def _name(entity: Entity) -> str:
    return f"'{entity.label}' <{entity.iri}>" if entity.label else f"<{entity.iri}>"
