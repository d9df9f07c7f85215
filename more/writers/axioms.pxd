from more.navigation cimport followers
from more.owl.containers cimport Vector
from more.owl.terms cimport Terms
from more.reasoners.taxonomy cimport Order
from more.writers.sink cimport Sink, is_plain_iri


cpdef int write_functional(object stream, Terms terms, Order order, bint is_complete) except -1
cpdef int write_tsv(object stream, Terms terms, Order order) except -1
cdef int _row(Sink sink, int subject, bytes relation, int other) except -1
cdef Vector _names(Terms terms, Vector classes)
