cimport cython

from more.owl.containers cimport Map
from more.owl.strings cimport Strings
from more.owl.writers.sink cimport Sink, has_local_name


@cython.final
cdef class Abbreviations:
    cdef Strings _strings
    cdef list _names, _namespaces
    cdef Map _prefix_by_iri

    cdef bint shortens(self, int iri) except -1
    @cython.locals(namespace=bytes)
    cdef int write(self, int iri, Sink sink) except -1
    @cython.locals(prefix=int)
    cdef int _prefix(self, int iri) except -1
