cimport cython
from libc.stdint cimport int64_t

from more.modules.circuit cimport Circuit
from more.modules.locality cimport bottom_circuit
from more.owl.containers cimport Vector, scramble
from more.owl.control cimport Control
from more.owl.terms cimport Terms


@cython.final
cdef class Burdens:
    cdef readonly int examined
    cdef readonly Vector classes, alone, fingerprints


@cython.locals(circuit=Circuit, count=int, last=int)
cpdef Burdens burdens(Terms terms, Vector axioms, Vector suspects, Vector classes, int64_t steps, Control control)
