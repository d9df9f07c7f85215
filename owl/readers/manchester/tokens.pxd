cimport cython

from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.readers.manchester.lexicon cimport Lexicon
from more.owl.readers.manchester.scanner cimport Token, is_word


@cython.final
cdef class Tokens:
    cdef readonly Lexicon lexicon
    cdef Control control
    cdef int position
    cdef Vector _tokens, _values, _lines

    cdef int append(self, int token, int value, int line) except -1
    cdef int peek(self, int offset) noexcept
    cdef int value(self, int offset) noexcept
    cdef int line(self, int offset) noexcept
    cdef str keyword(self, int offset)
    cdef bint begins_line(self, int offset) noexcept
    cdef int rewind(self) except -1
    cdef int advance(self) except -1
    cdef bint accept(self, int token) except -1
    cdef int take(self, int token, str description) except -1
    cdef int name(self, str description) except -1
