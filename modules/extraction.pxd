cimport cython

from more.modules.circuit cimport Circuit
from more.owl.containers cimport Bits, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport is_entity
from more.owl.terms cimport Terms

cdef int SORTING_COST


@cython.final
cdef class Extractor:
    cdef Terms _terms
    cdef Control _control
    cdef Vector _axioms, _position_by_axiom
    cdef Circuit _bottom, _top
    cdef Bits _among

    cdef int _number(self, Vector axioms) except -1
    cpdef Vector bottom(self, Vector signature)
    cpdef Vector top(self, Vector signature)
    cpdef Vector star(self, Vector signature)
    cdef Circuit _bottom_circuit(self)
    cdef Circuit _top_circuit(self)
    cdef Vector _shrink(self, Circuit circuit, Vector signature, Vector module)
    cdef Vector _extract(self, Circuit circuit, Vector signature, Bits among)
