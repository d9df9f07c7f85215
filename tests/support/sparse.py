"""Grammars with many names and few axioms on each, as real ontologies have.

In a dense ontology nearly every seed has a restriction or a disjunction, and an entailment has many proofs, most
of them shallow. Here seeds are often bare, and each entailment is planted, so it is lost if one deep step is.
"""

from tests.support.dense import Dense
from tests.support.grammar import call, inverse

SOME, ONLY, BOTH, EITHER = "ObjectSomeValuesFrom", "ObjectAllValuesFrom", "ObjectIntersectionOf", "ObjectUnionOf"


def write(tree):
    """A tree is a name, or a tuple of a constructor and its arguments."""
    return call(tree[0], *map(write, tree[1:])) if isinstance(tree, tuple) else str(tree)


class Sparse(Dense):
    def simple_role(self):
        return self.directed(self.rng.choice(self.vocabulary.simple))


class Nests(Sparse):
    """Deep expressions of ∃ and ∀ below some classes, and weaker copies of them as the definitions of others."""

    FEATURES = frozenset({"chains", "inverses", "universals", "booleans", "counting"})
    LEAVES = tuple(f":{letter}" for letter in "ABCDEFGH")
    TOLD = (":S0", ":S1", ":S2", ":S3")
    DEFINED = (":D0", ":D1", ":D2", ":D3")

    def __init__(self, rng, vocabulary, seed):
        super().__init__(rng, vocabulary, seed)
        self.inverse_share = rng.choice([0, 0, 0.2, 0.5])
        self.above = {name: rng.choice(self.LEAVES[i + 1 :]) for i, name in enumerate(self.LEAVES[:5])}
        self.parts = []

    @classmethod
    def names(cls, rng):
        return (*cls.LEAVES, *cls.TOLD, *cls.DEFINED, ":G"), (":r", ":s", ":q"), (":t",), (), (), (":a", ":b", ":c")

    def named(self):
        return self.rng.choice(self.LEAVES)

    def axioms(self):
        rng = self.rng
        axioms = [call("SubClassOf", *pair) for pair in self.above.items()]
        axioms += [call("TransitiveObjectProperty", ":t"), call("SubObjectPropertyOf", ":r", ":t")]
        for told, defined in zip(self.TOLD, self.DEFINED, strict=True):
            nest = (SOME, self.simple_role(), self.nest(rng.randint(1, 4)))
            axioms.append(call("SubClassOf", told, write((BOTH, ":G", nest))))
            weaker = self.weaken(nest)
            axioms.append(call("EquivalentClasses", defined, write(rng.choice([weaker, (BOTH, ":G", weaker)]))))
        if rng.random() < 0.3:
            axioms += self.ballast()
        return axioms + [self.speciality() for _ in range(rng.choice([0, 0, 1, 2, 4]))]

    def nest(self, depth):
        """Parts recur, so that one class meets the witnesses that another has left."""
        if not depth:
            return self.named()
        if self.parts and self.rng.random() < 0.2:
            return self.rng.choice(self.parts)
        tree = self.pick(
            (6, "", lambda: (SOME, self.simple_role(), self.nest(depth - 1))),
            (6, "", lambda: (ONLY, self.role(), self.nest(depth - 1))),
            (3, "", lambda: (BOTH, self.nest(depth - 1), self.nest(self.rng.randrange(depth)))),
            (1, "", lambda: (EITHER, self.nest(depth - 1), self.nest(depth - 1))),
            (0.5, "", lambda: ("ObjectMinCardinality", 2, self.simple_role(), self.nest(depth - 1))),
            (0.5, "", lambda: ("ObjectMaxCardinality", 1, self.simple_role())),
        )
        self.parts.append(tree)
        return tree

    def weaken(self, tree):
        """An expression that the tree implies, but for a slip now and then."""
        if isinstance(tree, str):
            return self.named() if self.rng.random() < 0.1 else self.above.get(tree, tree)
        constructor, *arguments = tree
        if constructor == BOTH and self.rng.random() < 0.3:
            return self.weaken(self.rng.choice(arguments))
        if constructor in (BOTH, EITHER):
            return constructor, *map(self.weaken, arguments)
        if constructor == "ObjectMaxCardinality":
            return constructor, self.rng.randint(1, 2), arguments[1]
        if constructor == SOME and arguments[0] == ":r" and self.rng.random() < 0.3:
            arguments[0] = ":t"
        return constructor, *arguments[:-1], self.weaken(arguments[-1])

    def ballast(self):
        """Enough atoms below one class that a node which gains it outgrows `FEW_FACTS`."""
        name = self.named()
        bounds = (call("ObjectMaxCardinality", number, ":q") for number in range(8, 8 + self.rng.randint(18, 26)))
        return [call("SubClassOf", name, call(BOTH, *bounds))]

    def speciality(self):
        return self.pick(
            (3, "", lambda: self.below(write(self.nest(2)))),
            (2, "", lambda: self.below(self.some(self.rng.choice(self.TOLD)))),
            (2, "", lambda: call("SubClassOf", write(self.nest(2)), self.named())),
            (1, "", lambda: call("DisjointClasses", *self.distinct(2, self.named))),
            (1, "", lambda: call("FunctionalObjectProperty", self.simple_role())),
        )


