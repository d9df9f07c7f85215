cimport cython

from more.owl.containers cimport Bits
from more.owl.kinds cimport Builtin, is_entity
from more.owl.ontology cimport Ontology
from more.owl.terms cimport Terms


@cython.locals(term=int)
cpdef Bits signature(Ontology ontology)
@cython.locals(term=int, index=dict)
cpdef dict by_label(Ontology ontology, Bits entities)
@cython.locals(term=int, index=dict)
cpdef dict by_local_name(Terms terms, Bits entities)
cpdef str local_name(str iri)
