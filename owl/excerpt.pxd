cimport cython

from more.owl.containers cimport Map, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Kind, is_leaf
from more.owl.terms cimport Terms


@cython.final
cdef class Excerpt:
    cdef readonly Terms terms
    cdef Terms _source
    cdef Control _control
    cdef Map _copy_by_original, _original_by_copy
    cdef Vector _pending, _arguments

    cpdef Vector copies(self, Vector originals)
    cpdef Vector originals(self, Vector copies)
    cpdef int original(self, int copy) noexcept
    cpdef int copy(self, int root) except -1
    cdef int _record(self, int original, int copy) except -1
    cdef int _copy_leaf(self, int term) except -1
    cdef int _string(self, int leaf, int index) except -1
