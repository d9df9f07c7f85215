"""What was measured, and its Markdown tables."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from benchmarks.speed.reasoners import ONE_WORKER, TWO_WORKERS

STAGES = ("saturation", "certificate", "tableau")


class Result(NamedTuple):
    reasoner: str
    verdict: str
    seconds: float | None = None  # None if there was no answer
    megabytes: float | None = None
    report: dict[str, Any] = {}  # noqa: RUF012
    is_fault: bool = False  # a disagreement, or no answer from us


class Case(NamedTuple):
    name: str
    results: list[Result]  # ours comes first


def markdown(cases: Sequence[Case], method: str) -> str:
    sections = [method, "## Time and memory", _comparison(cases), "## Classes decided by each stage", _stages(cases)]
    if any(result.reasoner == ONE_WORKER.name for result in cases[0].results):
        sections += ["## One worker against two", _workers(cases)]
    return "\n\n".join(sections) + "\n"


def _comparison(cases: Sequence[Case]) -> str:
    rows = [
        [
            case.name,
            result.reasoner,
            _number(result.seconds, 2),
            _number(result.megabytes, 0),
            _ratio(result.seconds, case.results[0].seconds),
            _ratio(result.megabytes, case.results[0].megabytes),
            result.verdict,
        ]
        for case in cases
        for result in case.results
    ]
    header = ["Ontology", "Reasoner", "Seconds", "Peak MB", "Time / ours", "Memory / ours", "Taxonomy"]
    return _table(header, "llrrrrl", rows)


def _stages(cases: Sequence[Case]) -> str:
    rows = []
    for case in cases:
        report = case.results[0].report
        if report.get("decided_by") and report["classes"]:
            counts = [*(report["decided_by"][stage] for stage in STAGES), report["undecided"]]
            shares = [f"{count / report['classes']:.1%} ({count:,})" for count in counts]
            rows.append([case.name, f"{report['classes']:,}", *shares])
    return _table(["Ontology", "Classes", *map(str.capitalize, STAGES), "Undecided"], "lrrrrr", rows)


def _workers(cases: Sequence[Case]) -> str:
    rows = []
    for case in cases:
        seconds = {result.reasoner: result.report.get("seconds", {}) for result in case.results}
        for phase in ("saturate", "tableau", "total"):
            one, two = seconds[ONE_WORKER.name].get(phase), seconds[TWO_WORKERS.name].get(phase)
            if one and two:
                rows.append([case.name, phase, _number(one, 3), _number(two, 3), _ratio(one, two)])
    return _table(["Ontology", "Phase", "1 worker, s", "2 workers, s", "Gain"], "llrrr", rows)


def _number(value: float | None, decimals: int) -> str:
    return "–" if value is None else f"{value:,.{decimals}f}"


def _ratio(value: float | None, base: float | None) -> str:
    return f"{value / base:,.2f}×" if value and base else "–"


def _table(header: list[str], alignments: str, rows: Iterable[list[str]]) -> str:
    rule = ["---:" if alignment == "r" else "---" for alignment in alignments]
    lines = (" | ".join(cell.replace("|", r"\|") for cell in row) for row in (header, rule, *rows))
    return "\n".join(f"| {line} |" for line in lines)
