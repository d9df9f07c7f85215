cimport cython

from more.owl.containers cimport Vector
from more.reasoners.tableau.trail cimport ALIKE, CERTAIN, Trail


@cython.final
cdef class Dependencies:
    cdef Vector _left, _right, _levels, _seen, _todo, _visited

    cdef int _add(self, int left, int right, int level) except -1 nogil
    cdef int decision(self, int level) except -1 nogil
    cpdef int join(self, int first, int second) except -1 nogil
    cdef int level(self, int dependency) noexcept nogil
    cdef int members(self, int dependency, Vector found) except -1 nogil
