import json

import pytest

from more.cli import execute

AXIOMS = """
SubClassOf(:A :B) SubClassOf(:B ObjectSomeValuesFrom(:r :C)) DisjointClasses(:B :C) SubClassOf(:E owl:Nothing)
AnnotationAssertion(rdfs:label :B "the\tb") ClassAssertion(:A :a) SameIndividual(:a :z)
EquivalentObjectProperties(:s :t)
SubObjectPropertyOf(:r :s) ObjectPropertyAssertion(:r :c :c) DataPropertyAssertion(:d :a "x"@en)
"""
A, B = "http://x/A\t\n", "http://x/B\tthe\\tb\n"


@pytest.fixture
def query(ontology_file, capfd):
    def run(*arguments, axioms=AXIOMS):
        status = execute(["query", str(ontology_file(axioms)), "--offline", *map(str, arguments)])
        return status, *capfd.readouterr()

    return run


@pytest.mark.parametrize(
    ("arguments", "status", "output"),
    [
        (["--subclasses", "s some C"], 0, A + B),
        (["--subclasses", "s some C", "--direct"], 0, B),
        (["--superclasses", "A", "--direct"], 0, B),
        (["--equivalent-classes", "A and B"], 0, A),
        (["--disjoint-classes", "C"], 0, A + B),
        (["--unsatisfiable-classes"], 0, "http://x/E\t\n"),
        (["--types", "z", "--direct"], 0, A),
        (["--instances", "C"], 0, ""),
        (["--same-individuals", "a"], 0, "http://x/z\t\n"),
        (["--object-property-values", "c", "t"], 0, "http://x/c\t\n"),
        (["--data-property-values", "z", "d"], 0, "x\thttp://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral\ten\n"),
        (["--subproperties", "s"], 0, "http://x/r\t\n"),
        (["--superproperties", "r", "--direct"], 0, "http://x/s\t\nhttp://x/t\t\n"),
        (["--equivalent-properties", "s"], 0, "http://x/t\t\n"),
        (["--consistent"], 0, "consistent\n"),
        (["--satisfiable", "A and C"], 1, "unsatisfiable\n"),
        (["--entailed", "a Type s some C"], 0, "entailed\n"),
        (["--entailed", "SubClassOf(:B :A)"], 1, "not entailed\n"),
    ],
)
def test_each_question(query, arguments, status, output):
    assert query(*arguments)[:2] == (status, output)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "exactly one question"),
        (["--types", "a", "--types", "z"], "exactly one question"),
        (["--consistent", "--types", "a"], "exactly one question"),
        (["--consistent", "--direct"], "--direct does not go with --consistent"),
        (["--subclasses", "Z"], "no class 'Z'"),
        (["--subclasses", "A and"], "expected"),
        (["--data-property-values", "a", "owl:topDataProperty"], "every value"),
    ],
)
def test_wrong_usage(query, arguments, message):
    status, output, errors = query(*arguments)
    assert (status, output) == (2, "")
    assert message in errors


def test_an_inconsistent_ontology(query):
    assert query("--subclasses", "A", axioms=f"{AXIOMS} ClassAssertion(:C :a)")[:2] == (1, "")


def test_an_incomplete_answer_says_so(query, pigeonholes, tmp_path):
    path, fast = tmp_path / "answer.json", ("--effort", "fast")
    status, _, errors = query("--subclasses", "B", "-o", path, *fast, axioms=pigeonholes)
    report = json.loads(path.read_text())
    assert (status, report["complete"], report["answers"]) == (0, False, [{"iri": "http://x/A", "label": None}])
    assert "warning: 1 class undecided" in errors
    assert query("--subclasses", "B", "--strict", *fast, axioms=pigeonholes)[:2] == (3, A)
    assert query("--satisfiable", "Crowded", *fast, axioms=pigeonholes)[:2] == (3, "undecided\n")
    assert query("--subclasses", "B", "--effort", "full", "--timeout", "0.2", axioms=pigeonholes)[:2] == (3, "")
