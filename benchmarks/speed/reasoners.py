"""Each reasoner as a command from an ontology file to a taxonomy file."""

import json
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.speed import agreement
from benchmarks.speed.agreement import INCONSISTENT, Hierarchy
from benchmarks.speed.stopwatch import Usage, measure
from more.cli import Exit
from more.owl.errors import InputError
from more.owl.ontology import Ontology


class Caps(NamedTuple):
    seconds: float
    megabytes: int


class Run(NamedTuple):
    usage: Usage
    hierarchy: Hierarchy | None  # None if there was no answer
    report: dict[str, Any]  # what `more-owl classify --report` wrote
    log: str


class Reasoner:
    name: str
    is_complete = True  # on OWL 2 DL, so that a subsumption it lacks counts as a disagreement
    is_on_jvm = False  # which reserves far more address space than it uses, so its heap is capped instead
    syntaxes: tuple[str, ...] | None = None  # if set, it reads only these, and no imports

    def command(self, source: Path, target: Path, caps: Caps) -> Sequence[object]:
        raise NotImplementedError

    def answer(self, status: int, target: Path, log: str) -> Hierarchy | None:
        return agreement.read(target) if status == 0 else None

    def reads(self, ontology: Ontology) -> bool:
        first = ontology.documents[0]
        return self.syntaxes is None or (first.syntax in self.syntaxes and not first.imports)

    def run(self, source: Path, folder: Path, caps: Caps) -> Run:
        """`folder` must be empty."""
        target, log_file = folder / "taxonomy", folder / "log"
        address_space = None if self.is_on_jvm else caps.megabytes << 20
        usage = measure(self.command(source, target, caps), log_file, caps.seconds, address_space)
        log = log_file.read_text(errors="replace")
        try:
            hierarchy = None if usage.status is None else self.answer(usage.status, target, log)
        except InputError as error:
            hierarchy, log = None, f"{log}\n{error}"
        report = target.with_suffix(".json")
        return Run(usage, hierarchy, json.loads(report.read_text()) if report.exists() else {}, log)


class Ours(Reasoner):
    def __init__(self, name: str = "more-owl", options: Sequence[str] = (), module: str = "more") -> None:
        self.name, self._options, self._module = name, options, module

    def command(self, source: Path, target: Path, caps: Caps) -> Sequence[object]:
        outputs = ["--format", "ofn", "-o", target, "--report", target.with_suffix(".json")]
        return [sys.executable, "-m", self._module, "classify", source, "--offline", *outputs, *self._options]

    def answer(self, status: int, target: Path, log: str) -> Hierarchy | None:
        # Python too exits with 1 when it cannot start the command, but then there is no report.
        if status == Exit.FAILURE and target.with_suffix(".json").exists():
            return INCONSISTENT
        return super().answer(status, target, log)


TABLEAU_ALONE = Ours("tableau alone", ["--effort", "full"], "benchmarks.speed.tableau_alone")
ONE_WORKER, TWO_WORKERS = Ours("1 worker", ["--workers", "1"]), Ours("2 workers", ["--workers", "2"])


class Konclude(Reasoner):
    name = "konclude"
    syntaxes = ("functional", "owlxml")

    def __init__(self, workers: int) -> None:
        self._workers = max(workers, 2)  # with one, Konclude 0.7 waits for ever

    def command(self, source: Path, target: Path, caps: Caps) -> Sequence[object]:
        return ["Konclude", "classification", "-w", self._workers, "-i", source, "-o", target]

    def answer(self, status: int, target: Path, log: str) -> Hierarchy | None:
        if "is inconsistent" in log:
            return INCONSISTENT
        return None if "{error}" in log else super().answer(status, target, log)


def _java(caps: Caps) -> list[str]:
    return ["java", f"-Xmx{caps.megabytes}m", "-Xss64m", "-XX:+UseParallelGC"]


class OwlApi(Reasoner):
    """ELK or HermiT from ROBOT's jar, behind the OWL API, as ROBOT and Protégé run them."""

    is_on_jvm = True

    def __init__(self, name: str, jar: Path, classes: Path) -> None:
        self.name, self.is_complete, self._class_path = name, name != "elk", f"{jar}:{classes}"
        if not (classes / "Classify.class").exists():
            source = Path(__file__).with_name("Classify.java")
            subprocess.run(["javac", "-proc:none", "-cp", jar, "-d", classes, source], check=True)

    def command(self, source: Path, target: Path, caps: Caps) -> Sequence[object]:
        return [*_java(caps), "-cp", self._class_path, "Classify", self.name, source, target]


class ElkCli(Reasoner):
    """ELK's own command, whose parser is much faster than the OWL API's."""

    name = "elk-cli"
    is_complete = False
    is_on_jvm = True
    syntaxes = ("functional",)

    def __init__(self, jar: Path) -> None:
        self._jar = jar

    def command(self, source: Path, target: Path, caps: Caps) -> Sequence[object]:
        return [*_java(caps), "-jar", self._jar, "-i", source, "-c", "-o", target]


def lacking(robot_jar: Path | None, elk_jar: Path | None) -> dict[str, str]:
    """For each peer, what it needs and does not have; empty if it is installed."""
    owl_api = "" if robot_jar and shutil.which("javac") else "a JDK and --robot-jar"
    return {
        "elk": owl_api,
        "elk-cli": "" if elk_jar and shutil.which("java") else "Java and --elk-jar",
        "hermit": owl_api,
        "konclude": "" if shutil.which("Konclude") else "Konclude on PATH",
    }
