"""JSON-LD to triples, by rdflib. It would fetch any context that a document refers to, so none may be referred to."""

from typing import Any, BinaryIO

from rdflib.plugins.parsers.jsonld import Parser
from rdflib.plugins.shared.jsonld.context import Context

from more.owl.errors import InputError
from more.owl.readers.json_stream import JsonStream
from more.owl.readers.rdf.intake import Intake
from more.owl.readers.rdf.through_rdflib import Literal, add, bind, guarded

_LARGEST_INTEGER = 1e21


def parse(stream: BinaryIO, base_iri: str, intake: Intake) -> None:
    json = JsonStream(stream, intake.source, intake.graph.control, parse_float=_number)
    document = json.value()
    json.finish()
    _refuse_external_contexts(document, intake)
    dataset: Any = _Dataset(intake)
    with guarded(intake, "jsonld"):
        _Parser().parse(document, Context(base=base_iri, version=1.1), dataset)
    if dataset.is_empty:
        raise InputError(intake.source, 0, "the JSON-LD states no triple", 'Its "@context" must define its keys.')


def _number(text: str) -> float:
    """A number with no fractional part is an integer (JSON-LD 1.1 Processing Algorithms, section 8.6)."""
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < _LARGEST_INTEGER else number


def _refuse_external_contexts(document: object, intake: Intake) -> None:
    """At any depth, since nodes, terms and types all may have contexts."""
    pending = [("", document)]
    while pending:
        key, value = pending.pop()
        if isinstance(value, dict):
            intake.graph.control.poll()
            pending += value.items()
        elif isinstance(value, list):
            pending += ((key, item) for item in value)
        elif isinstance(value, str) and key in ("@context", "@import"):
            cause = f"the JSON-LD refers to the context {value[:200]!r}, and external contexts are never loaded"
            raise InputError(intake.source, 0, cause, "Put the content of that context in place of the reference.")
        elif key == "@index" and value == "@context":  # rdflib would make a context of each key of the map
            raise InputError(intake.source, 0, 'cannot read JSON-LD: "@index" names a keyword')


class _Parser(Parser):
    def _to_object(self, dataset: Any, graph: Any, context: Any, term: Any, node: Any, inlist: bool = False) -> Any:  # noqa: ANN401
        """Take the typed strings, whose lexical forms rdflib would rewrite."""
        if isinstance(node, dict):
            value, datatype = context.get_value(node), not context.get_language(node) and context.get_type(node)
        else:
            value, datatype = node, term and term.type
        if isinstance(value, str) and isinstance(datatype, str) and not datatype.startswith("@"):
            iri = context.expand(datatype)
            if iri and not iri.startswith("@"):
                return Literal(value, iri, None)
        return super()._to_object(dataset, graph, context, term, node, inlist)


class _Dataset:
    """As much of an rdflib graph as the parser needs."""

    context_aware = False

    def __init__(self, intake: Intake) -> None:
        self.is_empty = True
        self._intake = intake

    def bind(self, prefix: str | None, namespace: str) -> None:
        bind(self._intake, [(prefix or "", namespace)])

    def add(self, triple: tuple[object, object, object]) -> None:
        self.is_empty = False
        add(self._intake, *triple)
