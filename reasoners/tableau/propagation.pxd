cimport cython
from libc.stdint cimport int64_t

from more.owl.containers cimport Bits, Map, Table, Tuples, Vector, pair
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.hierarchy cimport Hierarchy
from more.reasoners.normal.kinds cimport BOTTOM, Atom
from more.reasoners.normal.rules cimport Rules
from more.reasoners.saturation.relevance cimport Relevance
from more.reasoners.saturation.shared cimport Rows
from more.reasoners.tableau.counting cimport Counting
from more.reasoners.tableau.graph cimport Graph
from more.reasoners.tableau.trail cimport Queue


cdef int POPULAR, LOOK_AHEAD, WAKE


@cython.final
cdef class Propagation:
    cdef Graph graph
    cdef Rules rules
    cdef NormalForm form
    cdef Hierarchy hierarchy
    cdef Table universals, premises, senders
    cdef Counting counting
    cdef Relevance relevance
    cdef Vector _sent_times
    cdef Queue choices, values, root_existentials
    cdef readonly Vector penalties
    cdef bint looks_ahead, excludes, withholds
    cdef long long nominal_uses
    cdef Tuples _crossings
    cdef Rows _messages
    cdef Bits qualifiers, _counted
    cdef Map _parked_by_key, _failures
    cdef Vector _parked, _is_watched, _seed_label

    @cython.locals(is_active=bint)
    cdef int apply_fact(self, int fact) except -1 nogil
    cdef int _apply_gain(self, int node, int atom, int dependency) except -1 nogil
    cdef int _apply_exclusion(self, int node, int atom, int dependency) except -1 nogil
    cdef int _apply_restriction(self, int node, int atom, int dependency) except -1 nogil
    cdef int _watch(self, int node, int atom, Table watches) except -1 nogil
    cdef int _meet_watchers(self, int node, int atom) except -1 nogil
    cdef int _watch_seed(self, int node) except -1 nogil
    cdef int _park(self, int node, int atom, int clause) except -1 nogil
    cdef int _examine(self, int node, int clause) except -1 nogil
    cdef int push_choice(self, int node, int clause, int dependency) except -1 nogil
    cdef int best_disjunct(self, int node, int clause, int dependency) except -2 nogil
    cdef bint _holds(self, int node, int atom) noexcept nogil
    cdef int64_t _penalty(self, int node, int atom) noexcept nogil
    cdef int _cost(self, int atom) noexcept
    cdef int penalise(self, int node, int atom) except -1 nogil
    cdef int64_t _failure_key(self, int node, int atom) noexcept nogil
    cdef int _refutation(self, int node, int atom) noexcept nogil
    cdef int _send(self, int atom, int dependency, int edge) except -1 nogil
    cdef int _send_exclusion(self, int atom, int dependency, int edge) except -1 nogil
    cdef int apply_edge(self, int edge) except -1 nogil
    cdef bint _is_withheld(self, int edge, int premise, int atom) except -1 nogil
    @cython.locals(is_counted=bint)
    cdef bint _is_inherited(self, int edge) noexcept nogil
    cdef int _send_gains(self, int edge) except -1 nogil
    cdef int _grant_wishes(self, int edge, int since) except -1 nogil
    @cython.locals(is_in_tree=bint)
    cdef int _observe_edge(self, int source, int edge) except -1 nogil
    cdef int observe_irregular(self, int edge) except -1 nogil
    cdef bint release(self) except -1 nogil
    @cython.locals(is_bound=bint)
    cdef int _list_messages(self, int node, int edge) except -1 nogil
    cdef bint _may_withhold(self, int edge) noexcept nogil
    cdef int _send_seed(self, int node, int edge) except -1 nogil
    @cython.locals(is_data=bint)
    cdef int _check_roles(self, int source, int edge) except -1 nogil
    cdef int _identify(self, int node, int nominal, int dependency) except -1 nogil
