"""A short notation for examples: `:` names in functional syntax, with the constructors abbreviated."""

import re

from tests.support.reasoning import STRATEGIES, reason

CONSTRUCTORS = {
    "Sub": "SubClassOf",
    "Same": "EquivalentClasses",
    "Disjoint": "DisjointClasses",
    "And": "ObjectIntersectionOf",
    "Or": "ObjectUnionOf",
    "Not": "ObjectComplementOf",
    "Some": "ObjectSomeValuesFrom",
    "All": "ObjectAllValuesFrom",
    "Min": "ObjectMinCardinality",
    "Max": "ObjectMaxCardinality",
    "Self": "ObjectHasSelf",
    "One": "ObjectOneOf",
    "Value": "ObjectHasValue",
    "Inv": "ObjectInverseOf",
    "SubRole": "SubObjectPropertyOf",
    "Chain": "ObjectPropertyChain",
    "Domain": "ObjectPropertyDomain",
    "Range": "ObjectPropertyRange",
    "Is": "ClassAssertion",
    "Link": "ObjectPropertyAssertion",
    **{
        adjective: f"{adjective}ObjectProperty"
        for adjective in ["Transitive", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Functional"]
    },
}


def expand(text):
    """`⊤` and `⊥` are classes, `?x` is a variable, and `#1` is an integer."""
    text = re.sub(r"\w+(?=\()", lambda match: CONSTRUCTORS.get(match[0], match[0]), text)
    text = re.sub(r"(?<=[ (])#(\d+)", r'"\1"^^xsd:integer', text)
    text = re.sub(r"\?(\w)", r"Variable(<urn:variable#\1>)", text)
    return text.replace("⊤", "owl:Thing").replace("⊥", "owl:Nothing")


def assert_claims(outcome, claims):
    """Claims such as `A⊑B`, `{a}⊑B` and `A⋢Nothing`, apart by spaces."""
    for claim in claims.split():
        sub, relation, sup = re.split("([⊑⋢])", claim)
        assert (outcome.entails if relation == "⊑" else outcome.denies)(sub, sup), claim
    assert outcome.consistent is ("Thing⊑Nothing" not in claims)


def assert_under_every_strategy(axioms, claims):
    assert_claims(reason(expand(axioms)), claims)
    for strategy in STRATEGIES.values():
        assert_claims(reason(expand(axioms), strategy), claims)
