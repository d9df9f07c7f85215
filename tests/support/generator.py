"""Small random OWL 2 DL ontologies in functional syntax. The same seed and shape always give the same text.

The vocabularies are tiny, so that axioms interact. The global restrictions (OWL 2 Syntax, section 11) hold by
construction, for any subset of the axioms that keeps the datatype definition, and with any `random_axiom` added.
"""

import random
import re
from dataclasses import dataclass, replace

NAMESPACE = "http://example.org/generated#"
NAME = re.compile(r"(?<!\w):\w+")

EL = frozenset({"chains"})
HORN = EL | {"inverses", "universals", "functionality"}
ALCHIQ = frozenset({"inverses", "universals", "functionality", "booleans", "counting"})
FULL = HORN | ALCHIQ | {"nominals", "abox", "data", "keys", "rules", "characteristics", "builtins", "punning"}
FEATURES_BY_SHAPE = {
    "el": EL,
    "mostly-el": EL,
    "horn": HORN,
    "alchiq": ALCHIQ,
    "nominals": ALCHIQ | {"nominals", "abox"},
    "data": frozenset({"booleans", "data", "keys", "abox"}),
    "rules": frozenset({"booleans", "inverses", "functionality", "rules", "abox"}),
    "full": FULL,
}
SHAPES = tuple(FEATURES_BY_SHAPE)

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


@dataclass(frozen=True)
class Vocabulary:
    """Prefixed names. A chain for a composite property uses only simple properties and earlier composite ones."""

    classes: tuple[str, ...]
    simple: tuple[str, ...]
    composite: tuple[str, ...]
    data_properties: tuple[str, ...]
    datatypes: tuple[str, ...]
    individuals: tuple[str, ...]

    def declarations(self):
        names_by_kind = {
            "Class": self.classes,
            "ObjectProperty": self.simple + self.composite,
            "DataProperty": self.data_properties,
            "Datatype": self.datatypes,
            "NamedIndividual": self.individuals,
        }
        return [f"Declaration({kind}({name}))" for kind, names in names_by_kind.items() for name in names]


@dataclass(frozen=True)
class Generated:
    seed: int
    shape: str
    vocabulary: Vocabulary
    axioms: list[str]

    @property
    def text(self):
        return self.document(self.axioms)

    def document(self, axioms):
        """Any axioms as a document. The declarations come last, so the axioms' order decides how terms are numbered."""
        lines = [f"Prefix(:=<{NAMESPACE}>)", "Ontology(", *axioms, *self.vocabulary.declarations(), ")", ""]
        return "\n".join(lines)


def iri(name):
    return NAMESPACE + name.removeprefix(":")


def generate(seed, shape):
    rng = random.Random(f"{shape} {seed}")
    features = FEATURES_BY_SHAPE[shape]
    vocabulary = _vocabulary(rng, features | {"data"} if shape == "mostly-el" else features)
    grammar = _Grammar(rng, vocabulary, features, seed)
    axioms = [grammar.axiom() for _ in range(rng.randint(8, 18))]
    if shape == "mostly-el":
        beyond = _Grammar(rng, vocabulary, FULL - {"abox", "builtins", "rules"}, seed)
        axioms += [beyond.non_el_axiom() for _ in range(rng.randint(1, 3))]
        grammar = beyond
    if any(NAME.findall(axiom).count(datatype) for axiom in axioms for datatype in vocabulary.datatypes):
        axioms += grammar.datatype_definitions()
    else:
        vocabulary = replace(vocabulary, datatypes=())
    if shape == "full" and rng.random() < 0.3:
        axioms += grammar.anonymous_assertions()
    rng.shuffle(axioms)
    return Generated(seed, shape, vocabulary, list(dict.fromkeys(axioms)))


def random_axiom(rng, generated):
    """A candidate conclusion in the ontology's vocabulary and shape. Small, so that a fair share is entailed."""
    features = FEATURES_BY_SHAPE[generated.shape] - {"rules"}
    return _Grammar(rng, generated.vocabulary, features, generated.seed, depth=1).axiom()


def rename(rng, generated):
    """The ontology under fresh names that sort differently, and the new IRI for each old one."""
    groups = vars(generated.vocabulary)
    names = sorted({name for group in groups.values() for name in group})
    new = {name: f":n{number}" for name, number in zip(names, rng.sample(range(100), len(names)), strict=True)}
    vocabulary = Vocabulary(**{field: tuple(new[name] for name in group) for field, group in groups.items()})
    axioms = [NAME.sub(lambda match: new[match[0]], axiom) for axiom in generated.axioms]
    return replace(generated, vocabulary=vocabulary, axioms=axioms), {iri(name): iri(new[name]) for name in names}


def reorder(rng, generated):
    return replace(generated, axioms=rng.sample(generated.axioms, len(generated.axioms)))


