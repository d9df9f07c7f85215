cimport cython
from libc.stdint cimport int64_t

from more.owl.containers cimport Bits, Map, Table, Vector, pair
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.kinds cimport Atom
from more.reasoners.saturation.certificate cimport Certificate
from more.reasoners.tableau.graph cimport Graph
from more.reasoners.tableau.trail cimport SETTLED, UNKNOWN


cdef int MOST_ATOMS


@cython.final
cdef class Witnesses:
    cdef Graph graph
    cdef NormalForm form
    cdef Table universals
    cdef Certificate certificate
    cdef Bits qualifiers, _counted, _marks
    cdef bint is_enabled
    cdef Map _witness_by_key
    cdef Vector _atoms, _in_use, _checked, _codes, _seed_label

    cdef int _cover(self) except -1 nogil
    cdef int examine(self, int node) except -1 nogil
    cdef bint _covers(self, int witness, int node) noexcept nogil
    cdef bint _is_countable(self, int witness, int role) noexcept nogil
    cdef int _role(self, int node) noexcept nogil
    cdef bint send_back(self, int witness, int node, int dependency) except -1 nogil
    cdef int adopt(self, int witness, int node) except -1 nogil
    cdef int wake(self, int node) except -1 nogil
    @cython.locals(is_root=bint)
    cdef int record(self, int first, Vector blockers) except -1 nogil
    cdef int _record(self, int node, int64_t key) except -1 nogil
