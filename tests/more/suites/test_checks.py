"""What each check finds."""

from pathlib import Path

import pytest

from more.cli import execute

SAMPLE = Path(__file__).parents[3] / "corpus/suite"

BY_CASES = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"
OUTSIDE_DL = "TransitiveObjectProperty(:t) FunctionalObjectProperty(:t)"
GROUP = '[[groups]]\nname = "both"\nmembers = ["a", "b"]\n'


def test_the_sample_suite(check):
    found = check(SAMPLE / "suite.toml", "--offline")
    assert found.statuses == {"anatomy": "passed", "cells": "passed", "vessels": "passed", "all": "failed"}
    assert found.status == 1
    assert "vessels.ttl:14]" in found.out
    assert "'retinal cell' SubClassOf 'eye cell' follows in the group, but not in cells alone" in found.err
    assert check(SAMPLE / "suite.toml", "--offline", "--baseline", SAMPLE / "baseline.json").status == 0


def test_a_failure_has_its_root_its_axioms_and_a_repair(check, suite):
    axioms = "SubClassOf(:A :B)\nDisjointClasses(:A :B)\nSubClassOf(:C :A)\nSubClassOf(:B :D)"
    member = check(suite(a=axioms)).members["a"]
    root, derived = member["problems"]
    assert (root["root"], derived["root"]) == (None, "http://x/A")
    assert sorted(axiom["place"]["line"] for axiom in root["explanation"]) == [3, 4]
    assert len(member["repair"]) == 1
    assert member["repair"][0] in root["explanation"]


def test_a_property_can_be_the_root_of_a_class(check, suite):
    axioms = "ObjectPropertyRange(:r owl:Nothing) SubClassOf(:A ObjectSomeValuesFrom(:r :B))"
    found = check(suite(a=f"{axioms} DataPropertyRange(:p xsd:int) DataPropertyRange(:p xsd:string)"), "--junit", "j")
    assert found.problems("a") == [("classes", "A"), ("properties", "p"), ("properties", "r")]
    assert "3 problems from 2 root causes" in found.out
    assert Path("j").read_text().count("the property r is unsatisfiable") == 2
    assert check(suite(a=(axioms, "satisfiable-properties = false"))).problems("a") == [("classes", "A")]
    assert check(suite(a=(axioms, "satisfiable-classes = false"))).problems("a") == [("properties", "r")]


def test_inconsistency_is_the_only_problem(check, suite):
    found = check(suite(a=("SubClassOf(:A owl:Nothing) ClassAssertion(:A :a)", 'not-entails = "a Type A"')))
    (problem,) = found.members["a"]["problems"]
    assert (problem["check"], len(problem["explanation"])) == ("consistency", 2)


@pytest.mark.parametrize(
    ("policy", "pairs"), [("all", []), ("asserted-only", ["A C", "B C"]), ("none", ["A B", "A C", "B C"])]
)
def test_equivalences(check, suite, policy, pairs):
    axioms = "EquivalentClasses(:A :B) SubClassOf(:B :C) SubClassOf(:C :A)"
    found = check(suite(a=(axioms, f'equivalences = "{policy}"')))
    assert found.problems("a") == [("equivalences", pair) for pair in pairs]
    assert all(problem["explanation"] for problem in found.members["a"]["problems"])


def test_an_equivalence_within_an_import_is_not_the_members(check, suite, ontology_file):
    ontology_file("EquivalentClasses(:A :B)", "import.ofn")
    assert check(suite(a=("Import(<import.ofn>) SubClassOf(:C :D)", 'equivalences = "none"'))).status == 0
    assert check(suite(a=("Import(<import.ofn>) SubClassOf(:C :A)", 'equivalences = "none"'))).status == 1


def test_axioms_that_must_or_must_not_follow(check, suite):
    axioms = '["A SubClassOf D",\n"A SubClassOf B", "B SubClassOf D"]'
    found = check(suite(a=(BY_CASES, f"entails = {axioms}\nnot-entails = {axioms}")))
    assert found.problems("a") == [
        ("entails", "SubClassOf(<A> <B>)"),
        ("not-entails", "SubClassOf(<A> <D>)"),
        ("not-entails", "SubClassOf(<B> <D>)"),
    ]
    missing, forbidden, _ = found.members["a"]["problems"]
    assert missing["place"] == {"source": "suite.toml", "line": 5}
    assert len(forbidden["explanation"]) == 3


