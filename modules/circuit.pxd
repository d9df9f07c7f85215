cimport cython

from more.owl.containers cimport Bits, Table, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, is_leaf
from more.owl.terms cimport Terms

cdef int ALWAYS, NEVER


@cython.final
cdef class Circuit:
    cdef Terms terms
    cdef Control control
    cdef int first_gate, size
    cdef Vector triggers, trail
    cdef Bits on
    cdef Vector _inputs, _is_conjunction
    cdef Table _wires_by_source

    cdef int both(self, int left, int right) except -2
    cdef int either(self, int left, int right) except -2
    cdef int _add_gate(self, int left, int right, bint is_conjunction) except -1
    cdef int left(self, int gate) noexcept
    cdef int right(self, int gate) noexcept
    cdef bint is_conjunction(self, int node) noexcept
    cdef int wire(self) except -1
    cdef int propagate(self, Vector signature, Bits among) except -1
    cdef int _turn_on(self, int node) except -1


cdef int _add_wire(Vector wires, int source, int target, int proviso) except -1
