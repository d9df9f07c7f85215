"""Tells the syntax of a document from its first bytes. File extensions say too little: `.owl` may be any."""

import re

from more.owl.errors import InputError
from more.owl.streams import Chunks

_FIRST_LOOK = 1 << 12
_LAST_LOOK = 1 << 24
_ENOUGH = 1 << 10  # bytes after the preamble

# White space, comments of any of the syntaxes, and the prolog of XML. One that is cut off runs to the end.
_PREAMBLE = rb"""(?sx) (?:
    \s++ | [#!][^\r\n]*+ | <!--.*?(?:-->|\Z) | <\?[\w-]+\s.*?(?:\?>|\Z)
  | <!DOCTYPE\s(?!\s*(?i:html)) [^\[>]*+
    (?: \[ (?: <!--.*?(?:-->|\Z) | "[^"]*+"? | '[^']*+'? | [^\]] )*+ \]? \s*+ )? >?
)*+"""
_XML_ROOT = rb"<(?:[\w.\x80-\xff-]+:)?([\w.\x80-\xff-]+)\s+[^\s=<>]+\s*=\s*[\"']"
_BARE_XML_ROOT = rb"(?s)<(\w+)\s*(?:/>\s*\Z|>.*</\w+>)"  # with no attribute, it could be an IRI of Turtle
_SYNTAXES = {
    "functional": rb"(?:Prefix|Ontology)(?:\s|#[^\r\n]*+)*+\(",
    "turtle": rb"@prefix|@base|(?i:prefix\s+[^\s:]*:|base\s*<)|<[^\s<>]*>|_:|\(|\[\s*(?:\]|<|a\s|[\w-]*:)",
    "obo": rb"\[(?:Term|Typedef|Instance)\]|[a-z][\w-]*:(?:\s|\d)|(?:format-version|data-version|ontology):",
}

_READABLE = "more-owl reads functional syntax, OWL/XML, RDF/XML, Turtle, N-Triples and OBO."
_CONVERT = f"{_READABLE}\nConvert the file to one of those."
_OTHER_FILES = (
    (
        rb"version https://git-lfs",
        "the file is a Git LFS pointer, not the ontology that it stands for",
        "Run `git lfs pull` to fetch the content.",
    ),
    (
        rb"(?i)<!doctype\s+html|<(?:html|head|body)[\s>]",
        "the file is an HTML page, not an ontology",
        "A download may have saved an error page, or a page about the file. Fetch the raw file.",
    ),
    (rb"(?:Prefix|Ontology|Namespace|Class|ObjectProperty):", "the file is in Manchester syntax", _CONVERT),
    (rb"\{|\[\s*[{\"]", "the file is JSON", _CONVERT),
    (rb"PK\x03\x04", "the file is a zip archive", "Unpack it. Only gzip, bzip2 and xz are read directly."),
    (rb"\x28\xb5\x2f\xfd", "the file is compressed with zstd", "Unpack it. Only gzip, bzip2 and xz are read directly."),
    (rb"(?s).{257}ustar[\0 ]", "the file is a tar archive", "Unpack it, and name the ontology inside."),
)


def sniff(stream: Chunks, source: str) -> str:
    """One of "functional", "owlxml", "rdfxml", "turtle" and "obo". Nothing is taken from the stream."""
    preamble, content = _split_head(stream)
    if not content:
        raise InputError(source, 0, "the file holds only comments" if preamble.strip() else "the file is empty")
    if re.match(_SYNTAXES["functional"], content):
        return "functional"
    for pattern, cause, advice in _OTHER_FILES:
        if re.match(pattern, content):
            raise InputError(source, 0, cause, advice)
    if root := re.match(_XML_ROOT, content) or re.match(_BARE_XML_ROOT, content):
        return _xml_syntax(root[1], content, source)
    for syntax, pattern in _SYNTAXES.items():
        if re.match(pattern, content):
            return syntax
    beginning = content[:40].splitlines()[0].decode(errors="replace")
    cause = f"cannot tell the syntax of a file that begins with {beginning!r}"
    raise InputError(source, preamble.count(b"\n") + 1, cause, _READABLE)


def _split_head(stream: Chunks) -> tuple[bytes, bytes]:
    size = _FIRST_LOOK
    while True:
        head = stream.peek(size)
        preamble = re.match(_PREAMBLE, head)
        end = preamble.end() if preamble else 0
        if len(head) - end >= _ENOUGH or len(head) < size or size >= _LAST_LOOK:
            return head[:end], stream.peek(end + 16 * _ENOUGH)[end:]
        size *= 4


def _xml_syntax(root: bytes, content: bytes, source: str) -> str:
    # RDF/XML may leave out rdf:RDF and begin with its only node, which can be an owl:Ontology.
    tag = content.partition(b">")[0]
    if root == b"Ontology" and not re.search(rb":about\s*=", tag):
        return "owlxml"
    if root == b"RDF" or b"22-rdf-syntax-ns#" in tag or b"xmlns:rdf" in tag:
        return "rdfxml"
    cause = f"the file is XML, but its root element <{root.decode(errors='replace')}> is neither Ontology nor rdf:RDF"
    raise InputError(source, 0, cause, _READABLE)
