cimport cython

from more.owl.containers cimport Map, Vector
from more.owl.kinds cimport Kind
from more.owl.ontology cimport Ontology
from more.owl.readers.obo.clauses cimport Clauses
from more.owl.readers.obo.identifiers cimport Identifiers
from more.owl.readers.obo.keywords cimport Keyword, is_boolean, is_logical_qualifier
from more.owl.readers.obo.scanner cimport copy_word
from more.owl.terms cimport Terms


@cython.final
cdef class Annotator:
    cdef Clauses clauses
    cdef Identifiers identifiers
    cdef Ontology ontology
    cdef Terms terms
    cdef int document
    cdef Map properties
    cdef Vector gathered

    cdef int gather(self, int clause) except -1
    cdef int gather_one(self, int annotation_property, int value) except -1
    cdef int collect(self) except -1
    cdef int mark_reversible(self) except -1
    cdef int translate(self, int clause, int subject) except -1
    cdef int translate_header(self, int clause) except -1
    cdef int define_property(self, int clause) except -1
    cdef int relate(self, int clause, int subject) except -1
    cdef int mark_merged(self, int clause, int alternative, int subject) except -1
    cdef int mark_shorthand(self, int clause, int subject) except -1
    cdef int state(self, int clause, int annotation_property, int subject, int value) except -1
    cdef int property_of(self, int clause) except -1
    cdef int value_of(self, int clause) except -1
    cdef int tag_property(self, int tag, int clause) except -1
    cdef int named_property(self, str tag, int clause) except -1
    cdef int reference(self, int identifier) except -1
    cdef int literal(self, int word, int datatype) except -1
    cdef int boolean(self, int word) except -1