def add_tautology(rng, generated):
    """Most of the tautologies are outside EL and not local, so they move classes to the residual."""
    grammar = _Grammar(rng, generated.vocabulary, FEATURES_BY_SHAPE[generated.shape], generated.seed)
    c, d = grammar.distinct(2, lambda: grammar.concept(1, ""))
    r = grammar.simple_role()
    tautology = rng.choice(
        [
            f"SubClassOf(ObjectIntersectionOf({c} {d}) {c})",
            f"SubClassOf({c} ObjectUnionOf({c} {d}))",
            f"SubClassOf({d} ObjectUnionOf({c} ObjectComplementOf({c})))",
            f"SubClassOf(ObjectMinCardinality(2 {r} {c}) ObjectSomeValuesFrom({r} {c}))",
            f"SubClassOf({c} ObjectAllValuesFrom({r} ObjectSomeValuesFrom({_inverse(r)} {c})))",
            f"DisjointClasses(ObjectSomeValuesFrom({r} {c}) ObjectAllValuesFrom({r} ObjectComplementOf({c})))",
        ]
    )
    axioms = list(generated.axioms)
    axioms.insert(rng.randint(0, len(axioms)), tautology)
    return replace(generated, axioms=axioms)


def _vocabulary(rng, features):
    classes = tuple(f":{letter}" for letter in "ABCDEFGHI"[: rng.randint(5, 9)])
    individuals = (":a", ":b", ":c", ":d")[: rng.randint(3, 4)]
    return Vocabulary(
        classes=classes,
        simple=(":r", ":s", ":q")[: rng.randint(2, 3)],
        composite=(":t", ":u")[: rng.randint(1, 2)] if "chains" in features else (),
        data_properties=(":p", ":v") if "data" in features else (),
        datatypes=(":T",) if "data" in features else (),
        individuals=(*individuals[1:], classes[0]) if "punning" in features else individuals,
    )


def _inverse(role):
    inner = re.fullmatch(r"ObjectInverseOf\((.*)\)", role)
    return inner[1] if inner else f"ObjectInverseOf({role})"


def _call(constructor, *arguments):
    return f"{constructor}({' '.join(map(str, arguments))})"


