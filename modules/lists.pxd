cimport cython

from more.owl.containers cimport Vector


@cython.final
cdef class Lists:
    cdef Vector _first_by_key, _keys, _cells

    cdef int add(self, int key, int value) except -1
    cdef int first(self, int key) noexcept
    cdef int next(self, int cell) noexcept
    cdef int value(self, int cell) noexcept
    cdef int clear(self) except -1
