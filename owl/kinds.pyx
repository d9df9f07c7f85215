"""The constructors of OWL 2 and SWRL. The stub file documents them."""


cpdef bint is_entity(int kind) noexcept nogil:
    return kind <= Kind.ANNOTATION_PROPERTY


cpdef bint is_leaf(int kind) noexcept nogil:
    return kind <= Kind.NUMBER


cpdef bint is_logical_axiom(int kind) noexcept nogil:
    return Kind.SUB_CLASS_OF <= kind <= Kind.DL_SAFE_RULE


cpdef bint is_assertion(int kind) noexcept nogil:
    return Kind.SAME_INDIVIDUAL <= kind <= Kind.NEGATIVE_DATA_PROPERTY_ASSERTION
