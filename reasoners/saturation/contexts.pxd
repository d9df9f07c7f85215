cimport cython

from more.owl.containers cimport Bits, Table, Vector
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.kinds cimport BOTTOM, LITERAL, TOP, Atom
from more.reasoners.normal.rules cimport Rules
from more.reasoners.saturation.shared cimport Agenda, Channels, Rows


@cython.final
cdef class Contexts:
    cdef readonly Rules rules
    cdef readonly NormalForm form
    cdef readonly int size, cores
    cdef readonly Vector context_by_atom, link_by_atom, bases, processed, watch_costs, core_atoms
    cdef readonly Rows frozen, labels, subscriptions, incoming, successors
    cdef readonly Vector link_roles, link_targets, link_scans, frozen_propagations
    cdef readonly Channels propagations
    cdef readonly Agenda agenda
    cdef readonly Table backward_by_premise, forward_by_premise
    cdef readonly bint has_loops

    cdef int _open_core(self, int atom) except -1
    cdef Table _universals_along(self, Vector roles)
    cpdef int add_context(self, int base) except -1
    cpdef int add_link(self, int role, int target, int scanned) except -1
    cpdef int subscribe(self, int context, int link, int cursor) except -1
    cpdef int assume(self, int context, int atom) except -1
    cpdef int freeze(self) except -1
    cpdef int label_size(self, int context) noexcept nogil
    cpdef int read_label(self, int context, Vector target) except -1 nogil
    cpdef bint has(self, int context, int atom) noexcept nogil
    cpdef bint is_data(self, int context) noexcept nogil
    cpdef int successor(self, int context, int existential) noexcept nogil
