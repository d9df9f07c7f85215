import os
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import more
from benchmarks.speed import __main__ as speed
from benchmarks.speed import agreement, terminology
from benchmarks.speed.agreement import INCONSISTENT, NOTHING, THING, unsupported
from benchmarks.speed.reasoners import Caps, Ours, Reasoner
from benchmarks.speed.results import Case, Result
from benchmarks.speed.stopwatch import measure

ROOT = Path(__file__).parents[2]
CHAIN = "Prefix(:=<urn:>) Ontology(SubClassOf(:a :b) SubClassOf(:b :c))"

pytestmark = pytest.mark.skipif(
    "MORE_SANITIZE" in os.environ, reason="AddressSanitizer cannot start under a cap on address space"
)


@pytest.fixture(autouse=True)
def in_root(monkeypatch):
    monkeypatch.chdir(ROOT)


def test_the_terminology_repeats_and_needs_more_than_el(tmp_path):
    first, second = tmp_path / "first.ofn", tmp_path / "second.ofn"
    terminology.write(first, 500)
    terminology.write(second, 500)
    assert first.read_text() == second.read_text()
    assert more.classify(first).complete
    hierarchy = Ours().run(first, tmp_path, Caps(60, 4000)).hierarchy
    name = terminology.NAMESPACE
    assert name + "OneSided" in hierarchy[name + "Lateral0"]
    assert name + "OnLeft0" in hierarchy[name + "Confined0"] & hierarchy[name + "Leftward0"]
    assert NOTHING not in hierarchy


def test_hierarchies_are_compared_by_what_they_entail(tmp_path):
    path = tmp_path / "taxonomy.ofn"
    path.write_text("Prefix(:=<x:>) Ontology(EquivalentClasses(:a :b :c) SubClassOf(:c :d))")
    hierarchy = agreement.read(path)
    assert not unsupported({"x:b": {"x:c", "x:d", THING}, NOTHING: {"x:a"}}, hierarchy)
    assert unsupported({"x:d": {"x:a"}}, hierarchy) == [("x:d", "x:a")]
    assert not unsupported(hierarchy, INCONSISTENT)
    assert unsupported(INCONSISTENT, hierarchy) == [(THING, NOTHING)]


def test_the_stopwatch_caps_and_measures_the_command_alone(tmp_path):
    def run(code, seconds=60, address_space=None):
        return measure([sys.executable, "-S", "-c", code], tmp_path / "log", seconds, address_space)

    assert run("import time; time.sleep(60)", seconds=0.1).status is None
    assert run("b'x' * (300 << 20)", address_space=200 << 20).status == 1
    assert "MemoryError" in (tmp_path / "log").read_text()
    ballast = b"x" * (100 << 20)
    assert run("pass").megabytes < len(ballast) >> 21 < run("b'x' * (60 << 20)").megabytes


class Canned(Reasoner):
    def __init__(self, text, is_complete=True):
        self.name, self.text, self.is_complete = "canned", text, is_complete

    def command(self, source, target, caps):
        return [sys.executable, "-S", "-c", f"open({str(target)!r}, 'w').write({self.text!r})"]


def test_each_peer_gets_its_verdict(tmp_path):
    source = tmp_path / "chain.ofn"
    source.write_text(CHAIN)
    fewer, wrong = CHAIN.replace("SubClassOf(:a :b)", ""), CHAIN.replace(":a :b", ":b :a")
    peers = [Canned(CHAIN), Canned(fewer, False), Canned(fewer), Canned(wrong, False), Canned("Ontology(")]
    case = speed.race(source, [Ours(), *peers], Caps(60, 4000), 1)
    assert [(result.verdict, result.is_fault) for result in case.results] == [
        ("complete", False),
        ("agrees", False),
        ("misses 1", False),
        ("DISAGREES: 0 more, 1 fewer", True),
        ("DISAGREES: 1 more, 1 fewer", True),
        ("failed", False),
    ]


def test_the_command_writes_every_table(tmp_path, monkeypatch):
    monkeypatch.setattr(speed, "find_spec", lambda name: None)
    options = ["--size", "0", "--peer", "none", "--tableau-alone", "--compare-workers", "--output", str(tmp_path)]
    outcome = CliRunner().invoke(speed.main, ["corpus/heart.ofn", *options])
    assert outcome.exit_code == 0, outcome.output
    text = (tmp_path / "speed.md").read_text()
    assert text.count("| agrees |") == 3
    assert "| heart.ofn | 20 |" in text
    assert "| heart.ofn | total |" in text


def test_the_tableau_alone_decides_every_class(tmp_path):
    report = speed.TABLEAU_ALONE.run(ROOT / "corpus/heart.ofn", tmp_path, Caps(60, 4000)).report
    assert report["decided_by"]["tableau"] == report["classes"]


def test_the_plot_has_room_for_a_missing_answer(tmp_path):
    pytest.importorskip("matplotlib")
    from benchmarks.speed.plot import draw

    draw([Case("a", [Result("ours", "complete", 1.0, 20.0), Result("peer", "failed")])], tmp_path / "plot.svg")
    assert "peer: failed" in (tmp_path / "plot.svg").read_text()
