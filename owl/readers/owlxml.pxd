cimport cython

from more.owl.containers cimport Vector
from more.owl.kinds cimport Kind
from more.owl.readers.assembler cimport Assembler
from more.owl.readers.xml_scanner cimport Event, XmlScanner
from more.owl.strings cimport Strings

cdef int _LITERAL, _IRI, _ABBREVIATED_IRI, _IMPORT, _PREFIX, _ANONYMOUS, _FACET, _ONTOLOGY

cdef str _resolve(str base, str reference)
cdef bint _has_scheme(str reference) except -1


@cython.final
cdef class _Parser:
    cdef object header
    cdef Strings strings
    cdef XmlScanner scanner
    cdef Assembler assembler
    cdef dict namespaces
    cdef list bases
    cdef Vector base_depths, plain_datatypes, element_by_name
    cdef int iri_attribute, abbreviated_attribute, datatype_attribute, language_attribute, base_attribute

    @cython.locals(event=int)
    cpdef int parse(self) except -1
    cdef int element(self) noexcept
    cdef int start(self, int element) except -1
    cdef int open(self, int constructor) except -1
    cdef int end(self, int element) except -1
    cdef int group_keys(self, bint objects_are_over) except -1
    @cython.locals(datatype=int, language=int)
    cdef int literal(self) except -1
    cdef int read_text(self) except -1
    cdef int refuse_text(self) except -1
    cdef str attribute(self, str name)
    cdef int note_base(self) except -1
    @cython.locals(index=int)
    cdef int entity_iri(self) except -1
    cdef int text_iri(self, bint is_abbreviated) except -1
    cdef int iri(self, str reference) except -1
    cdef str absolute(self, str reference)
    cdef int expand(self, str abbreviated) except -1
