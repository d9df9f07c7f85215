import itertools
import random
import re

import pytest

from more.reasoners.datatypes import Unsupported, automata


def random_pattern(generator, depth):
    if depth == 0:
        return generator.choice(["a", "b", "c", "[ab]", "[b-c]", "()"])
    one, other = (random_pattern(generator, generator.randrange(depth)) for _ in range(2))
    quantifier = generator.choice(["?", "*", "+", "{2}", "{0}", "{0,2}", "{1,3}", "{2,}"])
    return generator.choice([one + other, f"{one}|{other}", f"({one}){quantifier}", f"({one}){quantifier}{other}"])


def test_patterns_agree_with_the_standard_library(make):
    generator = random.Random(3)
    words = ["".join(letters) for length in range(5) for letters in itertools.product("abc", repeat=length)]
    for _ in range(400):
        pattern, least = random_pattern(generator, 4), generator.randrange(4)
        expected = [make.value(word) for word in words if len(word) >= least and re.fullmatch(pattern, word)]
        space = make.space("string", pattern=pattern, minLength=least, maxLength=4)
        assert sorted(space.values(1000)) == sorted(expected), pattern
        assert space.count(1000) == len(expected)
        assert [make.value(word) for word in words if make.value(word) in space] == expected


@pytest.mark.parametrize(
    ("pattern", "matches", "misses"),
    [
        ("^a$", "^a$", "a"),
        (".", "😀", "\r"),
        (r"\d", "٣", "a"),
        (r"\w+", "é+", "_"),
        (r"\s\S", " \xa0", "\xa0a"),
        (r"\i\c*", "_a-1", "-a"),
        (r"\p{Lu}\P{L}", "É1", "Éa"),
        (r"\p{IsBasicLatin}\p{IsLatin-1Supplement}", "aé", "aa"),
        ("[a-z-[aeiou-[e]]]+", "be", "ba"),
        ("[^a-c-[x]]", "d", "x"),
        (r"[^\D]", "1", "a"),
        (r"[-a][a-][\--/][+--[+]]", "--.-", "--.+"),
        (r"\w{1,200}@\{", "a@{", "@{"),
    ],
)
def test_what_is_special_to_xsd(make, pattern, matches, misses):
    space = make.space("string", pattern=pattern)
    assert make.value(matches) in space
    assert make.value(misses) not in space


@pytest.mark.parametrize(
    "pattern",
    ["(", ")", "a**", "a*?", "[]", "[a", "[b-a]", r"[a-\d]", "a{2,1}", "a{,1}", r"\b", r"\p{Lx}", r"\p{IsNo}", "\\"],
)
def test_malformed_patterns(make, pattern):
    with pytest.raises(Unsupported, match="cannot be read"):
        make.space("string", pattern=pattern)


@pytest.mark.parametrize(
    "facets",
    [
        {"pattern": "[ab]*a[ab]{40}"},
        {"pattern": "((a{999}){999}){999}"},
        {"pattern": "(){999999999999}"},
        {"pattern": "(" * 5000 + ")" * 5000},
        {"pattern": "a*b*", "length": 10**9},
    ],
    ids=range(5),
)
def test_blow_ups_end(make, facets, monkeypatch):
    monkeypatch.setattr(automata, "MAX_STEPS", 50_000)
    with pytest.raises(Unsupported, match="more than"):
        make.space("string", **facets).count(10**9)
