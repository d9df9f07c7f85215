cimport cython

from more.owl.containers cimport Bits, Map, Table, Vector, pair, scramble
from more.owl.control cimport Control
from more.owl.kinds cimport Kind, is_leaf
from more.owl.terms cimport Terms, set_start
from more.owl.writers.sink cimport checksum


cdef int mix(int first, int second) noexcept
cdef int leaf_digest(Terms terms, int leaf) noexcept
cdef int _add(int first, int second) noexcept
cpdef Map label_individuals(Terms terms, Vector used, Vector axioms, Vector annotations, Control control)
cdef Bits _holders(Terms terms, Vector ascending)


@cython.final
cdef class _Colouring:
    cdef Terms _terms
    cdef Control _control
    cdef Vector _members, _digests, _contexts

    cdef int refine(self) except -1
    cdef Map labels(self, Vector individuals)
    cdef Table _neighbours(self)
    cdef int _colour(self, int term) noexcept
    cdef int _digest(self, int term) noexcept
    cdef int _place(self, int term, int index) noexcept
