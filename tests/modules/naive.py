"""Locality as the paper's grammar has it, and extraction by testing every axiom until nothing changes."""

from more.owl.containers import Vector
from more.owl.kinds import Builtin, Kind, is_entity

TOPS = (Builtin.THING, Builtin.TOP_OBJECT_PROPERTY, Builtin.TOP_DATA_PROPERTY, Builtin.TOP_DATATYPE)
BOTTOMS = (Builtin.NOTHING, Builtin.BOTTOM_OBJECT_PROPERTY, Builtin.BOTTOM_DATA_PROPERTY)
EMPTY, UNKNOWN, FULL = -1, 0, 1  # so that intersection is min, union is max, and complement is minus


def symbols(terms, axioms):
    return {term for term in terms.subterms(Vector(axioms)) if is_entity(terms.kind(term))}


def module(terms, axioms, signature, outside):
    """`outside` is EMPTY for the ⊥-module and FULL for the ⊤-module."""
    found = []
    while True:
        locality = Locality(terms, set(signature) | symbols(terms, found), outside)
        grown = [axiom for axiom in axioms if not locality.is_local(axiom)]
        if grown == found:
            return found
        found = grown


def star_module(terms, axioms, signature):
    smaller = module(terms, module(terms, axioms, signature, EMPTY), signature, FULL)
    return smaller if smaller == list(axioms) else star_module(terms, smaller, signature)


class Locality:
    def __init__(self, terms, signature, outside):
        self.terms, self.signature, self.outside = terms, signature, outside

    def parts(self, term):
        """Object and data constructors follow the same rules, so they go by one name."""
        name = Kind(self.terms.kind(term)).name
        return name.replace("OBJECT_", "").replace("DATA_", ""), self.terms.arguments(term)

    def at_least(self, n, role, filler):
        if n == 0:
            return FULL
        return min(self.value(role), self.value(filler), FULL if n == 1 else UNKNOWN)

    def value(self, term):
        if term in TOPS + BOTTOMS:
            return FULL if term in TOPS else EMPTY
        match self.parts(term):
            case "CLASS" | "PROPERTY", _:
                return UNKNOWN if term in self.signature else self.outside
            case "INTERSECTION_OF" | "PROPERTY_CHAIN" | "SOME_VALUES_FROM" | "SET", operands:
                return min(map(self.value, operands), default=FULL)
            case "UNION_OF", operands:
                return max(map(self.value, operands))
            case "COMPLEMENT_OF", [operand]:
                return -self.value(operand)
            case "ALL_VALUES_FROM", [role, filler]:
                return max(-self.value(role), self.value(filler))
            case "INVERSE_OF" | "HAS_VALUE" | "HAS_SELF" | "CLASS_ATOM" | "PROPERTY_ATOM", [predicate, *_]:
                return self.value(predicate)
            case name, [number, role, filler] if name.endswith("CARDINALITY"):
                (n,) = self.terms.arguments(number)
                at_least, at_most = self.at_least(n, role, filler), -self.at_least(n + 1, role, filler)
                return {"MIN": at_least, "MAX": at_most, "EXACT": min(at_least, at_most)}[name.partition("_")[0]]
        return UNKNOWN

    def is_local(self, axiom):
        name, arguments = self.parts(axiom)
        values = [self.value(argument) for argument in arguments]
        if name.startswith("SUB_") or name in ("PROPERTY_DOMAIN", "PROPERTY_RANGE", "DL_SAFE_RULE"):
            return values[0] == EMPTY or values[1] == FULL
        if name.startswith(("EQUIVALENT_", "SYMMETRIC_", "TRANSITIVE_")) or name == "INVERSE_PROPERTIES":
            return set(values) in ({EMPTY}, {FULL})
        if name == "DISJOINT_UNION":
            return values[0] == max(values[1:]) != UNKNOWN and values[1:].count(EMPTY) >= len(values) - 2
        if name.startswith("DISJOINT_"):
            return values.count(EMPTY) >= len(values) - 1
        if name.startswith(("FUNCTIONAL_", "INVERSE_FUNCTIONAL_", "IRREFLEXIVE_", "ASYMMETRIC_", "NEGATIVE_")):
            return values[0] == EMPTY
        if name.endswith("ASSERTION") or name == "REFLEXIVE_PROPERTY":
            return values[0] == FULL
        if name == "HAS_KEY":
            return EMPTY in values
        return name == "DATATYPE_DEFINITION" and arguments[0] not in self.signature
