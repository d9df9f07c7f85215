cimport cython

from more.owl.containers cimport Bits, Tuples, Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, Kind, is_entity, is_leaf
from more.owl.ontology cimport Ontology


@cython.final
cdef class AxiomSet:
    cdef readonly Bits signature
    cdef Ontology _ontology
    cdef Tuples _tuples
    cdef Vector _uses
    cdef Bits _is_read
    cdef dict _added
    cdef int _origin_of_added

    @cython.locals(term=int)
    cdef int _count_uses(self, Control control) except -1
    cpdef bint has(self, int term) noexcept
    @cython.locals(term=int)
    cdef int _make_room(self) except -1
    @cython.locals(pending=Vector)
    cdef list _count(self, int axiom, int step)
    @cython.locals(term=int)
    cpdef Vector entities(self, int kind)
    @cython.locals(found=Vector, axioms=Vector, seen=Bits)
    cpdef Vector members(self)
    @cython.locals(whole=Ontology, wanted=Bits)
    cpdef Ontology located(self, Vector members)
    @cython.locals(copies=Vector, term=int)
    cpdef Ontology detached(self, Vector members, Vector entities, object excerpt, Control control)
    cdef Ontology _like_whole(self, Ontology part)
