"""The regular expressions of XSD 1.1 (part 2, appendix G), compiled to automata."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from more.reasoners.datatypes.automata import Alphabet, Automaton, Budget, check_states
from more.reasoners.datatypes.characters import all_but, escaped, from_ranges, from_spans, with_property
from more.reasoners.datatypes.intervals import Integers
from more.reasoners.datatypes.spaces import DIFFERENCE
from more.reasoners.datatypes.values import Unsupported, quoted

MAX_NESTING = 50

_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_QUANTITY = re.compile(r"([0-9]{1,18})(,([0-9]{1,18})?)?\}")
_PROPERTY = re.compile(r"\{([A-Za-z0-9-]+)\}")
_SINGLE_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"} | {each: each for each in "\\|.?*+(){}-[]^"}


class Piece(NamedTuple):
    atom: Integers | Branches
    least: int
    most: int | None


Branches = list[list[Piece]]


@lru_cache(maxsize=1024)
def compile_pattern(pattern: str) -> Automaton:
    """The automaton of the strings that match as a whole."""
    return _Thompson(_Parser(pattern).parse()).determinise()


class _Parser:
    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        self._position = 0

    def parse(self) -> Branches:
        branches = self._branches(0)
        if self._peek():
            raise self._error("a ) closes nothing")
        return branches

    def _branches(self, depth: int) -> Branches:
        branches: Branches = [[]]
        while self._peek() not in ("", ")"):
            if self._accept("|"):
                branches.append([])
            else:
                branches[-1].append(Piece(self._atom(depth), *self._quantifier()))
        return branches

    def _atom(self, depth: int) -> Integers | Branches:
        self._check_nesting(depth)
        character = self._next()
        if character == "(":
            branches = self._branches(depth + 1)
            self._expect(")")
            return branches
        if character == "[":
            return self._group(depth + 1)
        if character == ".":
            return all_but(from_ranges("\n-\n\r-\r"))
        if character in "?*+{}]":
            raise self._error(f"a {character} is out of place")
        item = self._escape() if character == "\\" else ord(character)
        return Integers(item, item + 1) if isinstance(item, int) else item

    def _quantifier(self) -> tuple[int, int | None]:
        if self._peek() in _QUANTIFIERS:
            return _QUANTIFIERS[self._next()]
        if not self._accept("{"):
            return 1, 1
        match = self._match(_QUANTITY, "a quantity")
        least = int(match[1])
        most = int(match[3]) if match[3] else None if match[2] else least
        if most is not None and most < least:
            raise self._error("a quantity runs backwards")
        return least, most

    def _group(self, depth: int) -> Integers:
        """What follows an opening bracket."""
        self._check_nesting(depth)
        negated = self._accept("^")
        spans = list(self._group_part())
        while not self._pattern.startswith(("]", "-["), self._position):
            spans += self._group_part()
        group = all_but(from_spans(spans)) if negated else from_spans(spans)
        if self._accept("-["):
            group = group.combine(self._group(depth + 1), DIFFERENCE)
        self._expect("]")
        return group

    def _group_part(self) -> Iterable[tuple[int, int]]:
        from_hyphen = self._peek() == "-"
        first = self._group_item()
        if not isinstance(first, int):
            return first.spans()
        if self._pattern.startswith(("-]", "-[", "--["), self._position) or not self._accept("-"):
            return [(first, first + 1)]
        to_hyphen = self._peek() == "-"
        last = self._group_item()
        if from_hyphen or to_hyphen or not isinstance(last, int) or last < first:
            raise self._error("a range of characters is malformed")
        return [(first, last + 1)]

    def _group_item(self) -> int | Integers:
        character = self._next()
        if character in "[]":
            raise self._error(f"a {character} is out of place")
        return self._escape() if character == "\\" else ord(character)

    def _escape(self) -> int | Integers:
        letter = self._next()
        if letter in _SINGLE_ESCAPES:
            return ord(_SINGLE_ESCAPES[letter])
        if letter in "sSiIcCdDwW":
            return escaped(letter)
        if letter not in "pP":
            raise self._error(f"XSD has no escape \\{letter}")
        name = self._match(_PROPERTY, "a property")[1]
        try:
            return with_property(name) if letter == "p" else all_but(with_property(name))
        except KeyError:
            raise self._error(f"{quoted(name)} is no Unicode category or block") from None

    def _peek(self) -> str:
        return self._pattern[self._position : self._position + 1]

    def _next(self) -> str:
        if not self._peek():
            raise self._error("it ends too soon")
        self._position += 1
        return self._pattern[self._position - 1]

    def _accept(self, text: str) -> bool:
        found = self._pattern.startswith(text, self._position)
        self._position += len(text) if found else 0
        return found

    def _expect(self, text: str) -> None:
        if not self._accept(text):
            raise self._error(f"a {text} is missing")

    def _match(self, token: re.Pattern[str], what: str) -> re.Match[str]:
        match = token.match(self._pattern, self._position)
        if not match:
            raise self._error(f"{what} is malformed")
        self._position = match.end()
        return match

    def _check_nesting(self, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self._error(f"it nests more than {MAX_NESTING} deep")

    def _error(self, cause: str) -> Unsupported:
        return Unsupported(f"the pattern {quoted(self._pattern)} cannot be read: {cause}")


class _Thompson:
    """A non-deterministic automaton. A step of the construction adds no edge into the state that it starts from."""

    def __init__(self, branches: Branches) -> None:
        self._silent: list[list[int]] = []
        self._moves: list[list[tuple[int, int]]] = []  # a set of characters, by its number, and a target
        self._sets: dict[tuple[int, ...], int] = {}
        self._budget = Budget()
        self._final = self._atom(branches, self._state())

    def determinise(self) -> Automaton:
        sets = [Integers(*cuts) for cuts in self._sets]
        cuts = {cut for each in sets for cut in each.cuts}
        self._budget.spend(len(cuts) * len(sets))
        alphabet = Alphabet(cuts, lambda code_point: tuple(code_point in each for each in sets))
        symbols = [[symbol for symbol, example in enumerate(alphabet.examples) if example in each] for each in sets]

        def successors(states: frozenset[int]) -> list[frozenset[int]]:
            targets: list[list[int]] = [[] for _ in alphabet.examples]
            for state in states:
                for characters, target in self._moves[state]:
                    for symbol in symbols[characters]:
                        targets[symbol].append(target)
            return [self._closure(each) for each in targets]

        return Automaton.explore(alphabet, self._closure([0]), successors, lambda states: self._final in states)

    def _closure(self, pending: list[int]) -> frozenset[int]:
        reached = set()
        while pending:
            state = pending.pop()
            if state not in reached:
                reached.add(state)
                pending += self._silent[state]
        self._budget.spend(len(reached))
        return frozenset(reached)

    def _state(self) -> int:
        check_states(len(self._moves))
        self._silent.append([])
        self._moves.append([])
        return len(self._moves) - 1

    def _atom(self, atom: Integers | Branches, start: int) -> int:
        end = self._state()
        if isinstance(atom, Integers):
            self._moves[start].append((self._sets.setdefault(atom.cuts, len(self._sets)), end))
            return end
        self._budget.spend(len(atom) + sum(map(len, atom)))
        for branch in atom:
            state = start
            for piece in branch:
                state = self._piece(piece, state)
            self._silent[state].append(end)
        return end

    def _piece(self, piece: Piece, state: int) -> int:
        for _ in range(piece.least):
            state = self._atom(piece.atom, state)
        if piece.most == piece.least:
            return state
        end = self._state()
        if piece.most is None:
            loop = self._state()
            self._silent[state].append(loop)
            self._silent[self._atom(piece.atom, loop)].append(loop)
            state = loop
        else:
            for _ in range(piece.most - piece.least):
                self._silent[state].append(end)
                state = self._atom(piece.atom, state)
        self._silent[state].append(end)
        return end
