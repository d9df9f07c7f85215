"""Limits, crashes, signals, logs and outputs."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import psutil
import pytest

from more.suites import processes, runner
from tests.support.processes import eventually, has_ended

BAD = "SubClassOf(:A owl:Nothing)"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the members are not forked")


@pytest.fixture
def stuck(spawn, suite, pigeonholes, tmp_path):
    """A run whose first member is done, whose second never ends, and whose third waits. And the second's process."""
    path = tmp_path / suite(first=BAD, endless=pigeonholes, last="")
    run = spawn("check", path, "--workers", 1, "--report", tmp_path / "r.json", start_new_session=True)
    assert run.stderr.readline().startswith(b"1 of 3: first")
    return run, eventually(psutil.Process(run.pid).children)[0]


def statuses():
    return [member["status"] for member in json.loads(Path("r.json").read_text())["members"]]


def test_every_ending_in_every_format(check, suite, pigeonholes):
    path = suite(good="", bad=BAD, broken="SubClassOf(", slow=(pigeonholes, "timeout = 1"), big=("", 'memory = "1MB"'))
    found = check(path, "--junit", "j.xml", "--markdown", "m.md", "--html", "h.html", "--annotations")
    assert list(found.statuses.values()) == ["passed", "failed", "unreadable", "timeout", "memory"]
    assert found.status == 1
    assert found.out.count("\n::error ") == 4
    suites = ElementTree.parse("j.xml").getroot()
    assert [(each.get("failures"), each.get("errors") != "0") for each in suites] == [
        ("0", False),
        ("1", False),
        *[("0", True)] * 3,
    ]
    for page in ("m.md", "h.html"):
        assert all(words in Path(page).read_text() for words in ("A is unsatisfiable", "time limit", "memory limit"))
    assert [member["cached"] for member in check(path).members.values()] == [True, True, False, False, False]


def test_a_member_that_is_done_before_the_first_look_is_held_to_its_memory(check, suite, monkeypatch):
    poll = processes.MemberProcess.poll

    def late_poll(self):
        self._process.join(1)
        return poll(self)

    monkeypatch.setattr(processes.MemberProcess, "poll", late_poll)
    assert check(suite(big=("", 'memory = "1MB"'))).statuses == {"big": "memory"}


def test_a_failure_found_before_the_time_ran_out_stands(check, suite, pigeonholes):
    member = check(suite(a=(f"{pigeonholes} SubClassOf(:Z owl:Nothing)", "timeout = 1"))).members["a"]
    assert (member["status"], member["complete"]) == ("failed", False)
    assert member["problems"][0]["explanation"]


@on_linux
def test_a_hang_is_ended_from_outside(check, ontology_file, monkeypatch):
    monkeypatch.setattr(processes, "GRACE_SECONDS", 0)
    os.mkfifo("silent.ofn")
    assert check("silent.ofn", "--timeout", 0.2).statuses == {"silent.ofn": "timeout"}


@on_linux
def test_a_crash_is_one_members_result(stuck):
    run, member = stuck
    member.kill()
    assert b"endless: its process was killed by SIGKILL" in run.communicate()[0]
    assert (run.returncode, statuses()) == (4, ["failed", "crashed", "passed"])


@on_linux
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupted_run_reports_what_it_has(stuck, number, status):
    run, member = stuck
    os.killpg(run.pid, number)
    assert b"Traceback" not in run.communicate()[1]
    assert (run.returncode, statuses()) == (status, ["failed", "interrupted", "interrupted"])
    assert has_ended(member)


@on_linux
def test_a_killed_run_leaves_its_results_and_no_process(stuck, spawn, tmp_path):
    run, member = stuck
    run.kill()
    eventually(lambda: has_ended(member))
    (tmp_path / "endless.ofn").write_text("Ontology()")
    report = json.loads(spawn("check", tmp_path / "suite.toml", "--report", "-").communicate()[0])
    assert [member["cached"] for member in report["members"]] == [True, False, False]


@pytest.mark.parametrize("method", [pytest.param("fork", marks=on_linux), "spawn"])
def test_logs_arrive_whole_and_tagged(check, ontology_file, monkeypatch, method):
    monkeypatch.setattr(runner, "start_method", lambda **_: method)
    imports = [ontology_file("", f"{'long' * 40}{index}.ofn").name for index in range(60)]
    for name in ("a.ofn", "b.ofn"):
        ontology_file(" ".join(f"Import(<{each}>)" for each in imports), name)
    lines = check("a.ofn", "b.ofn", "-v").err.splitlines()
    for name in ("a.ofn", "b.ofn"):
        expected = [f"[{name}] read {each} (functional)" for each in (name, *imports)]
        assert [line for line in lines if line in expected] == expected


def test_standard_input_is_a_member_and_part_of_a_group(spawn, ontology_file):
    other = ontology_file("SubClassOf(:A :B)", "other.ofn")
    run = spawn("check", "-", other, "--merged", "--report", "-", stdin=subprocess.PIPE)
    report = json.loads(run.communicate(ontology_file("DisjointClasses(:A :B)").read_bytes())[0])
    assert [member["status"] for member in report["members"]] == ["passed", "passed", "failed"]


@pytest.mark.parametrize("name", ["suite.toml", "a.ofn", "import.ofn"])
def test_a_report_never_replaces_an_input(check, suite, ontology_file, name):
    ontology_file("", "import.ofn")
    path = suite(a="Import(<import.ofn>)")
    before = Path(name).read_text()
    assert check(path, "--html", name).status == 2
    assert Path(name).read_text() == before
