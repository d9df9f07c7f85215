"""Random documents for the writers: generated axioms under nested annotations, awkward text and a header."""

import random

from tests.support.generator import generate

PROPERTIES = ["rdfs:label", "rdfs:comment", ":note", "<http://example.org/other/étiquette>", "<urn:x:see-also.2>"]
PIECES = ["a", " ", "\n", "\t", "\r", '\\"', "\\\\", "'", "<", "&amp;", "]]>", "é", "😀", "\u2028", "@en", "#", ")"]
SUFFIXES = ["", "", "@en", "@de-ch", "^^xsd:anyURI", "^^rdf:XMLLiteral"]
IRIS = ["<http://example.org/?a=1&b='2'>", "<http://example.org/generated#f(x).>", ":seen", "<mailto:é@example.org>"]


def annotated_document(seed):
    """The generated ontology, a header for it, and its axioms with others, many of them annotated."""
    rng, generated = random.Random(seed), generate(seed, "full")
    axioms = generated.axioms + generated.vocabulary.declarations()
    axioms += [f"Declaration(AnnotationProperty({name}))" for name in PROPERTIES]
    axioms += ["SubAnnotationPropertyOf(:note rdfs:comment)", "AnnotationPropertyRange(:note xsd:string)"]
    subjects = [*generated.vocabulary.classes, *IRIS, "_:about"]
    axioms += [f"AnnotationAssertion({rng.choice(PROPERTIES)} {subject} {_value(rng)})" for subject in subjects]
    axioms = [variant for axiom in axioms for variant in _variants(rng, axiom)]
    iris = rng.choice(["", "<http://example.org/o>", "<http://example.org/o> <http://example.org/o/1>"])
    return generated, f"{iris} {_annotations(rng, 0)}", axioms


def _variants(rng, axiom):
    return [axiom.replace("(", f"({_annotations(rng, 1)} ", 1) for _ in range(rng.randrange(3))] or [axiom]


def _annotations(rng, least, depth=0):
    count = rng.randint(least, 2) if depth < 3 else 0
    return " ".join(
        f"Annotation({_annotations(rng, 0, depth + 1) if rng.random() < 0.3 else ''} {name} {_value(rng)})"
        for name in rng.sample(PROPERTIES, count)
    )


def _value(rng):
    if rng.random() < 0.3:
        return rng.choice([*IRIS, "_:about", "_:value"])
    return '"' + "".join(rng.choices(PIECES, k=rng.randrange(5))) + '"' + rng.choice(SUFFIXES)
