"""The content of an element with rdf:parseType="Literal", as Exclusive XML Canonicalization without comments."""

from more.owl.readers.xml_scanner import Event, XmlScanner

_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_IN_VALUE = str.maketrans({"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;"})


def read_content(scanner: XmlScanner) -> str:
    """Read up to and including the end tag of the element that has just begun."""
    pieces = []
    in_force: dict[str, str] = {}  # the namespace declarations written on open elements
    shadowed: list[dict[str, str]] = []
    while True:
        event = scanner.next()
        pieces.append(scanner.text.decode().translate(_IN_TEXT))
        name = scanner.names.get(scanner.qualified_name)
        if event == Event.START:
            shadowed.append({})
            pieces.append(_start_tag(scanner, name, in_force, shadowed[-1]))
        elif shadowed:
            in_force.update(shadowed.pop())
            pieces.append(f"</{name}>")
        else:
            return "".join(pieces)


def _start_tag(scanner: XmlScanner, name: str, in_force: dict[str, str], shadowed: dict[str, str]) -> str:
    prefixes, attributes = {name.rpartition(":")[0]}, []
    for i in range(scanner.attribute_count):
        attribute = scanner.names.get(scanner.attribute_qualified_name(i))
        prefix, _, local = attribute.rpartition(":")
        if prefix:
            prefixes.add(prefix)
        attributes.append((scanner.namespace(prefix) if prefix else "", local, attribute, scanner.value(i)))
    written = []
    for prefix in sorted(prefixes - {"xml"}):
        if (namespace := scanner.namespace(prefix)) != in_force.get(prefix, ""):
            shadowed[prefix], in_force[prefix] = in_force.get(prefix, ""), namespace
            written.append((f"xmlns:{prefix}" if prefix else "xmlns", namespace))
    written += [(attribute, value) for _, _, attribute, value in sorted(attributes)]
    return "<" + name + "".join(f' {key}="{value.translate(_IN_VALUE)}"' for key, value in written) + ">"
