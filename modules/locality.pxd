cimport cython

from more.modules.circuit cimport ALWAYS, NEVER, Circuit
from more.owl.containers cimport Bits, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, Kind, is_logical_axiom
from more.owl.terms cimport Terms


cpdef Circuit bottom_circuit(Terms terms, Vector axioms, Control control)
cpdef Circuit top_circuit(Terms terms, Vector axioms, Control control)


@cython.final
cdef class _Locality:
    cdef Terms terms
    cdef bint outside_is_full
    cdef Control control
    cdef Circuit circuit
    cdef Vector nonempty, nonfull
    cdef Bits abbreviations

    cdef Circuit compile(self, Vector axioms)
    cdef int describe(self, int term) except -1
    cdef int may_reach(self, int restriction, int extra) except -2
    cdef int may_miss(self, int restriction, int extra) except -2
    cdef int cardinality(self, int restriction) noexcept
    @cython.locals(is_constraint=bint)
    cdef int may_fail(self, int axiom) except -2
    cdef int may_exceed(self, int term) except -2
    cdef int assign(self, int term, int nonempty, int nonfull) except -1
    cdef int of(self, Vector conditions, int term, int index) noexcept
    cdef int every(self, Vector conditions, int term, int start) except -2
    cdef int some(self, Vector conditions, int term, int start) except -2
    cdef int two(self, Vector conditions, int term, int start) except -2


cdef Bits _abbreviations(Terms terms, Vector axioms)
