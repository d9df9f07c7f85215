import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def ontology_file(tmp_path):
    """Writes axioms in functional syntax, from line 3 on, with `:` as <http://x/>."""

    def write(axioms, name="input.ofn"):
        path = tmp_path / name
        path.write_text(f"Prefix(:=<http://x/>)\nOntology(\n{axioms}\n)\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def pigeonholes():
    """Axioms by which :Crowded is unsatisfiable, and which take any tableau exponential time. :A ⊑ :C is easy."""
    holes = range(16)
    pigeons = range(len(holes) + 1)
    choices = [" ".join(f":p{pigeon}h{hole}" for hole in holes) for pigeon in pigeons]
    rivals = [" ".join(f":p{pigeon}h{hole}" for pigeon in pigeons) for hole in holes]
    return "\n".join(
        [
            "SubClassOf(:A :B) SubClassOf(:B :C)",
            *(f"SubClassOf(:Crowded ObjectUnionOf({choice}))" for choice in choices),
            *(f"DisjointClasses({classes})" for classes in rivals),
        ]
    )


@pytest.fixture
def spawn():
    """Starts `python -m more` as a process of its own, and leaves none running."""
    processes = []

    def start(*arguments, env=(), **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        command = [sys.executable, "-m", "more", *map(str, arguments)]
        processes.append(subprocess.Popen(command, cwd=ROOT, env=os.environ | dict(env), **options))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()
