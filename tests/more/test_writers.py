import pytest

import more
from more.owl.vocabulary import OWL
from more.writers.tree import DEEPEST_INDENT

AXIOMS = """
SubClassOf(:c :b) SubClassOf(:c :a) EquivalentClasses(:z :b) SubClassOf(:d :c) SubClassOf(:e owl:Nothing)
SubClassOf(owl:Thing :all) AnnotationAssertion(rdfs:label :a "Yak")
"""


def written(source, suffix):
    path = source.with_name("output" + suffix)
    more.classify(source).write(path)
    return path.read_bytes().decode()


def turtle_classes(tmp_path, *iris):
    path = tmp_path / "input.ttl"
    path.write_text("".join(f"<{iri}> a <{OWL}Class> .\n" for iri in iris), encoding="utf-8")
    return path


def test_functional_syntax(ontology_file):
    assert written(ontology_file(AXIOMS), ".ofn").replace("http://x/", "").replace(OWL, "").splitlines() == [
        "Ontology(",
        "EquivalentClasses(<Nothing> <e>)",
        "EquivalentClasses(<Thing> <all>)",
        "EquivalentClasses(<b> <z>)",
        "SubClassOf(<a> <Thing>)",
        "SubClassOf(<b> <Thing>)",
        "SubClassOf(<c> <a>)",
        "SubClassOf(<c> <b>)",
        "SubClassOf(<d> <c>)",
        ")",
    ]


def test_tree(ontology_file):
    assert written(ontology_file(AXIOMS), ".txt").splitlines() == [
        "owl:Thing ≡ all",
        "├─ b ≡ z",
        "│  └─ c",
        "│     └─ d",
        "└─ Yak [a]",
        "   └─ c (see above)",
        "owl:Nothing",
        "≡ e",
    ]


def test_the_tree_tells_namesakes_apart(ontology_file):
    assert "<http://y/a>" in written(ontology_file("SubClassOf(:a <http://y/a>)"), ".txt")


def test_the_tree_of_a_deep_lattice_has_a_short_line_for_each_edge(ontology_file):
    depth = 1200
    edges = [f"SubClassOf(:{low}{i + 1} :{high}{i})" for i in range(depth) for low in "ab" for high in "ab"]
    lines = written(ontology_file("\n".join(edges)), ".txt").splitlines()
    assert len(lines) == len(edges) + 3
    assert max(map(len, lines)) < 4 * DEEPEST_INDENT


def test_labels_cannot_steer_a_terminal(ontology_file):
    source = ontology_file('Declaration(Class(:a)) AnnotationAssertion(rdfs:label :a "é\x1b[2J\n\x9b\u202e")')
    assert written(source, ".txt").splitlines()[1] == r"└─ é\x1b[2J\n\x9b\u202e [a]"


def test_output_larger_than_the_buffer_reads_back(ontology_file):
    names = [f"{'n' * 100}{i}" for i in range(3000)] + ["é" * 200_000]
    source = ontology_file("\n".join(f"SubClassOf(:{name} :root)" for name in names))
    once = written(source, ".ofn")
    copy = source.with_name("output.ofn").rename(source.with_name("copy.ofn"))
    assert once.count("\n") == len(names) + 3
    assert written(copy, ".ofn") == once


def test_characters_that_no_iri_may_hold_are_percent_encoded(tmp_path):
    source = turtle_classes(tmp_path, r"http://x/a\u003Eb\u000A\u0009", r"http://x/é\u0020(c)")
    expected = ["http://x/a%3Eb%0A%09", "http://x/é (c)"]
    assert [row.split("\t")[0] for row in written(source, ".tsv").splitlines()] == expected
    written(source, ".ofn")
    assert [cls.iri for cls in more.classify(tmp_path / "output.ofn")] == expected


def test_encoding_never_merges_two_classes(tmp_path):
    with pytest.raises(more.OutputError, match="two entities"):
        written(turtle_classes(tmp_path, r"http://x/\u003E", "http://x/%3E"), ".ofn")


def test_unknown_format(ontology_file, tmp_path):
    taxonomy = more.classify(ontology_file(AXIOMS))
    with pytest.raises(more.OutputError, match="no format"):
        taxonomy.write(tmp_path / "output.pdf")
    with pytest.raises(ValueError, match="format"):
        taxonomy.write(tmp_path / "output.ofn", format="pdf")
    taxonomy.write(tmp_path / "output.pdf", format="ofn")
    assert (tmp_path / "output.pdf").read_text().startswith("Ontology(")
