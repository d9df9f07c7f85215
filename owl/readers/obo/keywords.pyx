"""The words that OBO gives a meaning."""

# Every other keyword is spelt as its name in lower case.
_SPELLINGS = {
    "EMPTY": "",
    "TERM": "Term",
    "TYPEDEF": "Typedef",
    "INSTANCE": "Instance",
    "DEFINITION": "def",
    "DATA_VERSION": "data-version",
    "DEFAULT_NAMESPACE": "default-namespace",
    "OWL_AXIOMS": "owl-axioms",
    "LOGICAL_DEFINITION_VIEW_RELATION": "logical-definition-view-relation",
    "MIN_CARDINALITY": "minCardinality",
    "MAX_CARDINALITY": "maxCardinality",
}


cpdef Strings new_words():
    cdef Strings words = Strings()
    for name in (<object>Keyword).__members__:
        words.intern(_SPELLINGS.get(name, name.lower()))
    return words
