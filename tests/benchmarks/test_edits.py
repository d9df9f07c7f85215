from click.testing import CliRunner

from benchmarks import edits


def test_the_benchmark_times_edits_and_queries(tmp_path):
    source = tmp_path / "parts.ofn"
    source.write_text("Prefix(:=<urn:>) Ontology(SubClassOf(:a :b) SubClassOf(:a ObjectSomeValuesFrom(:r :c)))")
    options = ["--size", "0", "--samples", "5", "--cancelling", "20", "--output", str(tmp_path / "edits.md")]
    outcome = CliRunner().invoke(edits.main, [str(source), *options])
    assert outcome.exit_code == 0, outcome.output
    header, _, row = (line.strip("| ").split(" | ") for line in (tmp_path / "edits.md").read_text().splitlines()[:3])
    cells = dict(zip(header, row, strict=False))
    assert (cells["Edits"], cells["Edits that cancel"]) == ("4", "20")
    assert float(cells["Median, ms"]) <= float(cells["95th percentile, ms"]) + 0.05
    assert "(" in cells["Subclasses, ms"]
