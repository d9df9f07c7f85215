"""Zip archives, read in place as folders. Nothing is ever unpacked to the disk."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from typing import BinaryIO
from urllib.parse import quote, unquote

from more.owl import streams
from more.owl.errors import InputError
from more.owl.locations import Held, Location, is_relative

_IS_ENCRYPTED = 1  # a flag of a member
# For the other methods, `zipfile` puts no bound on what one read unpacks to.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, NotImplementedError)


class Archive:
    def __init__(self, holder: Location) -> None:
        self.holder = holder

    def members(self) -> list["Member"]:
        """The files, but for the hidden ones that macOS and version control leave."""
        return [
            Member(self, name)
            for name in sorted(self.entries)
            if not any(part.startswith((".", "__MACOSX")) for part in name.split("/"))
        ]

    @cached_property
    def entries(self) -> dict[str, zipfile.ZipInfo]:
        with self._open() as archive:
            entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        # No member is read beyond its stated size, so this sum bounds the work.
        streams.check_unpacked_size(sum(entry.file_size for entry in entries), self.holder.size(), self.holder.name)
        return {posixpath.normpath(entry.filename.replace("\\", "/")).lstrip("/"): entry for entry in entries}

    def chunks(self, entry: zipfile.ZipInfo) -> Generator[bytes, None, None]:
        if entry.flag_bits & _IS_ENCRYPTED or entry.compress_type not in _METHODS:
            fault = "encrypted" if entry.flag_bits & _IS_ENCRYPTED else "compressed by a method other than deflate"
            raise InputError(self.holder.name, 0, f"the member {entry.filename} is {fault}", "Unpack the archive.")
        with self._open() as archive, archive.open(entry) as member:
            while chunk := member.read(streams.CHUNK):
                yield chunk

    @contextmanager
    def _open(self) -> Iterator[zipfile.ZipFile]:
        with self.holder.open() as file:
            try:
                with zipfile.ZipFile(file) as archive:
                    yield archive
            except _DAMAGE as error:
                cause = f"the zip archive is cut short or damaged: {error}"
                raise InputError(self.holder.name, 0, cause, "Copy or download it again.") from None


def open_archive(location: Location, content: streams.Chunks) -> Archive:
    """The archive at a location, of which `content` is a stream that nothing has been taken from."""
    if isinstance(location, Member):
        raise InputError(location.name, 0, "this is a zip archive within another", "Unpack the outer one.")
    # The directory of an archive stands at its end, and a pipe or a gzip stream cannot seek.
    if location.size():
        with location.open() as file:
            if file.read(2) == b"PK":
                return Archive(location)
    held = Held(content.readall(), location.name)
    held.iri, held.is_remote, held.path = location.iri, location.is_remote, location.path
    return Archive(held)


class Member(Location):
    def __init__(self, archive: Archive, name: str) -> None:
        holder = archive.holder
        self.archive, self._name = archive, posixpath.normpath(name)
        self.name = f"{holder.name}/{self._name}"
        self.iri = f"{holder.iri}/{quote(self._name, errors='surrogateescape')}"
        self.is_remote, self.path = holder.is_remote, holder.path

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        chunks = self.archive.chunks(self._entry())
        with closing(chunks):
            yield io.BufferedReader(streams.Chunks(chunks))

    def size(self) -> int:
        return self._entry().file_size

    def identity(self) -> str:
        return f"{self.archive.holder.identity()}/{self._name}"

    def exists(self) -> bool:
        return self._name in self.archive.entries

    def beside(self, reference: str) -> Location | None:
        inside = self.archive.holder.iri + "/"
        if reference.startswith(inside):  # a relative IRI, as a reader has resolved it
            member = Member(self.archive, unquote(reference.removeprefix(inside)))
            return member if member.exists() or not self.is_remote else None
        if is_relative(reference):
            folder = posixpath.dirname(self._name)
            unescaped = posixpath.join(folder, unquote(reference).replace("\\", "/"))
            return self.sibling(reference) or Member(self.archive, unescaped)
        return super().beside(reference)

    def sibling(self, name: str) -> Location | None:
        member = Member(self.archive, posixpath.join(posixpath.dirname(self._name), name))
        return member if member.exists() else None

    def siblings(self) -> list[Location]:
        """An archive is packed to be whole, so all its folders count."""
        return [*self.archive.members()]

    def packed_above(self, name: str) -> Location | None:
        return next(filter(None, (self.sibling("../" * up + name) for up in range(self._name.count("/") + 1))), None)

    def _entry(self) -> zipfile.ZipInfo:
        if not self.exists():
            raise InputError(self.name, 0, "the archive has no such member")
        return self.archive.entries[self._name]
