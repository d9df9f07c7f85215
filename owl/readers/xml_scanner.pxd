cimport cython

from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.readers.text_input cimport Buffer, Place, Window, skip
from more.owl.strings cimport Strings


cpdef enum Event:
    DONE
    START
    END


cdef struct Name:
    # What is known of one string of `names`.
    int prefix, local  # as a qualified name; `local` is 0 until it is split
    int expanded, expanded_in  # its last expansion, and the namespace that gave it
    int namespace  # as a prefix: what it is bound to, or 0
    long long last_tag  # as an attribute: the last tag that had it


@cython.final
cdef class XmlScanner:
    cdef readonly Strings names
    cdef readonly int name, qualified_name, line, depth, attribute_count
    cdef readonly Buffer text, values
    cdef readonly bint text_is_blank
    cdef readonly dict prefixes

    cdef Window window
    cdef Control control
    cdef Name* facts
    cdef int fact_count
    cdef Vector attributes, open_elements, shadowed
    cdef bint is_empty, has_root, has_defaults
    cdef long long tags, expansion
    cdef int xmlns
    cdef object doctype
    cdef dict text_references, attribute_references

    cpdef int next(self) except -1
    cpdef int attribute_name(self, int index) noexcept
    cpdef int attribute_qualified_name(self, int index) noexcept
    cpdef int value_start(self, int index) noexcept
    cpdef int value_end(self, int index) noexcept
    cpdef int find_attribute(self, int name) noexcept
    cpdef int intern_value(self, int index, Strings strings) except -1
    cpdef str value(self, int index)
    cpdef str namespace(self, str prefix)

    cdef int fail(self, Place place, str cause, str advice=*) except -1
    cdef int unexpected(self, Place place, str expected) except -1
    cdef int finish(self) except -1
    cdef int scan_text(self) except -1
    cdef Place scan_reference(self, Place p, Buffer target) except NULL
    cdef int charge(self, Py_ssize_t length, Place place) except -1
    cdef int scan_start_tag(self) except -1
    cdef Place scan_attribute(self, Place p) except NULL
    cdef int scan_end_tag(self) except -1
    cdef int scan_other_markup(self) except -1
    cdef int scan_doctype(self) except -1
    cdef object declarations(self)
    cdef int add_defaults(self) except -1
    cdef int intern_name(self, Place start, Place end) except -1
    cdef int split(self, int name) except -1
    cdef int cover_names(self) except -1
    cdef int expand(self, int name) except -1
    cdef int open_element(self) except -1
    cdef int bind(self, int prefix, int attribute) except -1
    cdef int close_element(self) except -1
