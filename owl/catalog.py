"""XML catalogs as Protégé and ROBOT use them: a map from the IRIs of imports to files."""

from pathlib import Path
from urllib.parse import unquote, urlsplit
from xml.parsers import expat

from more.owl import streams
from more.owl.control import Control
from more.owl.errors import InputError

DEFAULT_NAME = "catalog-v001.xml"


def local_path(reference: str, folder: Path) -> Path | None:
    """The file that a `file:` IRI or a relative reference names. None for any other IRI."""
    scheme, colon, _ = reference.partition(":")
    is_drive = len(scheme) == 1
    if not colon or is_drive or "/" in scheme:
        # Protégé escapes these references, and people who write them by hand do not.
        return folder / (reference if is_file(folder / reference) else unquote(reference))
    if scheme.lower() != "file":
        return None
    try:
        parts = urlsplit(reference)
    except ValueError:
        return None
    if parts.netloc not in ("", "localhost"):
        return None
    path = unquote(parts.path)
    return folder / (path[1:] if path[2:3] == ":" else path)


def is_file(path: Path) -> bool:
    """`Path.is_file`, for paths from a document, which may be too long or out of reach."""
    try:
        return path.is_file()
    except OSError:
        return False


class Catalog:
    """The `uri` entries of one catalog file, at any depth. A later entry wins."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._entries: dict[str, str] = {}
        self._bases = [""]
        parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._bases.pop()
        try:
            with path.open("rb") as file:
                parser.ParseFile(streams.decode(file, str(path), Control()))
        except OSError as error:
            raise streams.unreadable(str(path), error) from None
        except expat.ExpatError as error:
            cause = f"the catalog is not well-formed XML: {expat.ErrorString(error.code)}"
            raise InputError(str(path), error.lineno, cause) from None

    def target(self, iri: str) -> str | None:
        """What the IRI is mapped to: a reference relative to the catalog's folder, or another IRI."""
        return self._entries.get(iri)

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        base = _join(self._bases[-1], attributes.get("xml:base", ""))
        self._bases.append(base)
        if element.rpartition(":")[2] == "uri" and "name" in attributes and "uri" in attributes:
            self._entries[attributes["name"]] = _join(base, attributes["uri"])


def _join(base: str, reference: str) -> str:
    if not reference:
        return base
    if ":" in reference or reference.startswith("/"):
        return reference
    return base[: base.rfind("/") + 1] + reference
