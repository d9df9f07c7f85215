cimport cython

from more.owl.containers cimport Bits, Vector
from more.owl.kinds cimport Builtin, Kind, is_logical_axiom
from more.owl.terms cimport Terms


@cython.final
cdef class Ontology:
    cdef readonly Terms terms
    cdef readonly bint keep_annotations, keep_labels
    cdef readonly list documents, omissions
    cdef readonly Vector axioms, annotations, origins, lines
    cdef Vector _label_by_iri, _label_is_english

    cpdef int add(self, int axiom, int document, int line) except -1 nogil
    cpdef int add_annotated(self, int axiom, int annotations, int document, int line) except -1 nogil
    @cython.locals(is_better=bint)
    cpdef int offer_label(self, int iri, int text, bint is_english) except -1 nogil
    cpdef Vector logical_axioms(self)
    cpdef Vector declared(self)
    cpdef Vector entities(self, int kind)
    cpdef object place(self, int axiom)
