cimport cython

from more.owl.containers cimport Bits, Map, Vector, pair
from more.reasoners.saturation.contexts cimport Contexts


@cython.final
cdef class Variants:
    cdef Vector _contexts, _atoms, _depths, _children, _siblings

    cdef int _index(self, Contexts contexts, Vector live) except -1
    cdef int _add_child(self, int node, int atom) except -1
    cdef bint exist(self, int core) noexcept nogil
    cdef int best(self, int core, Bits offered, Vector todo) except -1 nogil
