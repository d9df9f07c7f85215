"""The productions of the generator, weighted to resemble real ontologies."""

import re

EL = frozenset({"chains"})

INTEGERS = [f'"{n}"^^xsd:integer' for n in range(4)]
# Several of these spell one value, and several look alike but differ.
OTHER_LITERALS = [
    '"01"^^xsd:int',
    '"1.0"^^xsd:decimal',
    '"1.5"^^xsd:decimal',
    '"1.0"^^xsd:double',
    '"1.0"^^xsd:float',
    '"true"^^xsd:boolean',
    '"false"^^xsd:boolean',
    '"a"',
    '"ab"^^xsd:string',
    '"a"@en',
    '"2020-01-01T00:00:00Z"^^xsd:dateTime',
]
DATATYPES = ["xsd:integer", "xsd:integer", "xsd:decimal", "xsd:nonNegativeInteger", "xsd:byte", "owl:real"]
OTHER_DATATYPES = ["xsd:boolean", "xsd:string", "xsd:double", "xsd:dateTime", "rdf:PlainLiteral", "rdfs:Literal"]


def inverse(role):
    inner = re.fullmatch(r"ObjectInverseOf\((.*)\)", role)
    return inner[1] if inner else f"ObjectInverseOf({role})"


def call(constructor, *arguments):
    return f"{constructor}({' '.join(map(str, arguments))})"


