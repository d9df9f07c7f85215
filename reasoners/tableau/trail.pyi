"""Undoable state, and the tableau's opcodes."""

from enum import IntEnum

from more.owl.containers import Map, Vector

# Dependency sets.
CERTAIN: int  # the empty one
ALIKE: int  # the assumption that the elements of a bundle make the same choices

# What became of a node that was not merged into another.
ALIVE: int
PRUNED: int

# Pending choices that are not clauses.
COUNTING: int
VALUE: int

# What is known of a dormant node, where it is not a witness to guess.
SETTLED: int
UNKNOWN: int

class Branch(IntEnum):
    """A decision. Its alternative is its negation."""

    ASSERT = ...  # node, literal
    MERGE = ...  # node, node
    SEPARATE = ...  # node, node

class Verdict(IntEnum):
    SATISFIABLE = ...
    UNSATISFIABLE = ...
    UNDECIDED = ...  # out of steps
    TOO_COARSE = ...  # no model with bundles of this size, but perhaps one with smaller ones

class Bundling(IntEnum):
    """How many nodes stand for the n successors of a large ≥n r.B."""

    WHOLE = ...  # one
    PIECES = ...  # O(log n)
    SINGLES = ...  # n

class Queue:
    """Compiled callers only."""

    items: Vector
    head: int
    def pending(self) -> bool: ...
    def push(self, item: int) -> None: ...
    def peek(self, offset: int) -> int: ...
    def take(self) -> int: ...

class Trail:
    """Takes its stacks and queues, and the changes made through it, back to an earlier moment."""

    def stack(self) -> Vector: ...
    def queue(self) -> Queue: ...
    # Compiled callers only.
    def set(self, vector: Vector, index: int, value: int) -> None: ...
    def put(self, map: Map, key: int, value: int) -> None: ...
    def mark(self) -> int: ...
    def undo(self, mark: int) -> None:
        """Go back to the mark, which is used up, as are all later ones."""
