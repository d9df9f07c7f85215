"""Realizations and property hierarchies as text, in an order that depends on the IRIs alone."""

from collections.abc import Iterable, Iterator
from pathlib import PurePath
from typing import BinaryIO, Literal

from more.errors import OutputError
from more.navigation import followers
from more.owl.kinds import Kind
from more.owl.rendering import render
from more.owl.terms import Terms
from more.reasoners.taxonomy import Order
from more.services.realization import Facts
from more.writers.axioms import escape_iri

Format = Literal["ofn", "tsv"]

_TSV_ESCAPES = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r"})


def format_of(path: str) -> Format:
    suffix = PurePath(path).suffix.lower()
    if suffix not in ("", ".ofn", ".tsv"):
        raise OutputError(f"{path}: no format goes with {suffix}\n  End the name in .ofn or .tsv, or give the format.")
    return "tsv" if suffix == ".tsv" else "ofn"


def write_realization(stream: BinaryIO, terms: Terms, facts: Facts, format: Format, is_complete: bool) -> None:
    _write(stream, _realization_lines(_Names(terms), facts, format == "tsv"), format, is_complete)


def write_hierarchies(
    stream: BinaryIO, terms: Terms, orders: Iterable[Order], format: Format, is_complete: bool
) -> None:
    lines = (line for order in orders for line in _hierarchy_lines(_Names(terms), order, format == "tsv"))
    _write(stream, lines, format, is_complete)


class _Names(dict[int, str]):
    """The text of each entity, without its angle brackets."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms

    def __missing__(self, term: int) -> str:
        iri = self.terms.iri(term)
        self[term] = name = escape_iri(iri)
        if name != iri and self.terms.find(self.terms.kind(term), name) >= 0:
            raise OutputError(f"two entities would be written as <{name}>\n  Rename {iri!r}: it is no IRI.")
        return name


def _write(stream: BinaryIO, lines: Iterable[str], format: Format, is_complete: bool) -> None:
    if format == "ofn":
        stream.write(b"" if is_complete else b"# These axioms are entailed, but some may be missing.\n")
        stream.write(b"Ontology(\n")
    stream.writelines(f"{line}\n".encode() for line in lines)
    if format == "ofn":
        stream.write(b")\n")


def _realization_lines(names: _Names, facts: Facts, is_tsv: bool) -> Iterator[str]:
    terms = names.terms
    for individual in sorted(facts.types, key=names.__getitem__):
        name = names[individual]
        for cls in sorted(map(names.__getitem__, facts.direct_types[individual])):
            yield f"{name}\ttype\t{cls}" if is_tsv else f"ClassAssertion(<{cls}> <{name}>)"
        if facts.aliases is not None:
            first, *others = aliases = sorted(map(names.__getitem__, facts.aliases[individual]))
            if is_tsv and name != first:
                yield f"{name}\tsame\t{first}"
            elif not is_tsv and others and name == first:
                yield f"SameIndividual(<{'> <'.join(aliases)}>)"
        lines = []
        for prop, value in (facts.values or {}).get(individual, ()):
            if terms.kind(value) != Kind.LITERAL:
                text = names[value] if is_tsv else f"ObjectPropertyAssertion(<{names[prop]}> <{name}> <{names[value]}>)"
            elif is_tsv:
                text = render(terms, value).translate(_TSV_ESCAPES)
            else:
                text = f"DataPropertyAssertion(<{names[prop]}> <{name}> {render(terms, value)})"
            lines.append(f"{name}\t{names[prop]}\t{text}" if is_tsv else text)
        yield from sorted(lines)


def _hierarchy_lines(names: _Names, order: Order, is_tsv: bool) -> Iterator[str]:
    sort = "Object" if names.terms.kind(order.classes[order.top]) == Kind.OBJECT_PROPERTY else "Data"
    members, equivalents = [names[term] for term in order.classes], followers(order)
    for position, name in enumerate(members):
        others = [members[other] for other in equivalents.row(position)]
        if is_tsv:
            yield from (f"{other}\tsame\t{name}" for other in others)
        elif others:
            yield f"Equivalent{sort}Properties(<{'> <'.join([name, *others])}>)"
        for parent in map(members.__getitem__, order.parents.row(position)):
            yield f"{name}\tsub\t{parent}" if is_tsv else f"Sub{sort}PropertyOf(<{name}> <{parent}>)"
