cimport cython

from more.owl.strings cimport Strings

cdef enum:
    CAPACITY = 1 << 18


cdef bint is_plain_iri(Strings strings, int string) noexcept
cdef bint is_plain_text(Strings strings, int string) noexcept
cdef bint has_scheme(Strings strings, int string) noexcept
cdef bint has_local_name(Strings strings, int string, bytes namespace) noexcept
cdef int checksum(Strings strings, int string) noexcept


@cython.final
cdef class Escapes:
    cdef unsigned char[256] is_escaped
    cdef list replacements


@cython.final
cdef class Sink:
    cdef object stream
    cdef Strings strings
    cdef Py_ssize_t used
    cdef long long flushed
    cdef char[CAPACITY] buffer

    cdef int put(self, const char* data, Py_ssize_t length) except -1
    cdef int text(self, bytes text) except -1
    cdef int string(self, int string) except -1
    cdef int tail(self, int string, int start) except -1
    cdef int escaped(self, int string, Escapes escapes) except -1
    cdef int line(self, int depth) except -1
    cdef long long size(self) noexcept
    cdef int flush(self) except -1
