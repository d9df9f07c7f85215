"""The triples of owlready2 as an ontology."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any

import owlready2

from more.owl.control import Control
from more.owl.loading import load_text
from more.owl.ontology import Ontology

SOURCE = "<owlready2>"


def load_quadstore(source: Any, control: Control) -> Ontology:  # noqa: ANN401
    """A world, or an ontology with those that it imports."""
    is_world = isinstance(source, owlready2.World)
    return load_stores([source] if is_world else source.indirectly_imported_ontologies(), control)


def load_stores(stores: Iterable[Any], control: Control) -> Ontology:
    """Imports are left out: owlready2 has loaded them, and nothing is to be fetched."""

    def is_wanted(graph: object, subject: int, predicate: int, value: object, datatype: object) -> bool:
        control.poll()
        return bool(predicate != owlready2.owl_imports)

    stream = BytesIO()
    for store in stores:
        unchanged = {} if isinstance(store, owlready2.World) else {"commit": False}
        store.save(stream, format="ntriples", filter=is_wanted, **unchanged)
    text = stream.getvalue().decode().replace("\r", r"\r")  # the one character in a literal that it fails to escape
    ontology = load_text(text, source=SOURCE, control=control) if text else Ontology()
    # The lines are those of a text that nobody has seen.
    ontology.lines.fill(0)
    ontology.omissions[:] = [omission._replace(line=0) for omission in ontology.omissions]
    return ontology
