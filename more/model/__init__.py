"""The constructors of OWL 2, with the names and the arguments that they have in the functional syntax.

    SubClassOf("mitral valve", ObjectSomeValuesFrom("part of", "http://example.org/heart#Heart"))

An entity is an `Entity`, or a name that the reasoner will look up. A literal is a `Literal`, a str, a bool, an int or
a float. Wherever a class, an object property or a data range is taken, so is an expression, as far as OWL 2 allows.
An argument of the wrong sort raises TypeError.
"""

from more.model.constructs import Axiom, Expression

# Entities. A name alone will do wherever the position tells the kind, which is everywhere but in a declaration.


class Class(Expression):
    """A name."""


class ObjectProperty(Expression):
    """A name."""


class DataProperty(Expression):
    """A name."""


class NamedIndividual(Expression):
    """A name."""


class Datatype(Expression):
    """A name."""


class AnnotationProperty(Expression):
    """A name."""


class AnonymousIndividual(Expression):
    """A node ID."""


# Property expressions


class ObjectInverseOf(Expression):
    """An object property."""


class ObjectPropertyChain(Expression):
    """Object properties, in order."""


# Data ranges


class DataIntersectionOf(Expression):
    """Data ranges."""


class DataUnionOf(Expression):
    """Data ranges."""


class DataComplementOf(Expression):
    """A data range."""


class DataOneOf(Expression):
    """Literals."""


class DatatypeRestriction(Expression):
    """A datatype, then facets and their literals in turn."""


# Class expressions


class ObjectIntersectionOf(Expression):
    """Classes."""


class ObjectUnionOf(Expression):
    """Classes."""


class ObjectComplementOf(Expression):
    """A class."""


class ObjectOneOf(Expression):
    """Individuals."""


class ObjectSomeValuesFrom(Expression):
    """An object property and a class."""


class ObjectAllValuesFrom(Expression):
    """An object property and a class."""


class ObjectHasValue(Expression):
    """An object property and an individual."""


class ObjectHasSelf(Expression):
    """An object property."""


class ObjectMinCardinality(Expression):
    """A number, an object property, and optionally a class."""


class ObjectMaxCardinality(Expression):
    """A number, an object property, and optionally a class."""


class ObjectExactCardinality(Expression):
    """A number, an object property, and optionally a class."""


class DataSomeValuesFrom(Expression):
    """A data property and a data range."""


class DataAllValuesFrom(Expression):
    """A data property and a data range."""


class DataHasValue(Expression):
    """A data property and a literal."""


class DataMinCardinality(Expression):
    """A number, a data property, and optionally a data range."""


class DataMaxCardinality(Expression):
    """A number, a data property, and optionally a data range."""


class DataExactCardinality(Expression):
    """A number, a data property, and optionally a data range."""


# Class axioms


class SubClassOf(Axiom):
    """The subclass and the superclass."""


class EquivalentClasses(Axiom):
    """Classes."""


class DisjointClasses(Axiom):
    """Two classes or more."""


class DisjointUnion(Axiom):
    """A named class, then its parts."""


class HasKey(Axiom):
    """A class, a list of object properties and a list of data properties."""


# Property and datatype axioms


class SubObjectPropertyOf(Axiom):
    """An object property or a chain, and its super-property."""


class EquivalentObjectProperties(Axiom):
    """Object properties."""


class DisjointObjectProperties(Axiom):
    """Two object properties or more."""


class InverseObjectProperties(Axiom):
    """Two object properties."""


class ObjectPropertyDomain(Axiom):
    """An object property and a class."""


class ObjectPropertyRange(Axiom):
    """An object property and a class."""


class FunctionalObjectProperty(Axiom):
    """An object property."""


class InverseFunctionalObjectProperty(Axiom):
    """An object property."""


class ReflexiveObjectProperty(Axiom):
    """An object property."""


class IrreflexiveObjectProperty(Axiom):
    """An object property."""


class SymmetricObjectProperty(Axiom):
    """An object property."""


class AsymmetricObjectProperty(Axiom):
    """An object property."""


class TransitiveObjectProperty(Axiom):
    """An object property."""


class SubDataPropertyOf(Axiom):
    """A data property and its super-property."""


class EquivalentDataProperties(Axiom):
    """Data properties."""


class DisjointDataProperties(Axiom):
    """Two data properties or more."""


class DataPropertyDomain(Axiom):
    """A data property and a class."""


class DataPropertyRange(Axiom):
    """A data property and a data range."""


class FunctionalDataProperty(Axiom):
    """A data property."""


class DatatypeDefinition(Axiom):
    """A datatype and a data range."""


# Assertions


class SameIndividual(Axiom):
    """Individuals."""


class DifferentIndividuals(Axiom):
    """Individuals."""


class ClassAssertion(Axiom):
    """A class and an individual."""


class ObjectPropertyAssertion(Axiom):
    """An object property, the subject and the object."""


class NegativeObjectPropertyAssertion(Axiom):
    """An object property, the subject and the object."""


class DataPropertyAssertion(Axiom):
    """A data property, an individual and a literal."""


class NegativeDataPropertyAssertion(Axiom):
    """A data property, an individual and a literal."""


# Axioms that entail nothing


class Declaration(Axiom):
    """An entity with its kind, such as `Class(iri)`."""


class AnnotationAssertion(Axiom):
    """An annotation property, the subject and the value. A reasoner heeds rdfs:label alone."""


# Rules. An argument of an atom is a variable, an individual or a literal.


class DLSafeRule(Axiom):
    """A list of atoms for the body, and one for the head."""


class Variable(Expression):
    """An IRI."""


class ClassAtom(Expression):
    """A class and an argument."""


class DataRangeAtom(Expression):
    """A data range and an argument."""


class ObjectPropertyAtom(Expression):
    """An object property and two arguments."""


class DataPropertyAtom(Expression):
    """A data property and two arguments."""


class BuiltInAtom(Expression):
    """The IRI of a built-in, then its arguments."""


class SameIndividualAtom(Expression):
    """Two arguments."""


class DifferentIndividualsAtom(Expression):
    """Two arguments."""
