cimport cython

from more.owl.containers cimport Map, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, Kind, is_leaf
from more.owl.terms cimport Terms
from more.owl.writers.contents cimport Contents, Outline, second_operand, written_arity
from more.owl.writers.ordering cimport Ordering
from more.owl.writers.prefixes cimport Abbreviations
from more.owl.writers.sink cimport Escapes, Sink

cdef list _OPENINGS
cdef Escapes _QUOTED
cdef int _CLOSE, _BODY, _HEAD, _TYPED


cpdef int write(object stream, Contents contents, object comments) except -1
cdef int _grammatical(Terms terms, int axiom) except -1


@cython.final
cdef class Printer:
    cdef public bint pads_sets
    cdef public long long limit
    cdef Sink _sink
    cdef Terms _terms
    cdef Ordering _ordering
    cdef Map _labels
    cdef Control _control
    cdef Abbreviations _abbreviations
    cdef int _xsd_string
    cdef Vector _pending

    @cython.locals(needs_space=bint)
    cpdef int write(self, int root, int annotations) except -1
    cpdef int flush(self) except -1
    cdef bint _begin(self, int term) except -1
    cdef int _push_arguments(self, int term) except -1
    cdef int _leaf(self, int term) except -1
    cdef int _literal(self, int text, int datatype, int language) except -1
    cdef int _iri(self, int iri) except -1
