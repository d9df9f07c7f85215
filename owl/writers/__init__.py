"""Writers of ontology documents. The text depends on what is written alone, not on the order or syntax it came in."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING, BinaryIO, Literal

from more.owl.errors import MoreError

if TYPE_CHECKING:
    from more.owl.containers import Vector
    from more.owl.control import Control
    from more.owl.documents import Document
    from more.owl.terms import Terms

Syntax = Literal["ofn", "owx", "owl", "ttl"]  # functional syntax, OWL/XML, RDF/XML and Turtle, as ROBOT names them

SYNTAX_BY_SUFFIX: dict[str, Syntax] = {".ofn": "ofn", ".owx": "owx", ".owl": "owl", ".rdf": "owl", ".ttl": "ttl"}
COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz")


class UnwritableError(MoreError):
    """The syntax cannot express something. It is raised before any text is written."""


def suffix_of(path: str) -> str:
    """The suffix that tells the format, in lower case: the last but for that of a compression."""
    name = PurePath(path.lower())
    return (name.with_suffix("") if name.suffix in COMPRESSION_SUFFIXES else name).suffix


def syntax_for(path: str) -> Syntax | None:
    return SYNTAX_BY_SUFFIX.get(suffix_of(path))


def write(
    stream: BinaryIO,
    terms: "Terms",
    header: "Document",
    axioms: "Vector",
    syntax: Syntax,
    control: "Control",
    *,
    annotations: "Vector | None" = None,
    imported: "Vector | None" = None,
    comments: Sequence[str] = (),
) -> None:
    """Write one document. The axioms may come in any order, and more than once.

    `annotations` holds a SET for each axiom, as in `Ontology`. `imported` lists the entities that the header's imports
    declare, which RDF then need not declare again. `comments` are lines for the top of the file.
    """
    from more.owl.rendering import render

    sets = [7] * len(axioms) if annotations is None else annotations
    lines = [f"# {comment}" for comment in comments]
    lines += [f"Prefix({name}:=<{namespace}>)" for name, namespace in sorted(header.prefixes.items())]
    lines.append("Ontology(" + " ".join(f"<{iri}>" for iri in (header.ontology_iri, header.version_iri) if iri))
    lines += [f"Import(<{wanted.iri}>)" for wanted in header.imports]
    lines += sorted(render(terms, annotation) for annotation in header.annotations)
    lines += sorted({render(terms, axiom, annotations=set_) for axiom, set_ in zip(axioms, sets, strict=True)})
    if syntax != "ofn":
        raise UnwritableError(f"there is no writer for {syntax}")
    stream.write("\n".join([*lines, ")\n"]).encode())
