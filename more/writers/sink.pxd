cimport cython

from more.owl.strings cimport Strings

cdef enum:
    CAPACITY = 1 << 18


cdef bint is_plain_iri(Strings strings, int string) noexcept


@cython.final
cdef class Sink:
    cdef object stream
    cdef Strings strings
    cdef Py_ssize_t used
    cdef char[CAPACITY] buffer

    cdef int put(self, const char* data, Py_ssize_t length) except -1
    cdef int text(self, bytes text) except -1
    cdef int string(self, int string) except -1
    cdef int flush(self) except -1
