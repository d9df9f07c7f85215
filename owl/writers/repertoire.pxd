from more.owl.containers cimport Bits
from more.owl.kinds cimport Kind
from more.owl.writers.contents cimport Contents
from more.owl.writers.sink cimport has_scheme, is_plain_iri, is_plain_text


cpdef int check(Contents contents, object repertoire) except -1
