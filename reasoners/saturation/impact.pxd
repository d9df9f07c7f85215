cimport cython

from more.owl.containers cimport Bits, Table, Tuples, Vector
from more.owl.control cimport Control
from more.reasoners.normal.rules cimport Rules
from more.reasoners.saturation.contexts cimport Contexts
from more.reasoners.saturation.passivity cimport Passivity
from more.reasoners.saturation.relevance cimport Relevance
from more.reasoners.saturation.shared cimport Channels, Rows


@cython.final
cdef class Impact:
    cdef Contexts contexts
    cdef Relevance relevance
    cdef Control control
    cdef Bits passive
    cdef readonly Vector stale
    cdef readonly Bits is_stale

    @cython.locals(atom=int)
    cpdef int find(self, Tuples bodies, Passivity passivity) except -1
    cdef bint _is_passive(self, int atom) noexcept
    @cython.locals(last=int, i=int)
    cdef Table _by_trigger(self, Tuples bodies)
    cdef int _find_concerned(self, Tuples bodies, Table by_trigger) except -1
    cdef bint _has_active_atoms(self, int context, Tuples bodies, int body) noexcept
    @cython.locals(done=int)
    cdef int _spread(self) except -1
    cdef int _mark(self, int context) except -1
