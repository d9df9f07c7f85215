"""No text for people lets an ontology give orders to a CI system."""

import re

import pytest

ORDERS = """
AnnotationAssertion(rdfs:label :A "##[error]a") AnnotationAssertion(rdfs:label :U "##vso[u]")
AnnotationAssertion(rdfs:label owl:Thing "::error::top")
SubClassOf(:A :B) SubClassOf(:U :A) DisjointClasses(:U :B) DataPropertyAssertion(:d :i "::error::##[error]d")
"""


@pytest.mark.parametrize(
    "command",
    [
        ["classify", "--format", "tree"],
        ["check", "--no-cache"],
        ["explain"],
        ["profile"],
        ["query", "--subclasses", ":B"],
        ["query", "--subclasses", "#[error]a"],
        ["query", "--data-property-values", ":i", ":d"],
        ["entails", "EMPTY"],
    ],
    ids=" ".join,
)
def test_a_command_in_a_label_is_spelt_out(command, ontology_file, spawn):
    arguments = [ontology_file("", "empty.ofn") if word == "EMPTY" else word for word in command]
    text = "".join(spawn(*arguments, ontology_file(ORDERS), "--offline", encoding="utf-8").communicate(timeout=60))
    assert "\\x5b" in text
    assert not re.search(r"(?m)^\s*::|##(vso)?\[", text)
