from tests.support.reasoning import reason
from tests.support.shrinking import shrink


def test_axioms_are_dropped_and_simplified():
    axioms = [
        'DataPropertyAssertion(:p :a "a (b"@en)',
        "EquivalentClasses(:A ObjectIntersectionOf(:C ObjectMinCardinality(3 :r :D)))",
        "HasKey(:A (:r) ())",
        "ObjectPropertyDomain(:r ObjectIntersectionOf(:B :E))",
    ]
    assert shrink(axioms, lambda fewer: reason("\n".join(fewer)).entails("A", "B")) == [
        "SubClassOf(:A ObjectMinCardinality(1 :r :D))",
        "ObjectPropertyDomain(:r :B)",
    ]
