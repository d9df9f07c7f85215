cimport cython

from more.owl.control cimport Control
from more.owl.readers.text_input cimport Buffer, Place, Window, skip


cpdef enum Token:
    END_OF_FILE
    IRI_REFERENCE
    PREFIXED_NAME
    BLANK_LABEL
    STRING
    AT_WORD
    BARE_WORD
    INTEGER
    DECIMAL
    DOUBLE
    CARETS
    DOT
    COMMA
    SEMICOLON
    OPEN_BRACKET
    CLOSE_BRACKET
    OPEN_PARENTHESIS
    CLOSE_PARENTHESIS


@cython.final
cdef class TurtleScanner:
    cdef readonly int token, line, colon
    cdef readonly Buffer text
    cdef Window window
    cdef Control control
    cdef str fault

    cpdef int next(self) except -1
    cdef Place skip_space(self) except NULL
    cdef Place scan(self, Place p) except NULL
    cdef Place refuse(self, Place p, str fault) except NULL
    cdef Place scan_iri(self, Place p) except NULL
    cdef Place scan_string(self, Place p) except NULL
    cdef Place scan_code_point(self, Place p) except NULL
    cdef Place scan_number(self, Place p) except NULL
    cdef Place scan_name(self, Place p) except NULL
    cdef Place scan_local_name(self, Place p) except NULL
