import itertools
import random

import pytest

from more.reasoners.datatypes import Unsupported, ValueSpace, can_differ, colouring

MILLION = 10**6


def poll():
    pass


def clique(size):
    return list(itertools.combinations(range(size), 2))


def cycle(size):
    return [(i, (i + 1) % size) for i in range(size)]


def brute_force(domains, sizes, unequal, chosen=()):
    variable = len(chosen)
    if variable == len(domains):
        return True
    free = set(domains[variable]).difference(*(chosen[one] for one, other in unequal if other == variable))
    return any(
        brute_force(domains, sizes, unequal, (*chosen, each)) for each in itertools.combinations(free, sizes[variable])
    )


@pytest.fixture(params=["integer programme", "backtracking"])
def last_resort(request, monkeypatch):
    if request.param == "backtracking":
        monkeypatch.setattr(colouring, "MAX_COLUMNS", 0)


@pytest.mark.usefixtures("last_resort")
def test_against_brute_force(make):
    generator = random.Random(4)
    verdicts = []
    for _ in range(1500):
        variables, density = generator.randint(2, 7), generator.choice([0.4, 0.6, 1])
        spaces, sizes = [], []
        for _ in range(variables):
            low, hole = generator.randrange(3), ValueSpace.of([make.value(generator.randrange(8))])
            space = make.space("integer", minInclusive=low, maxInclusive=low + generator.randint(1, 3)) & ~hole
            spaces.append(ValueSpace.of(space.values(9)) if generator.random() < 0.4 else space)
            sizes.append(generator.choice([0, 1, 1, 1, 1, 1, 2, 2]))
        unequal = [pair for pair in clique(variables) if generator.random() < density]
        verdicts.append(brute_force([space.values(9) for space in spaces], sizes, unequal))
        assert can_differ(spaces, sizes, unequal, poll) == verdicts[-1]
    assert 300 < sum(verdicts) < 1200


@pytest.mark.usefixtures("last_resort")
def test_the_last_resort_alone_against_brute_force():
    generator = random.Random(5)
    for _ in range(400):
        variables = range(generator.randint(3, 7))
        sizes = [generator.choice([1, 1, 2]) for _ in variables]
        unequal = [pair for pair in clique(len(variables)) if generator.random() < 0.5]
        graph = {i: {j for j in variables if (min(i, j), max(i, j)) in unequal} for i in variables}
        regions = [
            (frozenset(i for i in variables if generator.random() < 0.8), generator.randint(1, 2)) for _ in range(3)
        ]
        domains = [
            [(r, k) for r, (members, size) in enumerate(regions) if i in members for k in range(size)]
            for i in variables
        ]
        assert colouring.can_colour(graph, sizes, regions, poll) == brute_force(domains, sizes, unequal)


def test_millions_are_counted(make):
    def first(count):
        return make.space("positiveInteger", maxInclusive=count)

    nested = [first(3 * MILLION), first(MILLION), first(2 * MILLION)]
    assert can_differ(nested, [MILLION] * 3, clique(3), poll)
    assert not can_differ(nested, [MILLION, MILLION, MILLION + 1], clique(3), poll)
    # A value serves at most two of the five variables on a cycle.
    assert can_differ([first(5 * MILLION)] * 5, [2 * MILLION] * 5, cycle(5), poll)
    assert not can_differ([first(5 * MILLION - 1)] * 5, [2 * MILLION] * 5, cycle(5), poll)


def test_pigeonholes_and_long_cycles(make):
    assert can_differ([make.space("byte")] * 256, [1] * 256, clique(256), poll)
    assert not can_differ([make.space("byte")] * 257, [1] * 257, clique(257), poll)
    assert can_differ([make.space("boolean")] * 60, [1] * 60, cycle(60), poll)
    assert not can_differ([make.space("boolean")] * 61, [1] * 61, cycle(61), poll)


def test_infinite_spaces_and_loops(make):
    spaces = [ValueSpace.everything(), make.space("string"), make.space("boolean")]
    assert can_differ(spaces, [10**9, 10**9, 2], clique(3), poll)
    assert not can_differ(spaces, [1, 1, 3], [], poll)
    assert not can_differ(spaces, [1, 1, 1], [(0, 0)], poll)
    assert can_differ(spaces, [0, 1, 1], [(0, 0)], poll)


def test_the_search_polls_and_ends(make, monkeypatch):
    problem = [make.space("boolean")] * 61, [1] * 61, cycle(61)

    def cancel():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        can_differ(*problem, cancel)
    monkeypatch.setattr(colouring, "MAX_STEPS", 10)
    with pytest.raises(Unsupported, match="search steps"):
        can_differ(*problem, poll)
