"""The other reasoners, each as a function from a document to an `Outcome`."""

import subprocess
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from more.owl.vocabulary import STANDARD_PREFIXES
from tests.support.reasoning import Outcome, short

NO_ANSWER = Outcome(None, {})
# What a peer passes over in silence. Its subsumptions still count then, but not the lack of one.
IGNORED = {"hermit": (), "jfact": ("DLSafeRule(",), "konclude": ("DLSafeRule(", "HasKey(")}
PREFIXES = "".join(f"Prefix({prefix}:=<{namespace}>)\n" for prefix, namespace in STANDARD_PREFIXES.items())


def _outcome(peer: str, text: str, subsumers: dict[str, set[str]]) -> Outcome:
    if "Nothing" in subsumers["Thing"]:
        return Outcome(False, {})
    rows = {
        subject: frozenset({"Nothing"} if "Nothing" in found else found - {"Thing", subject})
        for subject, found in subsumers.items()
        if subject != "Nothing"
    }
    return Outcome(True, rows, weakenings=tuple(word for word in IGNORED[peer] if word in text))


class Jvm:
    """HermiT and JFact, from ROBOT's jar, in one process that lasts until a reasoner will not stop."""

    def __init__(self, jar: Path, seconds: float) -> None:
        self._directory = TemporaryDirectory()
        source = Path(__file__).with_name("Peers.java")
        subprocess.run(["javac", "-proc:none", "-cp", jar, "-d", self._directory.name, source], check=True)
        # The cases are so small that an optimising compiler would cost more than it saves.
        options = ["-Xmx2g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"]
        self._command = ["java", *options, "-cp", f"{jar}:{self._directory.name}", "Peers"]
        self._seconds = seconds
        self._process: subprocess.Popen[str] | None = None

    def ask(self, peer: str, text: str) -> Outcome:
        seconds = self._seconds
        if self._process is None:
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(
                self._command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True
            )
            seconds += 5  # for loading classes
        document = (PREFIXES + text).replace("\n", " ")
        print(peer, round(1000 * seconds), document, sep="\t", file=self._process.stdin, flush=True)
        verdict, *rows = self._process.stdout.readline().rstrip("\n").split("\t")
        if verdict in ("stuck", ""):
            self.stop()
        if verdict == "consistent":
            return _outcome(peer, text, {subject: set(found) for subject, *found in map(str.split, rows)})
        return Outcome(False, {}) if verdict == "inconsistent" else NO_ANSWER

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.communicate()
            self._process = None


def konclude(seconds: float, text: str) -> Outcome:
    """Classes only."""
    with TemporaryDirectory() as directory:
        source, target = Path(directory, "case.ofn"), Path(directory, "case.owx")
        # Its parser stops at a rule.
        source.write_text(PREFIXES + "\n".join(line for line in text.split("\n") if not line.startswith("DLSafeRule(")))
        # With one worker, Konclude 0.7 waits for ever.
        command = ["Konclude", "classification", "-w", "2", "-i", source, "-o", target]
        try:
            log = subprocess.run(command, capture_output=True, timeout=seconds, check=True).stdout
            taxonomy = ElementTree.parse(target).getroot()
        except (subprocess.SubprocessError, OSError, ElementTree.ParseError):
            return NO_ANSWER
    if b"{error}" in log and b"is inconsistent" not in log:
        return NO_ANSWER
    above: dict[str, set[str]] = defaultdict(set, Thing=set())
    for axiom in taxonomy:
        names = [short(part.get("IRI", "")) for part in axiom]
        if axiom.tag.endswith("}SubClassOf"):
            above[names[0]].add(names[1])
        elif axiom.tag.endswith("}EquivalentClasses"):
            for name in names:
                above[name].update(names)
    for middle in list(above):
        for found in above.values():
            if middle in found:
                found |= above[middle]
    return _outcome("konclude", text, above)
