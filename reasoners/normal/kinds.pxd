cpdef enum:
    TOP
    BOTTOM
    LITERAL
    QUERY
    NAMED

cpdef enum Constructor:
    TRUTH
    NAME
    ONE
    RANGE
    AND
    MINIMUM
    LOOP

cpdef enum Shape:
    OPAQUE
    BY_NAME
    HORN

cpdef enum Atom:
    PLAIN
    CLASS
    NOMINAL
    DATA
    WATCH
    AT_MOST
    SELF
    AT_LEAST
    EDGE
