"""Terms as text, in the functional syntax."""

import re
from collections.abc import Iterator, Mapping
from functools import cmp_to_key

from more.owl.grammar import NAMES
from more.owl.kinds import Builtin, Kind, is_leaf
from more.owl.terms import Terms, set_start
from more.owl.vocabulary import XSD

# A cautious subset of PN_LOCAL in SPARQL 1.0, to which the functional syntax refers.
_LOCAL_NAME = r"[A-Za-z0-9_]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?"


def render(
    terms: Terms,
    term: int,
    prefixes: Mapping[str, str] | None = None,
    *,
    annotations: int = Builtin.EMPTY_SET,
    limit: int | None = None,
) -> str:
    """A term on one line, but for line breaks in its literals. The text does not depend on the terms' numbers.

    IRIs are written in full unless one of `prefixes` fits. `annotations` is the SET of an axiom's annotations.
    Text beyond `limit` characters gives way to an ellipsis.
    """
    pieces, length = [], 0
    for piece in _Renderer(terms, prefixes or {}).pieces(term, annotations):
        pieces.append(piece)
        length += len(piece)
        if limit is not None and length > limit:
            return "".join(pieces)[:limit] + "..."
    return "".join(pieces)


def render_iri(iri: str, prefixes: Mapping[str, str]) -> str:
    """The IRI under the longest namespace that leaves a valid local name, or else in full."""
    fitting = [
        (len(iri) - len(namespace), name, iri[len(namespace) :])
        for name, namespace in prefixes.items()
        if iri.startswith(namespace) and re.fullmatch(_LOCAL_NAME, iri[len(namespace) :])
    ]
    if not fitting:
        return f"<{iri}>"
    _, name, local_name = min(fitting)
    return f"{name}:{local_name}"


class _Renderer:
    def __init__(self, terms: Terms, prefixes: Mapping[str, str]) -> None:
        self._terms = terms
        self._prefixes = prefixes
        self._arguments: dict[int, list[int]] = {}  # by term, with sets in the order of `_compare`

    def pieces(self, root: int, annotations: int) -> Iterator[str]:
        self._order_sets([root, annotations])
        pending = self._layout(root, self._arguments[annotations])[::-1]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                yield item
            else:
                pending += reversed(self._layout(item, []))

    def _order_sets(self, pending: list[int]) -> None:
        while pending:
            term = pending.pop()
            if term not in self._arguments:
                arguments = self._terms.arguments(term)
                self._arguments[term] = [] if is_leaf(self._terms.kind(term)) else list(arguments)
                pending += self._arguments[term]
        for term, operands in sorted(self._arguments.items()):
            start = set_start(self._terms.kind(term))
            if start >= 0:
                operands[start:] = sorted(operands[start:], key=cmp_to_key(self._compare))

    def _compare(self, left: int, right: int) -> int:
        """By kind, then by arguments. Equal terms have equal numbers, so only one path needs following."""
        while left != right:
            kind = self._terms.kind(left)
            if kind != self._terms.kind(right):
                return kind - self._terms.kind(right)
            if is_leaf(kind):
                return -1 if self._leaf(left, {}) < self._leaf(right, {}) else 1
            lefts, rights = self._arguments[left], self._arguments[right]
            difference = next((pair for pair in zip(lefts, rights, strict=False) if pair[0] != pair[1]), None)
            if difference is None:
                return len(lefts) - len(rights)
            left, right = difference
        return 0

    def _layout(self, term: int, annotations: list[int]) -> list[str | int]:
        """The text of a term, with its arguments still to be laid out."""
        kind, arguments = self._terms.kind(term), self._arguments[term]
        if is_leaf(kind):
            return [self._leaf(term, self._prefixes)]
        if kind == Kind.FACET_RESTRICTION:
            return [arguments[0], " ", arguments[1]]
        parts: list[list[str | int]] = [[argument] for argument in arguments]
        if kind == Kind.DECLARATION:
            parts = [_call(NAMES[self._terms.kind(arguments[0])], parts)]
        elif kind == Kind.DL_SAFE_RULE:
            parts = [["Body", arguments[0]], ["Head", arguments[1]]]
        elif kind == Kind.ANNOTATION:
            parts = parts[2:] + parts[:2]
        elif "Cardinality" in NAMES[kind] and arguments[2] in (Builtin.THING, Builtin.TOP_DATATYPE):
            parts.pop()
        parts[:0] = [[annotation] for annotation in annotations]
        return _call("" if kind == Kind.SET else NAMES[kind], parts)

    def _leaf(self, term: int, prefixes: Mapping[str, str]) -> str:
        kind = self._terms.kind(term)
        if kind == Kind.NUMBER:
            return str(self._terms.argument(term, 0))
        if kind == Kind.LITERAL:
            return _literal(*self._terms.literal_parts(term), prefixes)
        if kind == Kind.ANONYMOUS_INDIVIDUAL:
            # A node ID is local to its document.
            document = self._terms.argument(term, 1)
            return f"_:{self._terms.iri(term)}" + (f".{document}" if document else "")
        iri = render_iri(self._terms.iri(term), prefixes)
        return f"Variable({iri})" if kind == Kind.VARIABLE else iri


def _call(name: str, parts: list[list[str | int]]) -> list[str | int]:
    spaced = [item for part in parts for item in (" ", *part)]
    return [f"{name}(", *spaced[1:], ")"]


def _literal(lexical: str, datatype: str, language: str, prefixes: Mapping[str, str]) -> str:
    quoted = '"' + lexical.replace("\\", "\\\\").replace('"', '\\"') + '"'
    if language:
        return f"{quoted}@{language}"
    return quoted if datatype == XSD + "string" else f"{quoted}^^{render_iri(datatype, prefixes)}"
