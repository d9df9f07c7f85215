"""Makes a failing ontology small, by dropping axioms and simplifying class expressions while it still fails."""

import re

TOKEN = re.compile(r'"[^"]*"[^\s()]*|<[^>]*>|[^\s()]*\(|\)|[^\s()]+')
RESTRICTIONS = ("SomeValuesFrom(", "AllValuesFrom(", "Cardinality(")
BOOLEANS = ("IntersectionOf(", "UnionOf(", "ComplementOf(")
# The constructors whose operands can be dropped, and how many must stay.
LEAST_OPERANDS = {
    **dict.fromkeys(["ObjectIntersectionOf(", "ObjectUnionOf(", "DisjointClasses(", "EquivalentClasses("], 2),
    **dict.fromkeys(["ObjectOneOf(", "DataOneOf(", "Head("], 1),
    "DifferentIndividuals(": 2,
    "DisjointUnion(": 3,
}


def shrink(axioms, fails):
    """A list of axioms in functional syntax that `fails`, and that no single step makes smaller."""
    axioms = list(axioms)
    while True:
        before = list(axioms)
        for index in reversed(range(len(axioms))):
            if fails(rest := axioms[:index] + axioms[index + 1 :]):
                axioms = rest
        for index in range(len(axioms)):
            for simpler in map(_write, _simplifications(_parse(axioms[index]))):
                if fails(changed := [*axioms[:index], simpler, *axioms[index + 1 :]]):
                    axioms = changed
                    break
        if axioms == before:
            return axioms


def _parse(text):
    """A token, or a list of a constructor with its bracket and the arguments."""
    stack = [[]]
    for token in TOKEN.findall(text):
        if token.endswith("("):
            stack.append([token])
        else:
            tree = stack.pop() if token == ")" else token
            stack[-1].append(tree)
    return stack[0][0]


def _write(tree):
    return tree if isinstance(tree, str) else f"{tree[0]}{' '.join(map(_write, tree[1:]))})"


def _simplifications(tree):
    if isinstance(tree, str):
        if tree.isdigit() and int(tree):
            yield str(int(tree) - 1)
        return
    constructor, *arguments = tree
    if constructor.endswith(BOOLEANS):
        yield from arguments
    elif constructor.startswith("Object") and constructor.endswith(RESTRICTIONS):
        yield from arguments[1 + constructor.endswith("Cardinality(") :]
    elif constructor == "EquivalentClasses(" and len(arguments) == 2:
        yield from (["SubClassOf(", *arguments], ["SubClassOf(", *reversed(arguments)])
    if len(arguments) > LEAST_OPERANDS.get(constructor, len(arguments)):
        yield from (tree[:index] + tree[index + 1 :] for index in range(1, len(tree)))
    for index in range(1, len(tree)):
        yield from ([*tree[:index], simpler, *tree[index + 1 :]] for simpler in _simplifications(tree[index]))
