cimport cython

from more.modules.circuit cimport ALWAYS, NEVER, Circuit
from more.modules.lists cimport Lists
from more.modules.locality cimport bottom_circuit
from more.modules.triggers cimport Triggers
from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.excerpt cimport Excerpt
from more.owl.kinds cimport Builtin, Kind, is_assertion, is_entity, is_leaf
from more.owl.terms cimport Terms

cdef int FACTS


cdef bint is_individual(int kind) noexcept
cpdef bint is_role_inclusion(int kind) noexcept


@cython.final
cdef class AxiomIndex:
    cdef readonly Terms terms
    cdef Triggers triggers
    cdef readonly Vector axiom_by_entry
    cdef Vector is_present, prices, symbols
    cdef Lists mentions, watches
    cdef readonly set individuals, role_inclusions
    cdef readonly int rules, nominals, universals
    cdef Vector _entry_by_axiom, _is_seen, _parts

    cdef int _fill(self, Vector axioms, Control control) except -1
    cpdef bint uses(self, int symbol) noexcept
    cpdef bint is_entangled(self) noexcept
    cpdef Vector logical_axioms(self)
    cpdef Vector entities(self)
    cpdef Vector signature(self, Vector roots)
    cpdef int insert(self, Vector axioms, Control control) except -1
    cpdef int discard(self, Vector axioms) except -1
    cdef int entry(self, int axiom) noexcept
    cdef int fit(self) except -1
    @cython.locals(done=int)
    cdef int read_symbols(self, int root) except -1
    cdef int _enter(self, int axiom, int trigger) except -1
    cdef int _watch(self, int entry) except -1
    @cython.locals(has_individual=bint)
    cdef int _count(self, int entry, int change) except -1


cdef int _set_member(set members, int term, bint is_member) except -1