class Hubs(Sparse):
    """A filler that hangs below many parents, by many roles, and may take its parent or a nominal for a successor.

    What one such node has shown is then reused for the others, as a blocker or a witness.
    """

    FEATURES = frozenset({"inverses", "universals", "booleans", "counting", "nominals", "abox", "characteristics"})
    PARENTS = (":A", ":B", ":C", ":D")
    CASES = (":E", ":F")
    FINDS = (":X", ":Y")

    def __init__(self, rng, vocabulary, seed):
        super().__init__(rng, vocabulary, seed)
        self.inverse_share = rng.choice([0, 0, 0.2])
        self.has_nominals = rng.random() < 0.5
        self.way_in = self.simple_role()

    @classmethod
    def names(cls, rng):
        return (*cls.PARENTS, *cls.CASES, *cls.FINDS, ":N"), (":r", ":s", ":q"), (), (), (), (":a", ":b", ":c")

    def axioms(self):
        rng, back = self.rng, inverse(self.way_in)
        if self.has_nominals:
            hub = rng.choice([(SOME, back, ":N"), (SOME, back, ":N"), ("ObjectHasValue", back, ":a")])
            axioms = [call("SubClassOf", ":N", call("ObjectOneOf", ":a"))]
            axioms.append(call("ClassAssertion", write(self.hang(hub)), ":a"))
            axioms.append(call("ClassAssertion", rng.choice([":N", call(EITHER, *self.CASES)]), ":a"))
        else:
            hub = (BOTH, (SOME, back, ":N"), ("ObjectMaxCardinality", rng.choice([1, 1, 1, 2]), back))
            axioms = [call("SubClassOf", ":N", call(EITHER, *self.CASES))]
        axioms += [call("SubClassOf", parent, write(self.hang(hub))) for parent in self.PARENTS]
        return axioms + [axiom for _ in range(rng.randint(2, 5)) for axiom in self.speciality()]

    def hang(self, hub):
        tree = (SOME, self.rng.choice([self.way_in, self.simple_role()]), hub)
        return self.pick(
            (6, "", lambda: tree),
            (2, "", lambda: (SOME, self.simple_role(), tree)),
            (2, "", lambda: (BOTH, tree, self.hang(hub)) if self.rng.random() < 0.5 else tree),
            (4 * self.has_nominals, "", lambda: (BOTH, tree, ":N")),
        )

    def speciality(self):
        """Several axioms."""
        rng = self.rng
        find, parent = rng.choice(self.FINDS), rng.choice(self.PARENTS)

        def in_both_cases(tree):
            return [call("SubClassOf", case, write(tree)) for case in self.CASES]

        def outward():
            return in_both_cases((ONLY, self.way_in, (ONLY, inverse(self.simple_role()), find)))

        def inward():
            seen = (SOME, self.way_in, (SOME, inverse(self.simple_role()), parent))
            return [call("DisjointClasses", case, write(seen)) for case in rng.sample(self.CASES, rng.randint(1, 2))]

        def apart():
            other = self.simple_role()
            return [call("DisjointObjectProperties", self.way_in, other)] if other != self.way_in else []

        return self.pick(
            (5, "", outward),
            (2, "", inward),
            (1 + 7 * self.has_nominals, "", apart),
            (1, "", lambda: in_both_cases((SOME, self.simple_role(), rng.choice([find, parent])))),
            (1, "", lambda: [call("SubClassOf", self.some(rng.choice(self.FINDS + self.CASES)), find)]),
            (1, "", lambda: [call("AsymmetricObjectProperty", self.simple_role())]),
            (1, "", lambda: [call("SubObjectPropertyOf", *self.distinct(2, self.simple_role))]),
            (1, "", lambda: [self.below(self.concept(1, "+"))]),
        )


SPARSE_GRAMMARS = {"nests": Nests, "hubs": Hubs}
