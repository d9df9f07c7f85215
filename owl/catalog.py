"""XML catalogs as Protégé and ROBOT use them: a map from the IRIs of imports to their documents."""

from typing import NamedTuple
from xml.parsers import expat

from more.owl import limits
from more.owl.control import Control
from more.owl.errors import InputError
from more.owl.locations import Location, is_relative

DEFAULT_NAME = "catalog-v001.xml"


class Target(NamedTuple):
    reference: str  # an IRI, or a path from the catalog's folder
    catalog: Location


class Catalog:
    """A catalog file, and those that it names by `nextCatalog` (OASIS XML Catalogs 1.1, section 7.2.2)."""

    def __init__(self, location: Location, control: Control) -> None:
        self._files: dict[str, _CatalogFile] = {}
        pending = [location]
        while pending:
            current = pending.pop()
            if current.identity() not in self._files:
                file = self._files[current.identity()] = _CatalogFile(current, control)
                # Section 8: a further catalog that cannot be had is passed over.
                pending += [found for found in map(current.beside, reversed(file.further)) if found and found.exists()]

    def target(self, iri: str) -> Target | None:
        for file in self._files.values():
            if (reference := file.reference(iri)) is not None:
                return Target(reference, file.location)
        return None


class _CatalogFile:
    """Entries count at any depth. Of two for one IRI the later wins, as in ROBOT."""

    def __init__(self, location: Location, control: Control) -> None:
        self.location = location
        self.further: list[str] = []
        self._entries: dict[str, str] = {}
        self._rewrites: dict[str, str] = {}
        self._bases = [""]
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._bases.pop()
        try:
            with location.text(control) as text:
                parser.ParseFile(text)
        except expat.ExpatError as error:
            cause = f"the catalog is not well-formed XML: {expat.ErrorString(error.code)}"
            raise InputError(
                location.name, error.lineno, cause, "Correct it, or name another with --catalog."
            ) from None

    def reference(self, iri: str) -> str | None:
        if iri in self._entries:
            return self._entries[iri]
        start = max(filter(iri.startswith, self._rewrites), key=len, default=None)
        return None if start is None else self._rewrites[start] + iri.removeprefix(start)

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        if len(self._bases) > limits.NESTING_DEPTH:
            raise limits.too_deep(self.location.name, self._parser.CurrentLineNumber)
        base = _join(self._bases[-1], attributes.get("xml:base", ""))
        self._bases.append(base)
        match element.rpartition(":")[2], attributes:
            case "uri", {"name": name, "uri": reference}:
                self._entries[name] = _join(base, reference)
            case "rewriteURI", {"uriStartString": start, "rewritePrefix": prefix}:
                self._rewrites[start] = _join(base, prefix)
            case "nextCatalog", {"catalog": reference}:
                self.further.append(_join(base, reference))


def _join(base: str, reference: str) -> str:
    if not reference:
        return base
    if not is_relative(reference) or reference.startswith("/") or reference[1:2] == ":":
        return reference
    return base[: base.rfind("/") + 1] + reference
