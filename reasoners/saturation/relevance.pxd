cimport cython

from more.owl.containers cimport Bits, Map, Table, Vector, pair
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.hierarchy cimport Hierarchy
from more.reasoners.normal.kinds cimport Atom
from more.reasoners.normal.rules cimport Rules
from more.reasoners.saturation.contexts cimport Contexts
from more.reasoners.saturation.passivity cimport Passivity
from more.reasoners.saturation.shared cimport Rows


cdef int ITSELF, OTHER


@cython.final
cdef class Relevance:
    cdef Contexts contexts
    cdef Rules rules
    cdef NormalForm form
    cdef Hierarchy hierarchy
    cdef Table universals, conclusions
    cdef readonly Passivity passivity
    cdef Bits passive, paired, telling
    cdef readonly int clock
    cdef readonly Vector changes
    cdef Map _seen, _question_by_key, _echoes
    cdef Rows _edges, _notes, _questions
    cdef Bits _is_opened, _is_stale
    cdef Vector _stale, _cores, _atoms, _edges_done, _answers, _refusals, _last_askers, _askers, _todo, _proved, _implied

    cpdef Relevance fork(self)
    cpdef int observe(self, int core, int atom) except -1 nogil
    cdef bint is_paired(self, int atom) noexcept nogil
    cdef int observe_irregular(self, int core, int role) except -1 nogil
    cdef int _open(self, int core) except -1 nogil
    cdef int _note(self, int core, int atom) except -1 nogil
    cdef bint is_wanted(self, int core, int role, int premise, int atom) except -1 nogil
    cdef bint _must_cross(self, int core, int role, int premise, int atom) except -1 nogil
    cdef int _echo(self, int role, int atom) except -1 nogil
    cdef bint is_stale(self) noexcept nogil
    cpdef int update(self) except -1 nogil
    cdef int _ask(self, int core, int atom) except -1 nogil
    cdef int _drain(self) except -1 nogil
    cdef int _examine(self, int question) except -1 nogil
    @cython.locals(unseen=int, passive=int)
    cdef bint _has_use(self, int core, int atom, Table clauses) noexcept nogil
    cdef int _depend(self, int question, int core, int atom) except -1 nogil
    cdef int _affirm(self, int question) except -1 nogil
