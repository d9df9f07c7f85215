"""A generated terminology in the style of SNOMED CT: EL with role groups, and a few axioms beyond it.

A disorder narrows the description of an earlier one, so that many subsumptions have to be inferred.
"""

from collections.abc import Iterator
from pathlib import Path
from random import Random

NAMESPACE = "http://example.org/terminology#"
SHARE_BY_AXIS = {"Structure": 0.15, "Lesion": 0.03, "Organism": 0.07}
ROLE_BY_AXIS = {"Structure": "locatedIn", "Lesion": "shows", "Organism": "causedBy"}
DEFINED_SHARE = 0.4
MAX_GROUPS = 3
CLASSES_PER_NON_EL_FAMILY = 400

Group = dict[str, int]  # a filler for each of some axes


def write(path: Path, classes: int, seed: int = 0) -> None:
    """Write about that many classes in the functional syntax. The same arguments give the same file."""
    with path.open("w", encoding="utf-8") as file:
        file.write(f"Prefix(:=<{NAMESPACE}>)\nOntology(<{NAMESPACE[:-1]}>\n")
        file.writelines(f"{axiom}\n" for axiom in _Generator(classes, seed).axioms())
        file.write(")\n")


def _some(role: str, filler: str) -> str:
    return f"ObjectSomeValuesFrom(:{role} {filler})"


def _all_of(*operands: str) -> str:
    return f"ObjectIntersectionOf({' '.join(operands)})" if len(operands) > 1 else operands[0]


def _declarations(*classes: str) -> Iterator[str]:
    return (f"Declaration(Class({name}))" for name in classes)


class _Generator:
    def __init__(self, classes: int, seed: int) -> None:
        self.random = Random(seed)
        self.size_by_axis = {axis: max(2, round(share * classes)) for axis, share in SHARE_BY_AXIS.items()}
        self.disorders = max(2, classes - sum(self.size_by_axis.values()))
        self.families = max(1, classes // CLASSES_PER_NON_EL_FAMILY)
        self.children: dict[tuple[str, int], list[int]] = {}

    def axioms(self) -> Iterator[str]:
        for role in (*ROLE_BY_AXIS.values(), "partOf", "hasGroup", "onSide"):
            yield f"Declaration(ObjectProperty(:{role}))"
        yield "TransitiveObjectProperty(:partOf)"
        yield "SubObjectPropertyOf(ObjectPropertyChain(:locatedIn :partOf) :locatedIn)"
        for axis in SHARE_BY_AXIS:
            yield from self.axis(axis)
        yield from self.disorder_hierarchy()
        yield from _declarations(":Left", ":Right", ":OneSided")
        yield "DisjointClasses(:Left :Right)"
        for family in range(self.families):
            yield from self.non_el_family(family)

    def earlier(self, number: int) -> int:
        """A parent, such that depth grows with the logarithm of size."""
        return self.random.randrange(number // 8, number // 3 + 1)

    def axis(self, axis: str) -> Iterator[str]:
        yield from _declarations(*(f":{axis}{number}" for number in range(self.size_by_axis[axis])))
        for number in range(1, self.size_by_axis[axis]):
            parent = self.earlier(number)
            self.children.setdefault((axis, parent), []).append(number)
            yield f"SubClassOf(:{axis}{number} :{axis}{parent})"
            if axis == "Structure" and self.random.random() < 0.1:
                yield f"SubClassOf(:{axis}{number} {_some('partOf', f':{axis}{self.earlier(number)}')})"

    def disorder_hierarchy(self) -> Iterator[str]:
        yield from _declarations(*(f":Disorder{number}" for number in range(self.disorders)))
        descriptions: list[list[Group]] = [[]]
        primitive_above = [0]
        for number in range(1, self.disorders):
            parent = self.earlier(number)
            descriptions.append(self.narrowed(descriptions[parent]))
            is_defined = self.random.random() < DEFINED_SHARE
            primitive_above.append(primitive_above[parent] if is_defined else number)
            # As in SNOMED CT, only the nearest primitive ancestor is stated.
            meaning = _all_of(f":Disorder{primitive_above[parent]}", *map(self.grouped, descriptions[number]))
            yield f"{'EquivalentClasses' if is_defined else 'SubClassOf'}(:Disorder{number} {meaning})"

    def narrowed(self, description: list[Group]) -> list[Group]:
        groups = [dict(group) for group in description]
        if not groups or (len(groups) < MAX_GROUPS and self.random.random() < 0.1):
            groups.append({})
        group = self.random.choice(groups) if groups[-1] else groups[-1]
        for axis in self.random.sample(list(SHARE_BY_AXIS), 2):
            if axis in group:
                group[axis] = self.random.choice(self.children.get((axis, group[axis]), [group[axis]]))
            else:
                group[axis] = self.random.randrange(self.size_by_axis[axis] // 20 + 1)
        return groups

    def grouped(self, group: Group) -> str:
        return _some("hasGroup", _all_of(*(_some(ROLE_BY_AXIS[axis], f":{axis}{n}") for axis, n in group.items())))

    def non_el_family(self, family: int) -> Iterator[str]:
        """Variants of one disorder. Lateral is under OneSided by cases; Confined and Leftward are under OnLeft."""
        disorder = f":Disorder{self.random.randrange(self.disorders // 2, self.disorders)}"
        variants = [f":{name}{family}" for name in ("OnLeft", "OnRight", "Lateral", "Confined", "Leftward")]
        left, right, lateral, confined, leftward = variants
        yield from _declarations(*variants)
        for variant, side in ((left, ":Left"), (right, ":Right")):
            yield f"EquivalentClasses({variant} {_all_of(disorder, _some('onSide', side))})"
            yield f"SubClassOf({variant} :OneSided)"
        yield f"SubClassOf({lateral} {_all_of(disorder, _some('onSide', 'ObjectUnionOf(:Left :Right)'))})"
        yield f"SubClassOf({confined} {_all_of(lateral, 'ObjectAllValuesFrom(:onSide ObjectComplementOf(:Right))')})"
        only_left = _all_of(_some("onSide", "owl:Thing"), "ObjectAllValuesFrom(:onSide :Left)")
        yield f"SubClassOf({leftward} {_all_of(disorder, only_left)})"
