cimport cython

from more.modules.circuit cimport ALWAYS, NEVER, Circuit
from more.owl.containers cimport Vector
from more.owl.excerpt cimport Excerpt
from more.owl.kinds cimport Builtin

cdef int PRICELESS


@cython.final
cdef class Triggers:
    cdef Vector _gates, _starts, _roots, _pending, _copied, _copy_by_gate, _prices, blocker

    cdef int copy(self, Circuit circuit, int root, Excerpt excerpt) except? -1
    cdef int _copy_of(self, Circuit circuit, int node, Excerpt excerpt) noexcept
    cdef int both(self, int left, int right) except? -1
    cdef int either(self, int left, int right) except? -1
    cdef int _add_gate(self, bint is_conjunction, int left, int right) except? -1
    cdef int finish(self, int root) except -1
    cdef int drop_last(self) except -1
    cdef int root(self, int trigger) noexcept
    @cython.locals(gate=int, left=int, right=int)
    cdef bint block(self, int trigger, Vector prices) except -1
    cdef int _price(self, int node, Vector prices) noexcept