class _Grammar:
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
        return _inverse(name) if self.chance("inverses", 0.25) else name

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
        return _call("DatatypeRestriction", base, *self.rng.sample(facets, self.rng.choice([1, 2, 2])))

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
            (1, "", lambda: _call("DatatypeRestriction", "xsd:string", self.rng.choice(string_facets))),
            (3, "", lambda: _call("DataOneOf", *self.distinct(self.rng.randint(1, 3), self.literal))),
            (depth, "", lambda: _call("DataComplementOf", inner())),
            (depth, "", lambda: _call("DataUnionOf", *self.distinct(2, inner))),
            (depth, "", lambda: _call("DataIntersectionOf", *self.distinct(2, inner))),
        )

    def cardinality(self, sort, role, filler):
        bound = self.rng.choice(["Min", "Min", "Max", "Max", "Exact"])
        number = self.rng.choice([0, 1, 1, 1, 2, 2, 2, 3])
        return _call(f"{sort}{bound}Cardinality", number, role, *([filler] if self.rng.random() < 0.7 else []))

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
            (10, "", lambda: _call("ObjectSomeValuesFrom", self.role(), inner())),
            (5, "", lambda: _call("ObjectIntersectionOf", *self.few(inner))),
            (3, if_negative, lambda: _call("ObjectUnionOf", *self.few(inner))),
            (1, if_positive, lambda: _call("ObjectComplementOf", inner("-"))),
            (5, "universals" + if_positive, lambda: _call("ObjectAllValuesFrom", self.role(), inner())),
            (
                1,
                "functionality" + if_positive,
                lambda: _call("ObjectMaxCardinality", 1, self.simple_role(), inner("-")),
            ),
            (6, "counting", lambda: self.cardinality("Object", self.simple_role(), inner())),
            (4, "nominals", lambda: _call("ObjectOneOf", *self.distinct(self.rng.randint(1, 3), self.individual))),
            (3, "nominals", lambda: _call("ObjectHasValue", self.role(), self.individual())),
            (2, "characteristics", lambda: _call("ObjectHasSelf", self.simple_role())),
            (9 if self.features >= {"counting"} else 30, "data", self.data_restriction),
        )

    def data_restriction(self):
        return self.pick(
            (4, "", lambda: _call("DataSomeValuesFrom", self.data_property(), self.data_range())),
            (2, "", lambda: _call("DataAllValuesFrom", self.data_property(), self.data_range())),
            (2, "", lambda: _call("DataHasValue", self.data_property(), self.literal())),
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
                return _call("ObjectIntersectionOf", self.named(), general)
            return general

        def definition():
            body = self.compound(self.depth, "")
            return _call("ObjectIntersectionOf", self.named(), body) if self.rng.random() < 0.5 else body

        return self.pick(
            (6, "", lambda: _call("SubClassOf", *sorted(self.distinct(2, self.named), key=self.rank))),
            (9, "", lambda: _call("SubClassOf", self.named(), self.compound(self.depth, "+"))),
            (4, "", lambda: _call("SubClassOf", subclass(), self.concept(1, "+"))),
            (4, "", lambda: _call("EquivalentClasses", self.named(), definition())),
            (0.3, "", lambda: _call("EquivalentClasses", *self.few(lambda: self.concept(1, "")))),
            (0.2, "", lambda: _call("SubClassOf", "owl:Thing", self.concept(self.depth, "+"))),
            (0.9, "", lambda: _call("DisjointClasses", *self.few(self.named))),
            (0.3, "", lambda: _call("DisjointClasses", self.named(), self.compound(1, "-"))),
            (0.5, "booleans", self.disjoint_union),
        )

    def rank(self, name):
        """Told subsumptions point to earlier classes, so that cycles arise by inference alone."""
        return -self.vocabulary.classes.index(name)

    def disjoint_union(self):
        return _call("DisjointUnion", *self.distinct(self.rng.randint(3, 4), self.named))

    def role_axiom(self):
        def unary(*adjectives):
            return _call(f"{self.rng.choice(adjectives)}ObjectProperty", self.simple_role())

        def binary(constructor):
            return _call(constructor, *self.distinct(2, self.simple_role))

        def ranged():
            return self.role() if self.has_composite_ranges else self.simple_role()

        return self.pick(
            (5, "", self.role_inclusion),
            (0.5, "", lambda: binary("EquivalentObjectProperties")),
            (3, "", lambda: _call("ObjectPropertyDomain", self.role(), self.concept(1, "+"))),
            (3, "", lambda: _call("ObjectPropertyRange", ranged(), self.concept(1, "+"))),
            (2, "chains", lambda: _call("TransitiveObjectProperty", self.rng.choice(self.vocabulary.composite))),
            (4 * self.has_chains, "chains", self.chain),
            (0.5, "chains", lambda: _call("ReflexiveObjectProperty", self.role())),
            (2, "inverses", lambda: binary("InverseObjectProperties")),
            (1, "inverses", lambda: _call("SymmetricObjectProperty", self.role())),
            (4, "functionality", lambda: unary("Functional", "InverseFunctional")),
            (3, "characteristics", lambda: unary("Irreflexive", "Asymmetric")),
            (2, "characteristics", lambda: binary("DisjointObjectProperties")),
            (1, "builtins", self.builtin_inclusion),
        )

    def role_inclusion(self):
        names = self.vocabulary.simple + self.vocabulary.composite
        lower, upper = sorted(self.rng.sample(names, 2), key=names.index)
        return _call("SubObjectPropertyOf", self.directed(lower), self.directed(upper))

    def builtin_inclusion(self):
        # Both built-in properties count as composite, so only the last composite property may lie above them.
        builtin = self.rng.choice(["owl:topObjectProperty", "owl:bottomObjectProperty"])
        if self.rng.random() < 0.5:
            return _call("SubObjectPropertyOf", builtin, self.vocabulary.composite[-1])
        return _call("SubObjectPropertyOf", self.simple_role(), builtin)

    def chain(self):
        level = self.rng.randrange(len(self.vocabulary.composite))
        upper, lower = self.vocabulary.composite[level], self.vocabulary.simple + self.vocabulary.composite[:level]
        links = [self.directed(self.rng.choice(lower)) for _ in range(self.rng.choice([2, 2, 2, 3]))]
        if self.rng.random() < 0.5:
            links[self.rng.choice([0, -1])] = upper
        return _call("SubObjectPropertyOf", _call("ObjectPropertyChain", *links), upper)

    def data_axiom(self):
        def binary(constructor):
            return _call(constructor, *self.distinct(2, self.data_property))

        return self.pick(
            (2, "", lambda: binary("SubDataPropertyOf")),
            (0.5, "", lambda: binary("EquivalentDataProperties")),
            (1, "", lambda: binary("DisjointDataProperties")),
            (2, "", lambda: _call("DataPropertyDomain", self.data_property(), self.concept(1, "+"))),
            (2, "", lambda: _call("DataPropertyRange", self.data_property(), self.data_range())),
            (2, "", lambda: _call("FunctionalDataProperty", self.data_property())),
            (0.5, "builtins", lambda: _call("SubDataPropertyOf", self.data_property(), "owl:topDataProperty")),
        )

    def datatype_definitions(self):
        return [_call("DatatypeDefinition", name, self.data_range(defined=False)) for name in self.vocabulary.datatypes]

    def key(self):
        roles, data_properties = self.rng.choice([(0, 1), (0, 1), (1, 0), (1, 1), (0, 2)])
        return _call(
            "HasKey",
            self.rng.choice([self.named(), "owl:Thing"]),
            _call("", *self.distinct(roles, self.simple_role)),
            _call("", *self.distinct(data_properties, self.data_property)),
        )

    def assertion(self):
        def link(constructor):
            return _call(constructor, self.role(), self.individual(), self.individual())

        def value(constructor):
            return _call(constructor, self.data_property(), self.individual(), self.literal())

        return self.pick(
            (8, "", lambda: _call("ClassAssertion", self.concept(self.rng.randint(0, 1), "+"), self.individual())),
            (8, "", lambda: link("ObjectPropertyAssertion")),
            (1, "abox", lambda: link("NegativeObjectPropertyAssertion")),
            (0.7, "abox", lambda: _call("SameIndividual", *self.distinct(2, self.individual))),
            (2, "abox", lambda: _call("DifferentIndividuals", *self.few(self.individual))),
            (7, "abox data", lambda: value("DataPropertyAssertion")),
            (1, "abox data", lambda: value("NegativeDataPropertyAssertion")),
        )

    def anonymous_assertions(self):
        """A path from a named individual: the anonymous ones must form a forest."""
        return [
            _call("ObjectPropertyAssertion", self.simple_role(), self.individual(), "_:x"),
            _call("ObjectPropertyAssertion", self.simple_role(), "_:x", "_:y"),
            _call("ClassAssertion", self.concept(1, "+"), self.rng.choice(["_:x", "_:y"])),
        ]

    def rule(self):
        """Variables stand for individuals only: reasoners differ on what a data variable may be bound to."""
        x, y, z = (f"Variable(<urn:variable#{name}>)" for name in "xyz")
        body, bound = self.rng.choice(
            [
                ([_call("ClassAtom", self.named(), x)], [x]),
                ([_call("ObjectPropertyAtom", self.simple_role(), x, y)], [x, y]),
                ([_call("ClassAtom", self.named(), x), _call("ClassAtom", self.named(), y)], [x, y]),
                ([_call("ObjectPropertyAtom", self.simple_role(), *link) for link in [(x, y), (y, z)]], [x, y, z]),
            ]
        )
        body += [self.atom(bound) for _ in range(self.rng.randint(0, 1))]
        head = [self.atom(bound) for _ in range(self.rng.choice([1, 1, 1, 2]))]
        return _call("DLSafeRule", _call("Body", *body), _call("Head", *head))

    def atom(self, variables):
        def argument():
            return self.rng.choice(variables) if self.rng.random() < 0.9 else self.individual()

        return self.pick(
            (7, "", lambda: _call("ClassAtom", self.named(), argument())),
            (1, "", lambda: _call("ClassAtom", self.compound(1, ""), argument())),
            (5, "", lambda: _call("ObjectPropertyAtom", self.simple_role(), argument(), argument())),
            (0.7, "", lambda: _call("SameIndividualAtom", *self.distinct(2, argument))),
            (0.5, "", lambda: _call("DifferentIndividualsAtom", *self.distinct(2, argument))),
            (1, "data", lambda: _call("DataPropertyAtom", self.data_property(), argument(), self.literal())),
        )

    def non_el_axiom(self):
        """The sorts of axiom that real, nearly-EL ontologies have, and now and then any other."""

        def restriction():
            return self.pick(
                (4, "", lambda: _call("ObjectAllValuesFrom", self.role(), self.concept(1, ""))),
                (3, "", lambda: _call("ObjectUnionOf", *self.few(self.named))),
                (2, "", lambda: self.cardinality("Object", self.simple_role(), self.named())),
                (1, "", lambda: _call("ObjectSomeValuesFrom", _inverse(self.vocabulary.simple[0]), self.named())),
                (1, "", lambda: _call("ObjectHasValue", self.role(), self.individual())),
                (1, "", self.data_restriction),
            )

        def definition(conjunct):
            return _call("EquivalentClasses", self.named(), _call("ObjectIntersectionOf", self.named(), conjunct))

        return self.pick(
            (8, "", lambda: _call("SubClassOf", self.named(), restriction())),
            (3, "", lambda: definition(restriction())),
            (1, "", lambda: definition(_call("ObjectComplementOf", self.named()))),
            (1, "", lambda: _call("EquivalentClasses", self.named(), restriction())),
            (2, "", lambda: _call("InverseObjectProperties", *self.rng.sample(self.vocabulary.simple, 2))),
            (2, "", lambda: _call("FunctionalObjectProperty", self.simple_role())),
            (1, "", self.disjoint_union),
            (3, "", self.axiom),
        )
