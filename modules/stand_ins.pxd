cimport cython

from more.owl.containers cimport Vector
from more.owl.control cimport Control
from more.owl.kinds cimport Builtin, Kind, is_leaf
from more.owl.terms cimport Terms


@cython.locals(is_changed=bint)
cpdef Vector stand_ins(Terms terms, Vector axioms, Control control)
cdef int _stand_in(Terms terms, int term) except -1
@cython.locals(is_zero=bint)
cdef int _counting(Terms terms, int restriction, int minimum, int maximum, int filler) except -1
cdef int _any_if_built_in(Terms terms, int data_range) except -1
