"""Readers of RDF: from RDF/XML or Turtle to a graph, and from the graphs of an imports closure to axioms."""

from collections.abc import Sequence
from typing import BinaryIO

from more.owl.control import Control
from more.owl.ontology import Ontology
from more.owl.readers.rdf.axioms import AxiomMapper
from more.owl.readers.rdf.graph import Graph
from more.owl.readers.rdf.signature import Signature

__all__ = ["Graph", "parse", "translate"]


def parse(stream: BinaryIO, syntax: str, base_iri: str, ontology: Ontology, document: int, control: Control) -> Graph:
    """Read the triples of a document in "rdfxml" or "turtle", and fill in its IRIs, imports and prefixes."""
    graph = Graph(ontology, document, control)
    if syntax == "rdfxml":
        from more.owl.readers.rdf.rdfxml import RdfXmlParser

        RdfXmlParser(stream, base_iri, graph).parse()
    elif syntax == "turtle":
        from more.owl.readers.rdf.turtle import TurtleParser

        TurtleParser(stream, base_iri, graph).parse()
    else:
        raise ValueError(f"not an RDF syntax: {syntax}")
    graph.finish()
    return graph


def translate(graphs: Sequence[Graph], ontology: Ontology, control: Control, context: Ontology | None = None) -> None:
    """Add the axioms of the graphs, once every document of the closure is read.

    The entities of the other documents, and those of `context`, count as declared.
    """
    if not graphs:
        return
    signature = Signature(ontology.terms, control)
    signature.adopt(ontology)
    if context is not None:
        signature.adopt(context)
    signature.read(list(graphs))
    for graph in graphs:
        AxiomMapper(graph, signature).add_axioms()
