"""The result of classifying properties."""

import os
from typing import NamedTuple

from more.arguments import PathName
from more.destination import Destination
from more.services.writing import format_of, write_hierarchies
from more.taxonomy import Taxonomy
from more.text import counted
from more.writers import Format


class PropertyTaxonomy(Taxonomy):
    """A `Taxonomy` of properties, with the top and bottom properties in the place of owl:Thing and owl:Nothing."""

    def write(self, path: PathName, *, format: Format | None = None) -> None:
        """Write a file, whole or not at all. The format follows from `.ofn` or `.tsv` unless it is given."""
        if format == "tree" or format not in (None, "ofn", "tsv"):
            raise ValueError(f"format must be 'ofn' or 'tsv', not {format!r}")
        chosen = format or format_of(os.fspath(path))
        destination = Destination(path)
        destination.refuse_to_overwrite(document.source for document in self._ontology.documents)
        with destination.open() as file:
            write_hierarchies(file, self._ontology.terms, [self._order], chosen, self.complete)

    def __repr__(self) -> str:
        size = counted(len(self), "property", "properties")
        return f"<Taxonomy of {size}, {'' if self.complete else 'in'}complete>"


class PropertyHierarchies(NamedTuple):
    """One IRI can name a property of each kind, so the two are kept apart."""

    object_properties: Taxonomy
    data_properties: Taxonomy
