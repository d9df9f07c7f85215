"""The constructors of OWL 2 and SWRL, under the names of the W3C structural specification."""

from enum import IntEnum

class Kind(IntEnum):
    """What a term is. Beside each kind stand its arguments, in the order of the functional syntax."""

    # Leaves. Their arguments are not terms.
    CLASS = ...  # IRI string
    OBJECT_PROPERTY = ...  # IRI string
    DATA_PROPERTY = ...  # IRI string
    NAMED_INDIVIDUAL = ...  # IRI string
    DATATYPE = ...  # IRI string
    ANNOTATION_PROPERTY = ...  # IRI string
    ANONYMOUS_INDIVIDUAL = ...  # node ID string, document
    IRI = ...  # IRI string: an annotation's subject or value, a facet, a built-in
    VARIABLE = ...  # IRI string
    LITERAL = ...  # lexical form string, datatype IRI string, language tag string
    NUMBER = ...  # a cardinality
    # Property expressions and lists.
    OBJECT_INVERSE_OF = ...  # object property
    OBJECT_PROPERTY_CHAIN = ...  # property expressions, in order
    SET = ...  # a key's properties, a rule's body or head, an axiom's annotations
    # Data ranges.
    DATA_INTERSECTION_OF = ...  # set of data ranges
    DATA_UNION_OF = ...  # set of data ranges
    DATA_COMPLEMENT_OF = ...  # data range
    DATA_ONE_OF = ...  # set of literals
    DATATYPE_RESTRICTION = ...  # datatype, set of facet restrictions
    FACET_RESTRICTION = ...  # IRI, literal
    # Class expressions. A cardinality with no filler gets owl:Thing or rdfs:Literal.
    OBJECT_INTERSECTION_OF = ...  # set of class expressions
    OBJECT_UNION_OF = ...  # set of class expressions
    OBJECT_COMPLEMENT_OF = ...  # class expression
    OBJECT_ONE_OF = ...  # set of individuals
    OBJECT_SOME_VALUES_FROM = ...  # property expression, class expression
    OBJECT_ALL_VALUES_FROM = ...  # property expression, class expression
    OBJECT_HAS_VALUE = ...  # property expression, individual
    OBJECT_HAS_SELF = ...  # property expression
    OBJECT_MIN_CARDINALITY = ...  # number, property expression, class expression
    OBJECT_MAX_CARDINALITY = ...  # number, property expression, class expression
    OBJECT_EXACT_CARDINALITY = ...  # number, property expression, class expression
    DATA_SOME_VALUES_FROM = ...  # data property, data range
    DATA_ALL_VALUES_FROM = ...  # data property, data range
    DATA_HAS_VALUE = ...  # data property, literal
    DATA_MIN_CARDINALITY = ...  # number, data property, data range
    DATA_MAX_CARDINALITY = ...  # number, data property, data range
    DATA_EXACT_CARDINALITY = ...  # number, data property, data range
    # SWRL atoms. An argument is a variable, an individual or a literal.
    CLASS_ATOM = ...  # class expression, argument
    DATA_RANGE_ATOM = ...  # data range, argument
    OBJECT_PROPERTY_ATOM = ...  # property expression, argument, argument
    DATA_PROPERTY_ATOM = ...  # data property, argument, argument
    BUILT_IN_ATOM = ...  # IRI, arguments in order
    SAME_INDIVIDUAL_ATOM = ...  # argument, argument
    DIFFERENT_INDIVIDUALS_ATOM = ...  # argument, argument
    # Logical axioms.
    SUB_CLASS_OF = ...  # subclass, superclass
    EQUIVALENT_CLASSES = ...  # set of class expressions
    DISJOINT_CLASSES = ...  # set of class expressions
    DISJOINT_UNION = ...  # class, set of class expressions
    SUB_OBJECT_PROPERTY_OF = ...  # property expression or chain, property expression
    EQUIVALENT_OBJECT_PROPERTIES = ...  # set of property expressions
    DISJOINT_OBJECT_PROPERTIES = ...  # set of property expressions
    INVERSE_OBJECT_PROPERTIES = ...  # two property expressions, sorted
    OBJECT_PROPERTY_DOMAIN = ...  # property expression, class expression
    OBJECT_PROPERTY_RANGE = ...  # property expression, class expression
    FUNCTIONAL_OBJECT_PROPERTY = ...  # property expression
    INVERSE_FUNCTIONAL_OBJECT_PROPERTY = ...  # property expression
    REFLEXIVE_OBJECT_PROPERTY = ...  # property expression
    IRREFLEXIVE_OBJECT_PROPERTY = ...  # property expression
    SYMMETRIC_OBJECT_PROPERTY = ...  # property expression
    ASYMMETRIC_OBJECT_PROPERTY = ...  # property expression
    TRANSITIVE_OBJECT_PROPERTY = ...  # property expression
    SUB_DATA_PROPERTY_OF = ...  # data property, data property
    EQUIVALENT_DATA_PROPERTIES = ...  # set of data properties
    DISJOINT_DATA_PROPERTIES = ...  # set of data properties
    DATA_PROPERTY_DOMAIN = ...  # data property, class expression
    DATA_PROPERTY_RANGE = ...  # data property, data range
    FUNCTIONAL_DATA_PROPERTY = ...  # data property
    DATATYPE_DEFINITION = ...  # datatype, data range
    HAS_KEY = ...  # class expression, SET of property expressions, SET of data properties
    SAME_INDIVIDUAL = ...  # set of individuals
    DIFFERENT_INDIVIDUALS = ...  # set of individuals
    CLASS_ASSERTION = ...  # class expression, individual
    OBJECT_PROPERTY_ASSERTION = ...  # property expression, individual, individual
    NEGATIVE_OBJECT_PROPERTY_ASSERTION = ...  # property expression, individual, individual
    DATA_PROPERTY_ASSERTION = ...  # data property, individual, literal
    NEGATIVE_DATA_PROPERTY_ASSERTION = ...  # data property, individual, literal
    DL_SAFE_RULE = ...  # SET of body atoms, SET of head atoms
    # Other axioms, and annotations.
    DECLARATION = ...  # entity
    ANNOTATION_ASSERTION = ...  # annotation property, IRI or anonymous individual, value
    SUB_ANNOTATION_PROPERTY_OF = ...  # annotation property, annotation property
    ANNOTATION_PROPERTY_DOMAIN = ...  # annotation property, IRI
    ANNOTATION_PROPERTY_RANGE = ...  # annotation property, IRI
    ANNOTATION = ...  # annotation property, value, set of its own annotations

class Builtin(IntEnum):
    """The terms that have the same number in every store."""

    THING = ...
    NOTHING = ...
    TOP_OBJECT_PROPERTY = ...
    BOTTOM_OBJECT_PROPERTY = ...
    TOP_DATA_PROPERTY = ...
    BOTTOM_DATA_PROPERTY = ...
    TOP_DATATYPE = ...  # rdfs:Literal
    EMPTY_SET = ...

def is_entity(kind: int) -> bool: ...
def is_leaf(kind: int) -> bool: ...
def is_logical_axiom(kind: int) -> bool: ...
def is_assertion(kind: int) -> bool: ...
