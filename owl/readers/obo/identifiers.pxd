cimport cython

from more.owl.containers cimport Map, Vector
from more.owl.control cimport Control
from more.owl.readers.obo.clauses cimport Clauses
from more.owl.readers.obo.keywords cimport Keyword
from more.owl.readers.obo.scanner cimport join_local, plain_prefix
from more.owl.strings cimport Strings


@cython.final
cdef class Identifiers:
    cdef Clauses clauses
    cdef Strings strings
    cdef Control control
    cdef str ontology_id
    cdef dict idspaces, expansions
    cdef Map relation_ids, namespaces, damaged
    cdef Vector iris

    cdef int note_xref(self, int relation, int xref) except -1
    cdef int iri(self, int identifier) except -1
    cdef int entity_iri(self, int identifier, int clause) except -1
    cdef int relation_id(self, int identifier) noexcept
    cdef int relation_iri(self, int identifier) except -1
    cdef bint is_shorthand(self, int identifier) except -1
    cdef int translate(self, int identifier) except -1
    cdef str unabbreviated(self, str identifier)
    cdef str expand(self, str identifier, str fallback)