@pytest.mark.parametrize("axiom", ["A SubClassOf Gone", "A SubClassOf", "A"])
def test_an_axiom_that_cannot_be_read_is_never_a_pass(check, suite, axiom):
    found = check(suite(a=(BY_CASES, f'not-entails = ["{axiom}", "D SubClassOf A"]')))
    assert (found.status, found.members["a"]["decided"]) == (2, ["consistency", "classes", "properties"])
    assert f'suite.toml:4: cannot read the axiom "{axiom}"' in found.out


def test_what_is_undecided_is_never_a_pass(check, suite):
    hard = "SubClassOf(:A ObjectUnionOf(:B :C)) DisjointClasses(:A :B) SubClassOf(:C ObjectAllValuesFrom(:r :B))"
    path = suite(
        a=(hard, 'effort = "fast"\nsatisfiable-classes = false\nnot-entails = "A SubClassOf r only B"'),
        b=(f"{BY_CASES} {OUTSIDE_DL}", 'strict = true\nentails = "A SubClassOf B"'),
        c=OUTSIDE_DL,
    )
    found = check(path)
    assert (found.status, found.statuses) == (3, {"a": "undecided", "b": "undecided", "c": "passed"})
    assert not found.members["c"]["complete"]


def test_profiles(check, suite):
    declared = " ".join(f"Declaration(Class(:{name}))" for name in "ABCD")
    axioms = f"{declared}\n{BY_CASES}"
    found = check(suite(dl=(axioms, 'profile = "DL"'), el=(axioms, 'profile = "EL"'), bare=(BY_CASES, 'profile="DL"')))
    assert found.statuses == {"dl": "passed", "el": "failed", "bare": "failed"}
    (problem,) = found.members["el"]["problems"]
    assert problem["explanation"] == [{"text": "A SubClassOf B or C", "place": {"source": "el.ofn", "line": 4}}]


@pytest.mark.parametrize(("lines", "pairs"), [("", ["B C"]), ('namespaces = ["http://x/A", "http://x/D"]', ["A D"])])
def test_the_new_subsumptions_of_a_group_are_direct_and_among_own_classes(check, suite, lines, pairs):
    own, bridge = "SubClassOf(:A :B) SubClassOf(:C :D)", "SubClassOf(:B :X) SubClassOf(:X :C)"
    found = check(suite(f'{GROUP}new-subsumptions = "fail"', a=(own, lines), b=bridge))
    assert found.problems("both") == [("new-subsumptions", pair) for pair in pairs]
    assert {axiom["place"]["source"] for axiom in found.members["both"]["problems"][0]["explanation"]} >= {"b.ofn"}


def test_new_subsumptions_only_warn_by_default(check, suite):
    members = {"a": "Declaration(Class(:A)) Declaration(Class(:B))", "b": "SubClassOf(:A :B)"}
    found = check(suite(GROUP, **members))
    assert (found.status, len(found.members["both"]["warnings"])) == (0, 1)
    assert check(suite(f'{GROUP}new-subsumptions = "ignore"', **members)).members["both"]["warnings"] == []


def test_files_are_checked_apart_unless_merged(check, ontology_file):
    ontology_file("SubClassOf(:A :B)", "a.ofn")
    ontology_file("DisjointClasses(:A :B)", "b.ofn")
    assert check("a.ofn", "b.ofn").status == 0
    assert check("*.ofn", "--merged").statuses == {"a.ofn": "passed", "b.ofn": "passed", "(merged)": "failed"}
    assert check(".", "--merged", "--only", "consistency").status == 0


def test_a_lone_file_has_its_verdict_apart_from_the_causes(ontology_file, capfd):
    assert execute(["check", str(ontology_file("SubClassOf(:A owl:Nothing)"))]) == 1
    out, err = capfd.readouterr()
    assert out == "1 unsatisfiable class\n  <http://x/A>\n"
    assert "A SubClassOf owl:Nothing  [" in err
