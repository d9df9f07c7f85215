import json
from pathlib import Path

import pytest

from more.suites.baseline import Baseline
from more.suites.results import MemberResult, Problem

USE = ("--baseline", "known.json")
UPDATE = (*USE, "--update-baseline")


def empty(names):
    return "\n".join(f"SubClassOf(:{name} owl:Nothing)" for name in names)


def listed():
    members = json.loads(Path("known.json").read_text())["members"]
    return {name: "".join(key[-1] for key in entries["classes"]) for name, entries in members.items()}


def test_only_new_problems_fail_and_the_fixed_are_listed(check, suite):
    assert check(suite(b=empty("BA"), a=empty("C")), *UPDATE).status == 0
    assert list(listed().items()) == [("a", "C"), ("b", "AB")]

    found = check(suite(b=f'AnnotationAssertion(rdfs:label :A "moved")\n{empty("A")}', a=empty("C")), *USE)
    assert (found.status, found.statuses) == (0, {"b": "known", "a": "known"})
    assert [fixed["key"] for fixed in found.members["b"]["fixed"]] == ["http://x/B"]

    found = check(suite(b=empty("AC")), *USE)
    assert (found.status, [each["known"] for each in found.members["b"]["problems"]]) == (1, [True, False])
    assert check("suite.toml", *UPDATE).members["b"]["fixed"]
    assert listed() == {"b": "AC"}


def test_what_was_not_decided_is_neither_fixed_nor_forgotten(check, ontology_file):
    for name in ("a.ofn", "b.ofn", "c.ofn"):
        ontology_file(empty("A"), name)
    check(".", *UPDATE)
    ontology_file("SubClassOf(", "a.ofn")
    found = check("a.ofn", "b.ofn", "--only", "consistency", *UPDATE)
    assert (found.status, [member["fixed"] for member in found.members.values()]) == (2, [[], []])
    assert listed() == {"a.ofn": "A", "b.ofn": "A", "c.ofn": "A"}


@pytest.mark.parametrize(
    ("ending", "new", "known"),
    [("passed", "failed", "known"), ("timeout", "failed", "timeout"), ("crashed", "crashed", "crashed")],
)
def test_a_baseline_excuses_no_unfinished_member(ending, new, known):
    result = MemberResult("a", ending, problems=(Problem("classes", "A", ""),))
    assert Baseline().judge(result).status == new
    assert Baseline().updated([result], keeps_others=False).judge(result).status == known


def test_classes_that_become_unsatisfiable_are_still_equivalent(check, suite):
    check(suite(a=("EquivalentClasses(:A :B)", 'equivalences = "none"')), *UPDATE)
    found = check(suite(a=(f"EquivalentClasses(:A :B) {empty('A')}", 'equivalences = "none"')), *USE)
    assert (found.status, found.members["a"]["fixed"]) == (1, [])


@pytest.mark.parametrize("text", ["notes", "[]", '{"format_version": 2}', '{"format_version": 1, "members": {"a": 1}}'])
def test_a_file_that_is_no_baseline_is_left_alone(check, suite, text):
    Path("known.json").write_text(text)
    found = check(suite(a=""), *UPDATE)
    assert (found.status, Path("known.json").read_text()) == (2, text)
    assert found.err.startswith("error: known.json")


def test_a_baseline_must_exist_and_be_named(check, suite):
    assert check(suite(a=""), *USE).status == check("suite.toml", "--update-baseline").status == 2
