"""The IRIs that have a meaning in the mapping to RDF graphs."""

from more.owl.vocabulary import OWL, RDF, RDFS, SWRL, XSD

_NAMESPACES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "swrl": SWRL}

_FAMILIES = [
    (Word.BUILT_IN_ANNOTATION, RDFS, "label comment seeAlso isDefinedBy"),
    (Word.BUILT_IN_ANNOTATION, OWL, "deprecated versionInfo priorVersion backwardCompatibleWith incompatibleWith"),
    (Word.BUILT_IN_DATATYPE, RDFS, "Literal"),
    (Word.BUILT_IN_DATATYPE, RDF, "PlainLiteral XMLLiteral langString HTML JSON"),
    (Word.BUILT_IN_DATATYPE, OWL, "real rational"),
    (
        Word.BUILT_IN_DATATYPE,
        XSD,
        """
        anySimpleType anyAtomicType anyURI base64Binary hexBinary boolean decimal double float integer long int short
        byte nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger unsignedLong unsignedInt
        unsignedShort unsignedByte string normalizedString token language Name NCName NMTOKEN QName ID IDREF ENTITY
        dateTime dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay duration dayTimeDuration
        yearMonthDuration
        """,
    ),
    (Word.FACET, RDF, "langRange"),
    (
        Word.FACET,
        XSD,
        """
        minInclusive maxInclusive minExclusive maxExclusive length minLength maxLength pattern totalDigits
        fractionDigits whiteSpace explicitTimezone
        """,
    ),
]

WORD_BY_IRI = {namespace + name: word for word, namespace, names in _FAMILIES for name in names.split()}
for _name, _word in (<object>Word).__members__.items():
    _prefix, _, _local = _name.partition("_")
    if _prefix in _NAMESPACES:
        WORD_BY_IRI[_NAMESPACES[_prefix] + _local] = _word


def spell(int word):
    return (<object>Word)(word).name.replace("_", ":")
