cimport cython

from more.owl.kinds cimport Kind
from more.owl.readers.manchester.expressions cimport ExpressionParser
from more.owl.readers.manchester.frames cimport FrameParser
from more.owl.readers.manchester.lexicon cimport bit
from more.owl.readers.manchester.scanner cimport Token, is_operator, is_quantifier, is_word
from more.owl.readers.manchester.tokens cimport Tokens
from more.owl.terms cimport Terms


@cython.final
cdef class SentenceParser:
    cdef FrameParser _frames
    cdef Tokens _tokens
    cdef ExpressionParser _expressions
    cdef Terms _terms

    cdef bint _is_at_fact(self, int offset) except -1
    @cython.locals(is_negative=bint, has_parentheses=bint)
    cdef int _fact(self) except -1
    @cython.locals(offset=int)
    cdef int _find_verb(self) except -2
    cdef int _subject_kind(self, dict sections, int verb) except -1
