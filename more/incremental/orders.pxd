cimport cython

from more.navigation cimport followers
from more.owl.containers cimport Bits, Table, Vector
from more.owl.kinds cimport Builtin
from more.owl.terms cimport Terms
from more.reasoners.taxonomy cimport Order


cpdef Vector positions_in(Vector classes)
cpdef Vector leaves(Order order)
@cython.locals(size=int, cls=int)
cpdef Vector displaced(Order old, Order new)
cdef int _leader(Order order, int position) noexcept
cdef bint _has_same_parents(Order old, int before, Order new, int after, Bits regrouped) noexcept
cpdef Order revised(Terms terms, Order base, object moved)
cdef int _read_parents(Order order, Table others, int leader, Vector parents) except -1
cdef Vector _classes(Terms terms, Order base, object moved)