class Grammar:
    """A polarity is "+" (a superclass), "-" (a subclass) or "" (both). It matters only without "booleans"."""

    def __init__(self, rng, vocabulary, features, seed, depth=2):
        self.rng = rng
        self.vocabulary = vocabulary
        self.features = features
        self.depth = depth
        # EL cannot have both chains and ranges on the composite properties, so each EL ontology has one of the two.
        self.has_chains = features != EL or seed % 4 != 0
        self.has_composite_ranges = features != EL or not self.has_chains

    def pick(self, *options):
        """Run one of the (weight, needed features, production) options."""
        allowed = [(weight, make) for weight, needs, make in options if self.features.issuperset(needs.split())]
        return self.rng.choices([make for _, make in allowed], [weight for weight, _ in allowed])[0]()

    def chance(self, feature, probability):
        return feature in self.features and self.rng.random() < probability

    def distinct(self, count, make):
        found = {}
        while len(found) < count:
            text = make()
            found["".join(sorted(text))] = text  # so that no two differ only in the order of their operands
        return list(found.values())

    def few(self, make):
        return self.distinct(self.rng.choice([2, 2, 2, 3]), make)

    def named(self):
        return self.rng.choice(self.vocabulary.classes)

    def individual(self):
        return self.rng.choice(self.vocabulary.individuals)

    def directed(self, name):
        return inverse(name) if self.chance("inverses", 0.25) else name

    def simple_role(self):
        return self.directed(self.rng.choice(self.vocabulary.simple))

    def role(self):
        if self.chance("builtins", 0.05):
            return self.rng.choice(["owl:topObjectProperty", "owl:topObjectProperty", "owl:bottomObjectProperty"])
        return self.directed(self.rng.choice(self.vocabulary.simple + self.vocabulary.composite))

    def data_property(self):
        if self.chance("builtins", 0.03):
            return "owl:bottomDataProperty"
        return self.rng.choice(self.vocabulary.data_properties)

    def literal(self):
        return self.rng.choice(INTEGERS if self.rng.random() < 0.75 else OTHER_LITERALS)

    def interval(self):
        low = self.rng.randint(0, 2)
        facets = [
            f'xsd:min{self.rng.choice(["In", "In", "Ex"])}clusive "{low}"^^xsd:integer',
            f'xsd:max{self.rng.choice(["In", "In", "Ex"])}clusive "{low + self.rng.randint(1, 2)}"^^xsd:integer',
        ]
        base = self.rng.choice(["xsd:integer", "xsd:integer", "xsd:integer", "xsd:decimal"])
        return call("DatatypeRestriction", base, *self.rng.sample(facets, self.rng.choice([1, 2, 2])))

    def data_range(self, depth=1, defined=True):
        def inner():
            return self.data_range(depth - 1, defined)

        string_facets = ['xsd:length "0"^^xsd:integer', 'xsd:maxLength "1"^^xsd:integer', 'xsd:pattern "ab?"']
        datatypes = self.vocabulary.datatypes if defined else ()
        return self.pick(
            (4, "", lambda: self.rng.choice(DATATYPES)),
            (2, "", lambda: self.rng.choice(OTHER_DATATYPES)),
            (len(datatypes), "", lambda: self.rng.choice(datatypes)),
            (6, "", self.interval),
            (1, "", lambda: call("DatatypeRestriction", "xsd:string", self.rng.choice(string_facets))),
            (3, "", lambda: call("DataOneOf", *self.distinct(self.rng.randint(1, 3), self.literal))),
            (depth, "", lambda: call("DataComplementOf", inner())),
            (depth, "", lambda: call("DataUnionOf", *self.distinct(2, inner))),
            (depth, "", lambda: call("DataIntersectionOf", *self.distinct(2, inner))),
        )

    def cardinality(self, sort, role, filler):
        bound = self.rng.choice(["Min", "Min", "Max", "Max", "Exact"])
        number = self.rng.choice([0, 1, 1, 1, 2, 2, 2, 3])
        return call(f"{sort}{bound}Cardinality", number, role, *([filler] if self.rng.random() < 0.7 else []))

    def concept(self, depth, polarity):
        if depth and self.rng.random() < 0.6:
            return self.compound(depth, polarity)
        return self.rng.choices([self.named(), "owl:Thing", "owl:Nothing"], [96, 3, 1])[0]

    def compound(self, depth, polarity):
        def inner(polarity=polarity):
            return self.concept(depth - 1 if self.rng.random() < 0.5 else 0, polarity)

        if_positive = "" if polarity == "+" else " booleans"
        if_negative = "" if polarity == "-" else " booleans"
        return self.pick(
            (10, "", lambda: call("ObjectSomeValuesFrom", self.role(), inner())),
            (5, "", lambda: call("ObjectIntersectionOf", *self.few(inner))),
            (3, if_negative, lambda: call("ObjectUnionOf", *self.few(inner))),
            (1, if_positive, lambda: call("ObjectComplementOf", inner("-"))),
            (5, "universals" + if_positive, lambda: call("ObjectAllValuesFrom", self.role(), inner())),
            (
                1,
                "functionality" + if_positive,
                lambda: call("ObjectMaxCardinality", 1, self.simple_role(), inner("-")),
            ),
            (6, "counting", lambda: self.cardinality("Object", self.simple_role(), inner())),
            (4, "nominals", lambda: call("ObjectOneOf", *self.distinct(self.rng.randint(1, 3), self.individual))),
            (3, "nominals", lambda: call("ObjectHasValue", self.role(), self.individual())),
            (2, "characteristics", lambda: call("ObjectHasSelf", self.simple_role())),
            (9 if self.features >= {"counting"} else 30, "data", self.data_restriction),
        )

    def data_restriction(self):
        return self.pick(
            (4, "", lambda: call("DataSomeValuesFrom", self.data_property(), self.data_range())),
            (2, "", lambda: call("DataAllValuesFrom", self.data_property(), self.data_range())),
            (2, "", lambda: call("DataHasValue", self.data_property(), self.literal())),
            (3, "", lambda: self.cardinality("Data", self.data_property(), self.data_range())),
        )

    def axiom(self):
        return self.pick(
            (28, "", self.class_axiom),
            (6, "", self.role_axiom),
            (1, "", self.assertion),
            (10, "abox", self.assertion),
            (4, "data", self.data_axiom),
            (2, "keys", self.key),
            (3 if "counting" in self.features else 12, "rules", self.rule),
        )

    def class_axiom(self):
        def subclass():
            # A bare negation or universal on the left covers nearly everything, and often leaves no model.
            general = self.compound(self.depth, "-")
            if "booleans" in self.features and self.rng.random() < 0.5:
                return call("ObjectIntersectionOf", self.named(), general)
            return general

        def definition():
            body = self.compound(self.depth, "")
            return call("ObjectIntersectionOf", self.named(), body) if self.rng.random() < 0.5 else body

        return self.pick(
            (6, "", lambda: call("SubClassOf", *sorted(self.distinct(2, self.named), key=self.rank))),
            (9, "", lambda: call("SubClassOf", self.named(), self.compound(self.depth, "+"))),
            (4, "", lambda: call("SubClassOf", subclass(), self.concept(1, "+"))),
            (4, "", lambda: call("EquivalentClasses", self.named(), definition())),
            (0.3, "", lambda: call("EquivalentClasses", *self.few(lambda: self.concept(1, "")))),
            (0.2, "", lambda: call("SubClassOf", "owl:Thing", self.concept(self.depth, "+"))),
            (0.9, "", lambda: call("DisjointClasses", *self.few(self.named))),
            (0.3, "", lambda: call("DisjointClasses", self.named(), self.compound(1, "-"))),
            (0.5, "booleans", self.disjoint_union),
        )

    def rank(self, name):
        """Told subsumptions point to earlier classes, so that cycles arise by inference alone."""
        return -self.vocabulary.classes.index(name)

    def disjoint_union(self):
        return call("DisjointUnion", *self.distinct(self.rng.randint(3, 4), self.named))

    def role_axiom(self):
        def unary(*adjectives):
            return call(f"{self.rng.choice(adjectives)}ObjectProperty", self.simple_role())

        def binary(constructor):
            return call(constructor, *self.distinct(2, self.simple_role))

        def ranged():
            return self.role() if self.has_composite_ranges else self.simple_role()

        return self.pick(
            (5, "", self.role_inclusion),
            (0.5, "", lambda: binary("EquivalentObjectProperties")),
            (3, "", lambda: call("ObjectPropertyDomain", self.role(), self.concept(1, "+"))),
            (3, "", lambda: call("ObjectPropertyRange", ranged(), self.concept(1, "+"))),
            (2, "chains", lambda: call("TransitiveObjectProperty", self.rng.choice(self.vocabulary.composite))),
            (4 * self.has_chains, "chains", self.chain),
            (0.5, "chains", lambda: call("ReflexiveObjectProperty", self.role())),
            (2, "inverses", lambda: binary("InverseObjectProperties")),
            (1, "inverses", lambda: call("SymmetricObjectProperty", self.role())),
            (4, "functionality", lambda: unary("Functional", "InverseFunctional")),
            (3, "characteristics", lambda: unary("Irreflexive", "Asymmetric")),
            (2, "characteristics", lambda: binary("DisjointObjectProperties")),
            (1, "builtins", self.builtin_inclusion),
        )

    def role_inclusion(self):
        names = self.vocabulary.simple + self.vocabulary.composite
        lower, upper = sorted(self.rng.sample(names, 2), key=names.index)
        return call("SubObjectPropertyOf", self.directed(lower), self.directed(upper))

    def builtin_inclusion(self):
        # Both built-in properties count as composite, so only the last composite property may lie above them.
        builtin = self.rng.choice(["owl:topObjectProperty", "owl:bottomObjectProperty"])
        if self.rng.random() < 0.5:
            return call("SubObjectPropertyOf", builtin, self.vocabulary.composite[-1])
        return call("SubObjectPropertyOf", self.simple_role(), builtin)

    def chain(self):
        level = self.rng.randrange(len(self.vocabulary.composite))
        upper, lower = self.vocabulary.composite[level], self.vocabulary.simple + self.vocabulary.composite[:level]
        links = [self.directed(self.rng.choice(lower)) for _ in range(self.rng.choice([2, 2, 2, 3]))]
        if self.rng.random() < 0.5:
            links[self.rng.choice([0, -1])] = upper
        return call("SubObjectPropertyOf", call("ObjectPropertyChain", *links), upper)

    def data_axiom(self):
        def binary(constructor):
            return call(constructor, *self.distinct(2, self.data_property))

        return self.pick(
            (2, "", lambda: binary("SubDataPropertyOf")),
            (0.5, "", lambda: binary("EquivalentDataProperties")),
            (1, "", lambda: binary("DisjointDataProperties")),
            (2, "", lambda: call("DataPropertyDomain", self.data_property(), self.concept(1, "+"))),
            (2, "", lambda: call("DataPropertyRange", self.data_property(), self.data_range())),
            (2, "", lambda: call("FunctionalDataProperty", self.data_property())),
            (0.5, "builtins", lambda: call("SubDataPropertyOf", self.data_property(), "owl:topDataProperty")),
        )

    def datatype_definitions(self):
        return [call("DatatypeDefinition", name, self.data_range(defined=False)) for name in self.vocabulary.datatypes]

    def key(self):
        roles, data_properties = self.rng.choice([(0, 1), (0, 1), (1, 0), (1, 1), (0, 2)])
        return call(
            "HasKey",
            self.rng.choice([self.named(), "owl:Thing"]),
            call("", *self.distinct(roles, self.simple_role)),
            call("", *self.distinct(data_properties, self.data_property)),
        )

    def assertion(self):
        def link(constructor):
            return call(constructor, self.role(), self.individual(), self.individual())

        def value(constructor):
            return call(constructor, self.data_property(), self.individual(), self.literal())

        return self.pick(
            (8, "", lambda: call("ClassAssertion", self.concept(self.rng.randint(0, 1), "+"), self.individual())),
            (8, "", lambda: link("ObjectPropertyAssertion")),
            (1, "abox", lambda: link("NegativeObjectPropertyAssertion")),
            (0.7, "abox", lambda: call("SameIndividual", *self.distinct(2, self.individual))),
            (2, "abox", lambda: call("DifferentIndividuals", *self.few(self.individual))),
            (7, "abox data", lambda: value("DataPropertyAssertion")),
            (1, "abox data", lambda: value("NegativeDataPropertyAssertion")),
        )

    def anonymous_assertions(self):
        """A path from a named individual: the anonymous ones must form a forest."""
        return [
            call("ObjectPropertyAssertion", self.simple_role(), self.individual(), "_:x"),
            call("ObjectPropertyAssertion", self.simple_role(), "_:x", "_:y"),
            call("ClassAssertion", self.concept(1, "+"), self.rng.choice(["_:x", "_:y"])),
        ]

    def rule(self):
        """Variables stand for individuals only: reasoners differ on what a data variable may be bound to."""
        x, y, z = (f"Variable(<urn:variable#{name}>)" for name in "xyz")
        body, bound = self.rng.choice(
            [
                ([call("ClassAtom", self.named(), x)], [x]),
                ([call("ObjectPropertyAtom", self.simple_role(), x, y)], [x, y]),
                ([call("ClassAtom", self.named(), x), call("ClassAtom", self.named(), y)], [x, y]),
                ([call("ObjectPropertyAtom", self.simple_role(), *link) for link in [(x, y), (y, z)]], [x, y, z]),
            ]
        )
        body += [self.atom(bound) for _ in range(self.rng.randint(0, 1))]
        head = [self.atom(bound) for _ in range(self.rng.choice([1, 1, 1, 2]))]
        return call("DLSafeRule", call("Body", *body), call("Head", *head))

    def atom(self, variables):
        def argument():
            return self.rng.choice(variables) if self.rng.random() < 0.9 else self.individual()

        return self.pick(
            (7, "", lambda: call("ClassAtom", self.named(), argument())),
            (1, "", lambda: call("ClassAtom", self.compound(1, ""), argument())),
            (5, "", lambda: call("ObjectPropertyAtom", self.simple_role(), argument(), argument())),
            (0.7, "", lambda: call("SameIndividualAtom", *self.distinct(2, argument))),
            (0.5, "", lambda: call("DifferentIndividualsAtom", *self.distinct(2, argument))),
            (1, "data", lambda: call("DataPropertyAtom", self.data_property(), argument(), self.literal())),
        )

    def non_el_axiom(self):
        """The sorts of axiom that real, nearly-EL ontologies have, and now and then any other."""

        def restriction():
            return self.pick(
                (4, "", lambda: call("ObjectAllValuesFrom", self.role(), self.concept(1, ""))),
                (3, "", lambda: call("ObjectUnionOf", *self.few(self.named))),
                (2, "", lambda: self.cardinality("Object", self.simple_role(), self.named())),
                (1, "", lambda: call("ObjectSomeValuesFrom", inverse(self.vocabulary.simple[0]), self.named())),
                (1, "", lambda: call("ObjectHasValue", self.role(), self.individual())),
                (1, "", self.data_restriction),
            )

        def definition(conjunct):
            return call("EquivalentClasses", self.named(), call("ObjectIntersectionOf", self.named(), conjunct))

        return self.pick(
            (8, "", lambda: call("SubClassOf", self.named(), restriction())),
            (3, "", lambda: definition(restriction())),
            (1, "", lambda: definition(call("ObjectComplementOf", self.named()))),
            (1, "", lambda: call("EquivalentClasses", self.named(), restriction())),
            (2, "", lambda: call("InverseObjectProperties", *self.rng.sample(self.vocabulary.simple, 2))),
            (2, "", lambda: call("FunctionalObjectProperty", self.simple_role())),
            (1, "", self.disjoint_union),
            (3, "", self.axiom),
        )
