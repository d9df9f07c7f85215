"""Reads documents and their imports closure into one ontology."""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from more.owl import streams
from more.owl.control import Control
from more.owl.ontology import Ontology
from more.owl.readers import read_document

if TYPE_CHECKING:
    from more.owl.readers.rdf import Graph

PathName = str | os.PathLike[str]


def load(
    sources: PathName | Iterable[PathName],
    *,
    control: Control | None = None,
    catalog: PathName | None = None,
    keep_annotations: bool = False,
    keep_labels: bool = True,
    context: Ontology | None = None,
) -> Ontology:
    """Merge files and all that they import. The files given come first in `Ontology.documents`.

    `catalog` replaces the `catalog-v001.xml` beside each file. With a `context`, the result shares that
    ontology's terms, and its entities count as declared.
    """
    paths = [Path(sources)] if isinstance(sources, str | os.PathLike) else [Path(source) for source in sources]
    loader = _Loader(control, catalog, keep_annotations, keep_labels, context)
    loader.control.begin("read", sum(map(_size, paths)))
    for path in paths:
        loader.read_file(path, path.parent)
    return loader.finish()


def load_text(
    text: str,
    *,
    source: str = "<text>",
    control: Control | None = None,
    catalog: PathName | None = None,
    keep_annotations: bool = False,
    keep_labels: bool = True,
    context: Ontology | None = None,
) -> Ontology:
    """`load` for a document in a string. It lies in no folder, so imports need `catalog` or a `file:` IRI."""
    data = text.removeprefix("\ufeff").encode(errors="surrogatepass")
    loader = _Loader(control, catalog, keep_annotations, keep_labels, context)
    loader.control.begin("read", len(data))
    loader.read(streams.Chunks(streams.chunks(io.BytesIO(data), source, loader.control)), source, None, None)
    return loader.finish()


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError as error:
        raise streams.unreadable(str(path), error) from None


class _Loader:
    def __init__(
        self,
        control: Control | None,
        catalog: PathName | None,
        keep_annotations: bool,
        keep_labels: bool,
        context: Ontology | None,
    ) -> None:
        self.control = control or Control()
        self.ontology = Ontology(keep_annotations, keep_labels, None if context is None else context.terms)
        self._context = context
        self._catalog = None if catalog is None else Path(catalog)
        self._graphs: list[Graph] = []
        self._files: set[Path] = set()
        self._iris: set[str | None] = set()  # either IRI of an ontology imports it (OWL 2 Syntax, section 3.4)
        self._places: list[tuple[Path | None, Path | None]] = []  # by document: its file, and its root's folder
        if self._catalog is not None:
            _size(self._catalog)  # a mistyped name is an error even if nothing is imported

    def read_file(self, path: Path, home: Path | None) -> None:
        """Read a file, unless it has been read. `home` is the folder whose catalog serves its imports."""
        if path.resolve() in self._files:
            return
        self._files.add(path.resolve())
        try:
            file = path.open("rb")
        except OSError as error:
            raise streams.unreadable(str(path), error) from None
        with file:
            self.read(streams.decode(file, str(path), self.control), str(path), path, home)

    def read(self, text: streams.Chunks, source: str, path: Path | None, home: Path | None) -> None:
        index = self.ontology.open_document(source)
        self._places.append((path, home))
        graph = read_document(text, path, self.ontology, index, self.control)
        header = self.ontology.documents[index]
        self._iris |= {header.ontology_iri, header.version_iri}
        if graph is not None:
            self._graphs.append(graph)

    def finish(self) -> Ontology:
        if any(document.imports for document in self.ontology.documents):
            self._read_imports()
        if self._graphs:
            from more.owl.readers import rdf

            rdf.translate(self._graphs, self.ontology, self.control, self._context)
        return self.ontology

    def _read_imports(self) -> None:
        from more.owl.imports import Locator

        locator = Locator(self._catalog, self.control)
        # The lists grow meanwhile, so this is a breadth-first search.
        for document, (path, home) in zip(self.ontology.documents, self._places, strict=True):
            for wanted in document.imports:
                if wanted.iri in self._iris:
                    continue
                found = locator.locate(wanted, document.source, path, home)
                if found.resolve() not in self._files:
                    self.control.begin("read", _size(found))
                    self.read_file(found, home)
