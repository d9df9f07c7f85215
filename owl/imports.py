"""Finds the files of imported ontologies. Nothing is fetched from the network."""

from contextlib import suppress
from pathlib import Path

from more.owl import streams
from more.owl.catalog import DEFAULT_NAME, Catalog, is_file, local_path
from more.owl.control import Control
from more.owl.documents import Document, Import
from more.owl.errors import InputError
from more.owl.ontology import Ontology
from more.owl.readers import read_document

_ONTOLOGY_SUFFIXES = {".owl", ".ofn", ".owx", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".obo", ".fss"}
_COMPRESSION_SUFFIXES = {".gz", ".bz2", ".xz"}
_HEADER_SIZE = 1 << 18


class Locator:
    """Tries the catalog, the ontologies already read, the IRI as a file, then the importer's neighbours."""

    def __init__(self, catalog: Path | None, control: Control) -> None:
        self._given_catalog = None if catalog is None else Catalog(catalog)
        self._control = control
        self._catalog_by_folder: dict[Path, Catalog | None] = {}
        self._header_by_file: dict[Path, Document] = {}

    def locate(
        self, wanted: Import, source: str, importer: Path | None, home: Path | None, loaded: list[Document]
    ) -> Path | None:
        """The file to read for an import, or None if it is among the `loaded` documents."""
        iri = wanted.iri

        def failure(advice: str) -> InputError:
            return InputError(source, wanted.line, f"cannot load the import {iri}", advice)

        catalog = self._catalog(home)
        if catalog is not None and (target := catalog.target(iri)) is not None:
            path = local_path(target, catalog.path.parent)
            if path is not None and is_file(path):
                return path
            if not _naming(iri, loaded):
                fault = "is not a local file" if path is None else "does not exist"
                raise failure(f"{catalog.path} maps it to {path or target}, which {fault}.\nCorrect that entry.")
        if _naming(iri, loaded):
            return None
        folder = Path() if importer is None else importer.parent
        if (path := local_path(iri, folder)) is not None and is_file(path):
            return path

        neighbours = [] if importer is None else self._neighbours(iri, folder) or self._neighbours(iri, home or folder)
        if len(neighbours) == 1:
            return neighbours[0]
        advice = (
            f"Map it to a file in {catalog.path if catalog else DEFAULT_NAME}, or pass another catalog with --catalog."
        )
        if neighbours:
            raise failure(f"Several files have that IRI: {', '.join(map(str, neighbours))}.\n{advice}")
        cause = f"It is not in {catalog.path}" if catalog else f"There is no {DEFAULT_NAME}"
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
            if found := _naming(iri, [self._header(path) for path in candidates]):
                return [Path(header.source) for header in found]
        return []

    def _header(self, path: Path) -> Document:
        """What the beginning of a file says about its ontology."""
        if path not in self._header_by_file:
            self._control.poll()
            scratch, unwatched = Ontology(keep_labels=False), Control()
            document = scratch.open_document(str(path))
            with suppress(InputError, OSError), path.open("rb") as file:
                head = streams.decode(file, str(path), unwatched).peek(_HEADER_SIZE)
                read_document(streams.Chunks(iter([head])), path, scratch, document, unwatched)
            self._header_by_file[path] = scratch.documents[document]
        return self._header_by_file[path]


def _naming(iri: str, documents: list[Document]) -> list[Document]:
    """The documents that an import of the IRI may mean (OWL 2 Syntax, section 3.4)."""
    return [document for document in documents if iri in (document.ontology_iri, document.version_iri)]


def _may_be_ontology(path: Path) -> bool:
    unpacked = path.with_suffix("") if path.suffix in _COMPRESSION_SUFFIXES else path
    return unpacked.suffix.lower() in _ONTOLOGY_SUFFIXES and is_file(path)
