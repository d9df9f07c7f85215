cimport cython

from more.owl.containers cimport Vector
from more.owl.readers.obo.keywords cimport new_words
from more.owl.strings cimport Strings


@cython.final
cdef class Clauses:
    cdef readonly str source
    cdef readonly Strings words
    cdef readonly Vector stanzas, subjects, tags, lines, values, qualifiers
    cdef Vector _value_starts, _qualifier_starts

    cdef int close(self, int stanza, int subject, int tag, int line) except -1
    cdef int discard(self) except -1
    cdef int pending(self) noexcept
    cdef int count(self, int clause) noexcept
    cdef int value(self, int clause, int index) noexcept
    cdef str text(self, int clause, int index)
    cdef int qualifiers_start(self, int clause) noexcept
    cdef int qualifiers_end(self, int clause) noexcept
    cdef int qualifier(self, int clause, int key) noexcept
    cdef object error(self, int clause, str cause, str advice)
