"""What a document says besides its axioms."""

from typing import NamedTuple


class Import(NamedTuple):
    iri: str
    line: int


class Omission(NamedTuple):
    """Logical content that a reader could not turn into an axiom."""

    source: str
    line: int
    cause: str


class Document:
    """The header of one ontology document."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.syntax = ""
        self.ontology_iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[Import] = []
        self.prefixes: dict[str, str] = {}  # by name, without the colon
        self.annotations: list[int] = []  # ANNOTATION terms
