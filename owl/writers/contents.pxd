cimport cython

from more.owl.containers cimport Bits, Map, Table, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, Kind, is_leaf
from more.owl.terms cimport Terms
from more.owl.writers.anonymous cimport label_individuals
from more.owl.writers.ordering cimport Ordering


@cython.final
cdef class Contents:
    cdef readonly Terms terms
    cdef readonly object header
    cdef readonly Control control
    cdef readonly Vector axioms, annotations, imported, used
    cdef readonly list imports, warnings
    cdef readonly int header_annotations
    cdef readonly Map labels
    cdef readonly Ordering ordering

    @cython.locals(size=cython.longlong, shared=cython.longlong, expanded=cython.longlong)
    cdef int _check_expansion(self, Vector roots) except -1


@cython.final
cdef class Outline:
    cdef readonly Vector axioms, starts
    cdef Terms _terms
    cdef Ordering _ordering
    cdef Table _sets_by_axiom

    cdef int read_annotations(self, int axiom, Vector sets) except -1
    cdef int _index(self, Vector axioms, Vector annotations) except -1
    cdef int _arrange(self, Contents contents, Vector axioms) except -1
    cdef int _add_section(self, Contents contents, Vector subjects, Table axioms_by_name) except -1
    cdef int _subject(self, int axiom) noexcept


cdef int _name(Contents contents, int leaf) noexcept
cdef int second_operand(Terms terms, int term) noexcept
cdef bint is_cardinality(int kind) noexcept
cdef int written_arity(Terms terms, int term) noexcept
