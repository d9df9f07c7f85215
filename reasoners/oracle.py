"""What a set of data atoms means for one data value.

A *literal* is `2 * atom` where the atom holds, and `2 * atom + 1` where it is excluded.
"""

from collections import defaultdict
from functools import cached_property
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

from more.owl.control import Control
from more.owl.kinds import Builtin, Kind
from more.reasoners.normal.form import NormalForm
from more.reasoners.normal.kinds import BOTTOM, Atom
from more.reasoners.normal.weakening import Weakening

if TYPE_CHECKING:
    from more.reasoners.datatypes import Datatypes, Value, ValueSpace

# More values than any cardinality can ask for.
PLENTY = 2**31 - 1


class Judgement(NamedTuple):
    entailed: tuple[int, ...]  # watched atoms that must hold, or BOTTOM
    undecided: int  # a watched atom that could go either way, or -1
    space: "ValueSpace"  # the values that satisfy the literals, and no undecided atom
    room: int  # their number, up to PLENTY


class _Watched:
    """The ranges tested on one property. Single values can be many, so they are indexed."""

    def __init__(self) -> None:
        self.atoms: list[int] = []
        self._by_value: dict[Value, list[int]] = defaultdict(list)
        self._others: list[tuple[int, ValueSpace]] = []

    def add(self, atom: int, space: "ValueSpace", value: "Value | None") -> None:
        self.atoms.append(atom)
        if value is None:
            self._others.append((atom, space))
        else:
            self._by_value[value].append(atom)

    def containing(self, value: "Value") -> list[int]:
        return [*self._by_value.get(value, ()), *(atom for atom, space in self._others if value in space)]


class DataOracle:
    """An unsupported data range stays an uninterpreted name, which is sound."""

    def __init__(self, form: NormalForm, control: Control) -> None:
        self._form = form
        self._control = control
        self._terms = form.concepts.terms
        self._spaces: dict[int, ValueSpace] = {}
        self._judgements: dict[tuple[int, ...], Judgement] = {}
        self._value_atoms: dict[Value, int] = {}
        self._differences: dict[object, bool] = {}
        self._weakenings: set[Weakening] = set()
        self._lock = Lock()
        self._watched: dict[int, _Watched] = defaultdict(_Watched)
        for atom in form.atoms_of_kind(Atom.DATA):
            self._interpret(atom)
        watched = list(form.watched)
        for watch, atom in zip(watched[::2], watched[1::2], strict=True):
            if atom in self._spaces:
                self._watched[watch].add(atom, self._spaces[atom], self._literal_value(atom))

    @cached_property
    def datatypes(self) -> "Datatypes":
        from more.reasoners.datatypes import Datatypes

        return Datatypes(self._terms, self._form.datatype_definitions)

    def _interpret(self, atom: int) -> None:
        from more.reasoners.datatypes import Unsupported, ValueSpace

        self._control.poll()
        term = self._form.fillers[atom]
        try:
            is_literal = self._terms.kind(term) == Kind.LITERAL
            space = ValueSpace.of([self.datatypes.value(term)]) if is_literal else self.datatypes.space(term)
        except Unsupported as cause:
            self.weaken(term, str(cause))
        else:
            self._spaces[atom] = ~space if self._form.numbers[atom] else space

    def _literal_value(self, atom: int) -> "Value | None":
        term = self._form.fillers[atom]
        is_literal = self._terms.kind(term) == Kind.LITERAL and not self._form.numbers[atom]
        return self.datatypes.value(term) if is_literal else None

    @property
    def computed_values(self) -> "list[Value]":
        """The values that have been given an atom by `value_atom`."""
        return list(self._value_atoms)

    def value_atom(self, value: "Value") -> int:
        """An atom for one value. It is numbered after those of the normal form, and triggers no rule."""
        from more.reasoners.datatypes import ValueSpace

        with self._lock:
            if value not in self._value_atoms:
                atom = len(self._form.kinds) + len(self._value_atoms)
                self._spaces[atom] = ValueSpace.of([value])
                self._value_atoms[value] = atom
            return self._value_atoms[value]

    def weaken(self, term: int, cause: str) -> None:
        """Record that something about the term went undecided, and was taken to constrain nothing."""
        with self._lock:
            if Weakening(term, cause) not in self._weakenings:
                self._weakenings.add(Weakening(term, cause))
                self._form.weakenings.append(Weakening(term, cause))

    def can_differ(
        self, spaces: "tuple[ValueSpace, ...]", sizes: tuple[int, ...], unequal: tuple[tuple[int, int], ...]
    ) -> bool:
        from more.reasoners.datatypes import Unsupported, can_differ

        key = spaces, sizes, unequal
        if key not in self._differences:
            try:
                self._differences[key] = can_differ(list(spaces), list(sizes), list(unequal), self._control.poll)
            except Unsupported as cause:
                self.weaken(Builtin.TOP_DATATYPE, str(cause))
                return True
        return self._differences[key]

    def space_of(self, atom: int) -> "ValueSpace | None":
        return self._spaces.get(atom)

    def judge(self, literals: tuple[int, ...]) -> Judgement:
        """`literals` are sorted, and are of DATA, WATCH and value atoms."""
        judgement = self._judgements.get(literals)
        if judgement is None:
            from more.reasoners.datatypes import Unsupported, ValueSpace

            try:
                judgement = self._judge(literals)
            except Unsupported as cause:
                self.weaken(Builtin.TOP_DATATYPE, str(cause))
                judgement = Judgement((), -1, ValueSpace.everything(), PLENTY)
            self._judgements[literals] = judgement
        return judgement

    def _judge(self, literals: tuple[int, ...]) -> Judgement:
        from more.reasoners.datatypes import ValueSpace

        self._control.poll()
        space = ValueSpace.everything()
        for literal in literals:
            if (part := self._spaces.get(literal >> 1)) is not None:
                space &= ~part if literal & 1 else part
        if space.is_empty():
            return Judgement((BOTTOM,), -1, space, 0)
        settled = {literal >> 1 for literal in literals}
        watches = sorted(settled & self._watched.keys())
        if watches and space.count(2) == 1:
            [value] = space.values(1)
            hits = {atom for watch in watches for atom in self._watched[watch].containing(value)}
            return Judgement(tuple(sorted(hits - settled)), -1, space, 1)
        watched = sorted({atom for watch in watches for atom in self._watched[watch].atoms} - settled)
        entailed, undecided, rest = [], -1, space
        for atom in watched:
            if (space & ~self._spaces[atom]).is_empty():
                entailed.append(atom)
            elif not (space & self._spaces[atom]).is_empty():
                undecided = atom
                rest &= ~self._spaces[atom]
        return Judgement(tuple(entailed), undecided, rest, rest.count(PLENTY))
