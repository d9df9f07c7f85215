import pytest

from tests.fuzz.checks import check, make_case
from tests.fuzz.documents import SYNTAXES, seed


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_a_short_run(tmp_path, syntax):
    assert syntax == "packed" or check(seed(syntax), syntax, 0, tmp_path)
    assert {check(make_case(syntax, number), syntax, number, tmp_path) for number in range(25)} == {False, True}
