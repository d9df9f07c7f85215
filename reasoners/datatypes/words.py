"""Regular sets of words, with their lengths kept apart so that a bound of a billion costs no states."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from math import inf

from more.owl.vocabulary import XSD
from more.reasoners.datatypes.automata import NO_WORDS, Automaton
from more.reasoners.datatypes.spaces import DIFFERENCE, INTERSECTION, Operation
from more.reasoners.datatypes.values import Family, Value


class Words:
    """From each of some ascending lengths on, the first being 0, another automaton says which words belong."""

    def __init__(self, stages: Iterable[tuple[int, Automaton]]) -> None:
        self._starts: list[int] = []
        self._automata: list[Automaton] = []
        for start, automaton in stages:
            if not self._automata or self._automata[-1] is not (automaton or NO_WORDS):
                self._starts.append(start)
                self._automata.append(automaton or NO_WORDS)

    @staticmethod
    def of(automaton: Automaton) -> Words:
        return Words([(0, automaton)])

    @staticmethod
    def with_length(automaton: Automaton, facet: str, length: Value) -> Words | None:
        """The automaton's words that satisfy a length facet, or None if this is no such facet and value."""
        if length.family != Family.INTEGER or length.key < 0:
            return None
        if facet not in (XSD + "length", XSD + "minLength", XSD + "maxLength"):
            return None
        stages = {0: NO_WORDS} | {0 if facet == XSD + "maxLength" else length.key: automaton}
        if facet != XSD + "minLength":
            stages[length.key + 1] = NO_WORDS
        return Words(stages.items())

    def __bool__(self) -> bool:
        return any(self._automata)

    def __contains__(self, key: str) -> bool:
        return key in self._automaton(len(key))

    def combine(self, other: Words, operation: Operation) -> Words:
        starts = sorted({*self._starts, *other._starts})
        return Words((start, self._automaton(start).combine(other._automaton(start), operation)) for start in starts)

    def count(self, limit: int) -> int:
        total = 0
        for automaton, start, stop in self._stages():
            if total < limit:
                total += automaton.count(start, stop, limit - total)
        return total

    def __iter__(self) -> Iterator[str]:
        for automaton, start, stop in self._stages():
            if automaton.count(start, stop, 1):
                yield from automaton.words(start, stop)

    def _automaton(self, length: int) -> Automaton:
        return self._automata[bisect_right(self._starts, length) - 1]

    def _stages(self) -> Iterable[tuple[Automaton, int, float]]:
        return zip(self._automata, self._starts, [*self._starts[1:], inf], strict=True)


class TaggedWords:
    """Pairs of a word and a language tag: a union of products, no two of which share a tag."""

    def __init__(self, products: Iterable[tuple[Words, Automaton]]) -> None:
        self._products = [(words, tags) for words, tags in products if words and tags]

    def __bool__(self) -> bool:
        return bool(self._products)

    def __contains__(self, key: tuple[str, str]) -> bool:
        return any(key[1] in tags and key[0] in words for words, tags in self._products)

    def combine(self, other: TaggedWords, operation: Operation) -> TaggedWords:
        products = [
            (words.combine(other_words, operation), shared)
            for words, tags in self._products
            for other_words, other_tags in other._products
            if (shared := tags.combine(other_tags, INTERSECTION))
        ]
        if operation(True, False):
            products += self._without_tags_of(other)
        if operation(False, True):
            products += other._without_tags_of(self)
        return TaggedWords(products)

    def count(self, limit: int) -> int:
        return min(limit, sum(words.count(limit) * tags.count(0, inf, limit) for words, tags in self._products))

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return ((word, tag) for words, tags in self._products for word in words for tag in tags.words(0, inf))

    def _without_tags_of(self, other: TaggedWords) -> Iterator[tuple[Words, Automaton]]:
        for words, tags in self._products:
            for _, other_tags in other._products:
                tags = tags.combine(other_tags, DIFFERENCE)
            yield words, tags
