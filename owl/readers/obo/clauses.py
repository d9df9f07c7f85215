"""An OBO document between parsing and translation."""

import cython

from more.owl.containers import Vector
from more.owl.errors import InputError

if not cython.compiled:
    from more.owl.readers.obo.keywords import new_words


class Clauses:
    """Tag-value lines, numbered in order, whose parts are words: numbers in `words`.

    A clause has at least one value. Its qualifiers are pairs of a key and a value; a list of xrefs counts
    as qualifiers with the key `xref`, and an xref's description as one with the key `name`.
    The parser pushes onto `values` and `qualifiers`, then calls `close`.
    """

    def __init__(self, source: str) -> None:
        self.source = source
        self.words = new_words()
        self.stanzas = Vector()  # HEADER, TERM, TYPEDEF or INSTANCE
        self.subjects = Vector()  # the stanza's id
        self.tags = Vector()
        self.lines = Vector()
        self.values = Vector()
        self.qualifiers = Vector()
        self._value_starts = Vector([0])
        self._qualifier_starts = Vector([0])

    def close(self, stanza: int, subject: int, tag: int, line: int) -> None:
        self.stanzas.push(stanza)
        self.subjects.push(subject)
        self.tags.push(tag)
        self.lines.push(line)
        self._value_starts.push(self.values.size)
        self._qualifier_starts.push(self.qualifiers.size)

    def discard(self) -> None:
        """Forget what was pushed since the last `close`."""
        self.values.truncate(self._value_starts.last())
        self.qualifiers.truncate(self._qualifier_starts.last())

    def pending(self) -> int:
        """How many values were pushed since the last `close`."""
        return self.values.size - self._value_starts.last()

    def count(self, clause: int) -> int:
        return self._value_starts.at(clause + 1) - self._value_starts.at(clause)

    def value(self, clause: int, index: int) -> int:
        return self.values.at(self._value_starts.at(clause) + index)

    def text(self, clause: int, index: int) -> str:
        return self.words.get(self.value(clause, index))

    def qualifiers_start(self, clause: int) -> int:
        return self._qualifier_starts.at(clause)

    def qualifiers_end(self, clause: int) -> int:
        return self._qualifier_starts.at(clause + 1)

    def qualifier(self, clause: int, key: int) -> int:
        """The first value for the key, or -1."""
        for i in range(self.qualifiers_start(clause), self.qualifiers_end(clause), 2):
            if self.qualifiers.at(i) == key:
                return self.qualifiers.at(i + 1)
        return -1

    def error(self, clause: int, cause: str, advice: str) -> InputError:
        return InputError(self.source, self.lines.at(clause), cause, advice)
