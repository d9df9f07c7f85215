cimport cython

from more.modules.circuit cimport ALWAYS, Circuit
from more.modules.index cimport FACTS, AxiomIndex, is_individual
from more.modules.lists cimport Lists
from more.modules.locality cimport bottom_circuit
from more.modules.triggers cimport PRICELESS, Triggers
from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.excerpt cimport Excerpt
from more.owl.kinds cimport Builtin, Kind


@cython.final
cdef class Reach:
    cdef AxiomIndex _index
    cdef Vector _marked, _old_prices, _closed, _is_closed, _choices
    cdef Lists _moved_watches

    @cython.locals(has_rules=bint)
    cpdef tuple module(self, Vector signature, Control control)
    cpdef bint has_module_over(self, int limit, Vector signature, Control control) except -1
    @cython.locals(done=int)
    cdef int _gather(self, Vector signature, int limit, Control control) except -1
    cdef int _wake(self, Lists watches, int symbol, Control control) except -1
    cdef int _turn_on(self, Vector symbols) except -1
    cpdef tuple touched_by(self, Vector axioms, int limit, Control control)
    cpdef Vector may_be_under(self, int expression, int limit, Control control)
    @cython.locals(done=int, classes=int)
    cdef bint _isolate(self, int limit, Control control) except -1
    cdef bint _follow_mentions(self, int symbol, Control control) except -1
    cdef bint _block(self, int trigger) except -1
    cdef tuple _touched(self)
    cdef bint _has_individual(self, int axiom) except -1
    cdef int _begin(self) except -1
    cdef int _begin_backward(self) except -1
    cdef int _mark(self, int symbol, int price) except -1
    cdef int _close(self, int entry) except -1
    cdef int _end(self) except -1
