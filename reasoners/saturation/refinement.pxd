cimport cython

from more.owl.containers cimport Bits, Table, Tuples, Vector
from more.owl.control cimport Control
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.hierarchy cimport Hierarchy
from more.reasoners.normal.kinds cimport BOTTOM, TOP, Atom
from more.reasoners.saturation.contexts cimport Contexts
from more.reasoners.saturation.relevance cimport Relevance
from more.reasoners.saturation.shared cimport Rows


@cython.final
cdef class Refinement:
    cdef Contexts contexts
    cdef NormalForm form
    cdef Hierarchy hierarchy
    cdef Table forward, existentials_by_filler
    cdef object oracle
    cdef Relevance relevance
    cdef Control control
    cdef readonly Vector live, room
    cdef readonly long long budget
    cdef readonly bint is_needed
    cdef Vector _visits, _refined_sizes, _refined_times, _observed, _subscribed, _covered, _link_by_key
    cdef Tuples _context_keys, _link_keys, _qualified
    cdef Rows _covers
    cdef Bits _notable, _covers_known, _in_target
    cdef Vector _label, _target_label, _existentials, _bounds, _entries, _groups, _targets, _key
    cdef int _round, _stamp
    cdef bint _changed

    cpdef bint refine(self) except -1
    cdef int _observe(self) except -1
    cdef bint _is_stale(self, int context) noexcept
    cdef int _visit(self, int context) except -1
    cdef int _refine(self, int context) except -1
    cdef int _judge_data(self, int context) except -1
    cdef int _survey(self) except -1
    cdef int _drop_covered(self) except -1
    cdef int _find_covered(self, int existential) except -1
    cdef int _merge(self, int context, int bound) except -1
    @cython.locals(is_counted=bint)
    cdef int _target(self, int context, int first) except -1
    cdef bint _is_qualified(self, int context, int i, int qualifier) except -1
    cdef bint _is_counted(self, int role) noexcept
    cdef int _drop_known(self, int base) except -1
    cdef int _connect(self, int context, int existential, int target) except -1
