from enum import IntEnum

TOP: int  # as a concept and as an atom
BOTTOM: int  # as a concept and as an atom
LITERAL: int  # the atom of every data value, as TOP is that of every object
QUERY: int  # the atom of an element whose classes are being asked for
NAMED: int  # the atom of every named individual

class Constructor(IntEnum):
    """What a concept node is, with its arguments."""

    TRUTH = ...
    NAME = ...  # class term
    ONE = ...  # individual term
    RANGE = ...  # data range term
    AND = ...  # concepts
    MINIMUM = ...  # number, role, concept
    LOOP = ...  # role

class Shape(IntEnum):
    """Whether deterministic rules can recognise every instance of a concept."""

    OPAQUE = ...
    BY_NAME = ...  # they could, were the lazily unfolded classes in it mere names
    HORN = ...

class Atom(IntEnum):
    """What an atom asks of the element that has it."""

    PLAIN = ...
    CLASS = ...
    NOMINAL = ...
    DATA = ...  # a value in a data range, or outside it
    WATCH = ...  # a value of a property that some rule tests: each range tested must be decided for it
    AT_MOST = ...
    SELF = ...
    AT_LEAST = ...
    EDGE = ...  # ∃r.{b} from an assertion, whose converse b has too
