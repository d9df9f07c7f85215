cimport cython

from more.owl.containers cimport Map, Table, Vector, pair
from more.owl.control cimport Control
from more.reasoners.normal.kinds cimport Atom
from more.reasoners.saturation.contexts cimport Contexts


@cython.final
cdef class Composition:
    cdef Contexts contexts
    cdef Control control
    cdef Table moves_by_state
    cdef Vector starts, results, todo, label, stamps
    cdef Map seen, links
    cdef int stamp

    cpdef bint compose(self, Vector live) except -1
    cdef int _walk(self, int source) except -1
    cdef int _step(self, int state, int role, int target) except -1
    cdef int _add(self, int source, int role, int target) except -1
