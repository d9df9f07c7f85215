cimport cython

from more.owl.containers cimport Map, Tuples, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Kind, is_leaf
from more.owl.strings cimport Strings
from more.owl.terms cimport Terms, set_start


cdef int _rank(int kind) noexcept


@cython.final
cdef class Ordering:
    cdef Tuples _tuples
    cdef Strings _strings
    cdef Control _control
    cdef Map _labels, _start_by_term
    cdef Vector _sorted, _pending, _spare

    cpdef int prepare(self, int root) except -1
    cdef int argument(self, int term, int index) noexcept
    cdef int push_arguments(self, int term, int start, int end, Vector stack) except -1
    @cython.locals(i=int)
    cdef int compare(self, int left, int right) noexcept
    @cython.locals(width=cython.longlong, low=int, middle=int, high=int)
    cpdef int sort(self, Vector items, int start) except -1
    @cython.locals(left=int)
    cdef int _merge(self, Vector items, int low, int middle, int high) except -1
    @cython.locals(i=int)
    cdef int _compare_leaves(self, int kind, int left, int right) noexcept
    cdef bint _has_set(self, int term) noexcept
    @cython.locals(i=int)
    cdef bint _is_ready(self, int term) noexcept
    cdef int _sort_arguments(self, int term) except -1
