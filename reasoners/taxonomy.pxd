cimport cython

from more.owl.containers cimport Bits, Table, Vector
from more.owl.control cimport Control
from more.owl.strings cimport Strings
from more.reasoners.normal.form cimport NormalForm
from more.reasoners.normal.kinds cimport BOTTOM, NAMED, TOP
from more.reasoners.saturation.contexts cimport Contexts
from more.reasoners.saturation.shared cimport Rows


@cython.final
cdef class Order:
    cdef readonly Vector classes, leaders
    cdef readonly Table parents
    cdef readonly int top, bottom


@cython.final
cdef class Subsumers:
    cdef NormalForm form
    cdef int _class_end, _end, _stamp
    cdef Rows _rows
    cdef Bits _unsatisfiable
    cdef Vector _marks, _buffer, _found

    cpdef int copy_labels(self, Contexts contexts, Control control) except -1
    cpdef int add(self, int subject, Vector atoms) except -1
    cpdef int close(self, Vector subjects, Control control) except -1
    cdef int _absorb(self, int subject, int other, bint is_closed) except -1
    cpdef Vector satisfiable(self, Vector subjects)
    cdef int _direct(self, int subject) except -1
    cpdef Order reduce(self, Control control)


cdef Vector _sorted_by_name(Vector items, Vector names, Strings strings, Control control)
