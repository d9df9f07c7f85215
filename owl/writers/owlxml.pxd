cimport cython

from more.owl.containers cimport Vector
from more.owl.kinds cimport Builtin, Kind, is_leaf
from more.owl.terms cimport Terms
from more.owl.writers.contents cimport Contents, Outline, is_cardinality, second_operand, written_arity
from more.owl.writers.prefixes cimport Abbreviations
from more.owl.writers.sink cimport Escapes, Sink

cdef list _NAMES
cdef Escapes _TEXT, _ATTRIBUTE


cpdef int write(object stream, Contents contents, object comments) except -1


@cython.final
cdef class _Printer:
    cdef Sink _sink
    cdef Contents _contents
    cdef Terms _terms
    cdef Abbreviations _abbreviations
    cdef int _xsd_string, _depth
    cdef Vector _pending

    cdef int write(self, int root, int annotations) except -1
    cdef int _push(self, int term, int symbol) except -1
    cdef int _push_arguments(self, int term, int start, int end) except -1
    cdef int _open(self, int term, int symbol) except -1
    cdef int _close(self, int symbol) except -1
    cdef int _leaf(self, int term, int kind) except -1
    cdef int _literal(self, int text, int datatype, int language) except -1
    cdef int _iri(self, int iri) except -1
    cdef int _attribute(self, bytes opening, int value) except -1
