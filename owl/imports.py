"""Finds the files of imported ontologies. Nothing is fetched from the network."""

from contextlib import suppress
from pathlib import Path

from more.owl import streams
from more.owl.catalog import DEFAULT_NAME, Catalog, is_file, local_path
from more.owl.control import Control
from more.owl.documents import Document, Import
from more.owl.errors import InputError
from more.owl.ontology import Ontology
from more.owl.readers import RDF_SYNTAXES, read_document

_ONTOLOGY_SUFFIXES = {".owl", ".ofn", ".owx", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".obo", ".fss"}
_COMPRESSION_SUFFIXES = {".gz", ".bz2", ".xz"}
_HEADER_SIZE = 1 << 18


class Locator:
    """Tries the catalog, the IRI as a file, then the importer's neighbours."""

    def __init__(self, catalog: Path | None, control: Control) -> None:
        self._given_catalog = None if catalog is None else Catalog(catalog)
        self._control = Control(listener=lambda *_: control.poll())  # a search is no progress
        self._catalog_by_folder: dict[Path, Catalog | None] = {}
        self._headers: dict[tuple[Path, int | None], Document] = {}

    def locate(self, wanted: Import, source: str, importer: Path | None, home: Path | None) -> Path:
        """The file for an import. `home` is the folder of the file at the root of the closure."""
        iri = wanted.iri

        def failure(advice: str) -> InputError:
            return InputError(source, wanted.line, f"cannot load the import {iri}", advice)

        catalog = self._catalog(home)
        if catalog is not None and (target := catalog.target(iri)) is not None:
            path = local_path(target, catalog.path.parent)
            if path is not None and is_file(path):
                return path
            fault = "is not a local file" if path is None else "does not exist"
            raise failure(f"{catalog.path} maps it to {path or target}, which {fault}.\nCorrect that entry.")
        folder = Path() if importer is None else importer.parent
        if (path := local_path(iri, folder)) is not None and is_file(path):
            return path

        neighbours = [] if importer is None else self._neighbours(iri, folder) or self._neighbours(iri, home or folder)
        if len(neighbours) == 1:
            return neighbours[0]
        advice = f"Map it to a file in {'the catalog' if catalog else DEFAULT_NAME}, or name a catalog with --catalog."
        if neighbours:
            raise failure(f"Several files have that IRI: {', '.join(map(str, neighbours))}.\n{advice}")
        cause = f"It is not in {catalog.path}" if catalog else "There is no catalog"
        raise failure(f"{cause}, no file nearby has that IRI, and imports are not downloaded.\n{advice}")

    def _catalog(self, home: Path | None) -> Catalog | None:
        if self._given_catalog is not None or home is None:
            return self._given_catalog
        if home not in self._catalog_by_folder:
            path = home / DEFAULT_NAME
            self._catalog_by_folder[home] = Catalog(path) if is_file(path) else None
        return self._catalog_by_folder[home]

    def _neighbours(self, iri: str, folder: Path) -> list[Path]:
        """The files in a folder that hold that ontology. Among several, one named as in the IRI wins."""
        try:
            files = sorted(path for path in folder.iterdir() if _may_be_ontology(path))
        except OSError:
            return []
        name = iri.rstrip("/#").rpartition("/")[2]
        for candidates in ([path for path in files if path.name == name], files):
            if found := [path for path in candidates if self._holds(path, iri, name)]:
                return found
        return []

    def _holds(self, path: Path, iri: str, name: str) -> bool:
        header = self._header(path, _HEADER_SIZE)
        # RDF has no header as such, so only a whole document tells its IRI. Few are worth reading for that.
        if header.syntax in RDF_SYNTAXES and header.ontology_iri is None and name.encode() in self._head(path):
            header = self._header(path, None)
        return iri in (header.ontology_iri, header.version_iri)

    def _header(self, path: Path, size: int | None) -> Document:
        """What a file, or the first `size` bytes of its text, say about its ontology."""
        if (path, size) not in self._headers:
            scratch = Ontology(keep_labels=False)
            document = scratch.open_document(str(path))
            with suppress(InputError, OSError), path.open("rb") as file:
                text = streams.decode(file, str(path), self._control)
                if size is not None:
                    text = streams.Chunks(iter([text.peek(size)]))
                read_document(text, path, scratch, document, self._control)
            self._headers[path, size] = scratch.documents[document]
        return self._headers[path, size]

    def _head(self, path: Path) -> bytes:
        with suppress(InputError, OSError), path.open("rb") as file:
            return streams.decode(file, str(path), self._control).peek(_HEADER_SIZE)
        return b""


def _may_be_ontology(path: Path) -> bool:
    unpacked = path.with_suffix("") if path.suffix in _COMPRESSION_SUFFIXES else path
    return unpacked.suffix.lower() in _ONTOLOGY_SUFFIXES and is_file(path)
