"""One reader for each syntax. Each is imported only when a document needs it."""

import io
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from more.owl.control import Control
from more.owl.ontology import Ontology
from more.owl.sniffing import sniff
from more.owl.streams import Chunks

if TYPE_CHECKING:
    from more.owl.readers.rdf import Graph

RDF_SYNTAXES = ("rdfxml", "turtle")


def read_document(
    text: Chunks, path: Path | None, ontology: Ontology, document: int, control: Control
) -> "Graph | None":
    """Read one document in whatever syntax it has.

    RDF gives a graph, for `rdf.translate` once the declarations of every import are known. The others give None.
    """
    header = ontology.documents[document]
    header.syntax = syntax = sniff(text, header.source)
    stream = io.BufferedReader(text)
    if syntax in RDF_SYNTAXES:
        from more.owl.readers import rdf

        base_iri = header.location.iri
        return rdf.parse(stream, syntax, base_iri, ontology, document, control)
    import_module(f"{__name__}.{syntax}").read(stream, ontology, document, control)
    return None
