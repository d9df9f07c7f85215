"""A class hierarchy that can be edited: a frozen `Order`, and the places that differ from it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set

from more import navigation
from more.incremental.delta import ABSENT, UNSATISFIABLE, Place
from more.owl.containers import Map
from more.owl.kinds import Builtin
from more.reasoners.taxonomy import Order

THING, NOTHING = int(Builtin.THING), int(Builtin.NOTHING)


class Hierarchy:
    """Its methods mean what those of `Taxonomy` do, on terms. It holds owl:Thing and owl:Nothing, but yields neither.

    A class that it does not hold is satisfiable, and related to nothing.
    """

    def __init__(self, base: Order) -> None:
        self.base = base
        self.moved: dict[int, Place] = {}  # a class that returns to its place in the base leaves no trace
        self._positions = Map()
        for position, cls in enumerate(base.classes):
            self._positions.put(cls, position)
        self._followers = navigation.followers(base)
        self._children = navigation.children(base)
        self._moved_children: dict[int, set[int]] = {}
        self._unsatisfiable = {base.classes[position] for position in self._followers.row(base.bottom)}
        self._size = len(base.classes) - 2

    def __contains__(self, cls: int) -> bool:
        return self.moved[cls] is not ABSENT if cls in self.moved else self._positions[cls] >= 0

    def __iter__(self) -> Iterator[int]:
        yield from (cls for cls in self.base.classes if cls > NOTHING and cls not in self.moved)
        yield from (cls for cls, place in self.moved.items() if cls > NOTHING and place is not ABSENT)

    def __len__(self) -> int:
        return self._size

    @property
    def unsatisfiable(self) -> Set[int]:
        """Without owl:Nothing."""
        return self._unsatisfiable

    def is_satisfiable(self, cls: int) -> bool:
        return cls != NOTHING and cls not in self._unsatisfiable

    def equivalents(self, cls: int) -> Set[int]:
        group = self.place(cls).group if self.is_satisfiable(cls) else {NOTHING, *self._unsatisfiable}
        return group - {cls}

    def parents(self, cls: int) -> Set[int]:
        if self.is_satisfiable(cls):
            return self.place(cls).parents
        return {other for other in self.ancestors(cls) if not self.children(other)}

    def ancestors(self, cls: int) -> Set[int]:
        if self.is_satisfiable(cls):
            return _reachable(self.parents, cls)
        return {THING, *self} - self._unsatisfiable

    def children(self, cls: int) -> Set[int]:
        found = set(self._moved_children.get(cls, ()))
        if (position := self._positions[cls]) >= 0:
            in_base = self._members(self._children.row(self.base.leaders[position]))
            found.update(child for child in in_base if child not in self.moved)
        return found

    def descendants(self, cls: int) -> Set[int]:
        return _reachable(self.children, cls)

    def place(self, cls: int) -> Place:
        return self.moved.get(cls) or self._place_in_base(cls)

    def move(self, places: Mapping[int, Place]) -> None:
        """Together the new places must leave a transitive reduction."""
        for cls, place in places.items():
            self._size += (place is not ABSENT) - (cls in self)
            for parent in self.moved.pop(cls, ABSENT).parents - {NOTHING}:
                self._moved_children[parent].discard(cls)
                if not self._moved_children[parent]:
                    del self._moved_children[parent]
            if place != self._place_in_base(cls):
                self.moved[cls] = place
                for parent in place.parents - {NOTHING}:
                    self._moved_children.setdefault(parent, set()).add(cls)
            if place is UNSATISFIABLE:
                self._unsatisfiable.add(cls)
            else:
                self._unsatisfiable.discard(cls)

    def _place_in_base(self, cls: int) -> Place:
        position = self._positions[cls]
        if position < 0:
            return ABSENT
        leader = self.base.leaders[position]
        if leader == self.base.bottom:
            return UNSATISFIABLE
        return Place(self._members([leader]), self._members(self.base.parents.row(leader)))

    def _members(self, leaders: Iterable[int]) -> frozenset[int]:
        classes, followers = self.base.classes, self._followers
        return frozenset([classes[position] for leader in leaders for position in (leader, *followers.row(leader))])


def _reachable(neighbours: Callable[[int], Set[int]], start: int) -> set[int]:
    found: set[int] = set()
    pending = [start]
    while pending:
        fresh = neighbours(pending.pop()) - found
        found.update(fresh)
        pending.extend(fresh)
    return found
