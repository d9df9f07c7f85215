import json
from pathlib import Path
from typing import NamedTuple

import pytest

from more.cli import execute


class Checked(NamedTuple):
    status: int
    out: str
    err: str
    members: dict  # of the JSON report, by name

    @property
    def statuses(self):
        return {name: member["status"] for name, member in self.members.items()}

    def problems(self, name):
        return [(each["check"], each["key"].replace("http://x/", "")) for each in self.members[name]["problems"]]


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MORE_OWL_CACHE", str(tmp_path / ".cache"))


@pytest.fixture
def check(capfd):
    def run(*arguments):
        report = Path(".report.json")
        report.unlink(missing_ok=True)
        status = execute(["check", "--workers", "2", "--report", str(report), *map(str, arguments)])
        members = json.loads(report.read_text())["members"] if report.exists() else []
        return Checked(status, *capfd.readouterr(), {member["name"]: member for member in members})

    return run


@pytest.fixture
def suite(ontology_file):
    """Writes a suite with a member for each keyword: its axioms, or those and more lines for its table."""

    def write(tail="", **members):
        tables = []
        for name, content in members.items():
            axioms, lines = (content, "") if isinstance(content, str) else content
            ontology_file(axioms, f"{name}.ofn")
            tables.append(f'[[members]]\nname = "{name}"\nsource = "{name}.ofn"\n{lines}\n')
        Path("suite.toml").write_text("".join(tables) + tail)
        return "suite.toml"

    return write
