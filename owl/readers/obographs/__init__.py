"""The reader for OBO Graphs JSON. It inverts the translation from OWL of the obographs library, which ROBOT uses."""

from typing import BinaryIO

from more.owl.control import Control
from more.owl.ontology import Ontology
from more.owl.readers.json_stream import JsonStream
from more.owl.readers.obographs.graphs import GraphReader


def read(stream: BinaryIO, ontology: Ontology, document: int, control: Control) -> None:
    GraphReader(JsonStream(stream, ontology.documents[document].source, control), ontology, document, control).read()
