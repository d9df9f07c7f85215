cimport cython

from more.owl.control cimport Control
from more.owl.ontology cimport Ontology
from more.owl.readers.obo.clauses cimport Clauses
from more.owl.readers.obo.keywords cimport Keyword


@cython.final
cdef class Header:
    cdef Clauses clauses
    cdef Ontology ontology
    cdef Control control
    cdef int document
    cdef dict clauses_by_tag

    cdef list find(self, int tag)
    cdef int first(self, int tag) except -2
    cdef str ontology_id(self)
    cdef dict idspaces(self)
    cpdef int describe_document(self) except -1
    cdef int read_owl_axioms(self) except -1
    cdef int read_functional(self, str text, int line) except -1
