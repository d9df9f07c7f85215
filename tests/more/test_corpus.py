"""Every ontology in corpus/ gives its expected taxonomy. corpus/README.md has the format."""

from pathlib import Path

import pytest

import more

CORPUS = Path(__file__).parents[2] / "corpus"
SUFFIX = ".expected.tsv"
EXPECTED = sorted(CORPUS.rglob(f"*{SUFFIX}"))
ONTOLOGIES = sorted(
    path
    for path in CORPUS.rglob("*")
    if path.suffix in {".ofn", ".owx", ".owl", ".ttl", ".obo"} and path.with_suffix(SUFFIX).exists()
)


@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize("source", ONTOLOGIES, ids=lambda path: path.relative_to(CORPUS).as_posix())
def test_expected_taxonomy(source, workers, tmp_path):
    lines = source.with_suffix(SUFFIX).read_text(encoding="utf-8").splitlines()
    expected = {line for line in lines if line and not line.startswith("#")}
    if expected == {"inconsistent"}:
        with pytest.raises(more.InconsistentOntologyError):
            more.classify(source, workers=workers)
        return
    taxonomy = more.classify(source, workers=workers)
    taxonomy.write(tmp_path / "actual.tsv")
    assert (tmp_path / "actual.tsv").read_text(encoding="utf-8").splitlines() == sorted(expected - {"incomplete"})
    assert taxonomy.complete == ("incomplete" not in expected)
    assert not taxonomy.undecided


def test_every_expected_file_has_an_ontology():
    assert EXPECTED
    assert {source.with_suffix(SUFFIX) for source in ONTOLOGIES} == set(EXPECTED)
