"""List multicolouring, the NP-hard last resort of `can_differ`. The colours are the values in the Venn regions."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice
from math import floor

from more.reasoners.datatypes.values import Unsupported

MAX_COLUMNS = 500  # of the integer programme
MAX_VERTICES = 2000  # of the backtracking search
MAX_STEPS = 100_000

Poll = Callable[[], None]
Graph = dict[int, set[int]]
Region = tuple[frozenset[int], int]  # the variables that may take its values, and how many values it has
Row = dict[int, Fraction]  # a linear form, by unknown

_CONSTANT = -1  # the key of a row's constant term


def can_colour(graph: Graph, sizes: list[int], regions: list[Region], poll: Poll) -> bool:
    """An integer programme copes with large sizes but few variables; backtracking, the other way round."""
    steps = 0

    def step() -> None:
        nonlocal steps
        steps += 1
        if steps > MAX_STEPS:
            raise Unsupported(f"telling data values apart takes more than {MAX_STEPS:,} search steps")
        poll()

    sharers = (
        (region, each) for region, (members, _) in enumerate(regions) for each in _independent(graph, members, poll)
    )
    columns = list(islice(sharers, MAX_COLUMNS + 1))
    if len(columns) <= MAX_COLUMNS:
        return _has_integer_solution(_programme(graph, sizes, regions, columns), len(columns), step)
    if sum(sizes[variable] for variable in graph) > MAX_VERTICES:
        raise Unsupported(f"more than {MAX_VERTICES:,} data values with tangled inequalities must be told apart")
    return _backtrack(graph, sizes, regions, step)


def _independent(graph: Graph, variables: frozenset[int], poll: Poll) -> Iterator[frozenset[int]]:
    """The maximal sets of variables that may share a value (Bron and Kerbosch, with a pivot)."""
    stack = [(frozenset[int](), variables, frozenset[int]())]
    while stack:
        poll()
        chosen, candidates, excluded = stack.pop()
        if not candidates and not excluded:
            yield chosen
            continue
        for variable in min((candidates & (graph[pivot] | {pivot}) for pivot in candidates | excluded), key=len):
            candidates -= {variable}
            stack.append((chosen | {variable}, candidates - graph[variable], excluded - graph[variable]))
            excluded |= {variable}


def _programme(
    graph: Graph, sizes: list[int], regions: list[Region], columns: list[tuple[int, frozenset[int]]]
) -> list[Row]:
    """Forms that must not be negative. An unknown says how many of a region's values a set of variables shares."""
    surplus = {variable: {_CONSTANT: Fraction(-sizes[variable])} for variable in graph}
    unused = [{_CONSTANT: Fraction(capacity)} for _, capacity in regions]
    for unknown, (region, sharers) in enumerate(columns):
        unused[region][unknown] = Fraction(-1)
        for variable in sharers:
            surplus[variable][unknown] = Fraction(1)
    return [*surplus.values(), *unused]


def _has_integer_solution(forms: list[Row], unknowns: int, step: Poll) -> bool:
    """Branch and bound. A tableau gives each basic unknown in terms of the others; a new form gets a new unknown."""
    stack = [dict(enumerate(forms, unknowns))]
    while stack:
        tableau = stack.pop()
        if not _make_feasible(tableau, step):
            continue
        row = next((row for basic, row in tableau.items() if basic < unknowns and row[_CONSTANT] % 1), None)
        if row is None:
            return True
        slack = unknowns + len(tableau)
        fraction = row[_CONSTANT] - floor(row[_CONSTANT])
        stack.append(tableau | {slack: {unknown: -factor for unknown, factor in row.items()} | {_CONSTANT: -fraction}})
        stack.append(tableau | {slack: row | {_CONSTANT: fraction - 1}})
    return False


def _make_feasible(tableau: dict[int, Row], step: Poll) -> bool:
    """The dual simplex method with no objective. Bland's rule ends it. Rows are replaced, never changed."""
    while (leaving := min((basic for basic, row in tableau.items() if row[_CONSTANT] < 0), default=None)) is not None:
        step()
        row = tableau.pop(leaving)
        entering = min((unknown for unknown, factor in row.items() if factor > 0), default=None)
        if entering is None:
            return False
        solved = {unknown: -factor / row[entering] for unknown, factor in row.items() if unknown != entering}
        solved[leaving] = 1 / row[entering]
        for basic, old in tableau.items():
            if entering in old:
                new = old | {unknown: old.get(unknown, 0) + old[entering] * each for unknown, each in solved.items()}
                del new[entering]
                tableau[basic] = {unknown: each for unknown, each in new.items() if each or unknown == _CONSTANT}
        tableau[entering] = solved
    return True


def _backtrack(graph: Graph, sizes: list[int], regions: list[Region], step: Poll) -> bool:
    """Gives out one value at a time, to the variable with the fewest to spare. A value is a region and an index."""
    options = {variable: [i for i, (members, _) in enumerate(regions) if variable in members] for variable in graph}
    room = {variable: sum(regions[region][1] for region in options[variable]) for variable in graph}
    held: dict[int, list[tuple[int, int]]] = {variable: [] for variable in graph}
    barred: dict[int, set[tuple[int, int]]] = {variable: set() for variable in graph}
    opened = [0] * len(regions)

    def assignments(variable: int) -> Iterator[bool]:
        """Makes each possible choice in turn, and undoes it."""
        for region in options[variable]:
            members, capacity = regions[region]
            in_use = opened[region]
            # The values of a region that nobody holds yet are interchangeable, so one stands for all.
            for value in ((region, index) for index in range(min(in_use + 1, capacity))):
                if value not in barred[variable]:
                    affected = [each for each in graph[variable] & members | {variable} if value not in barred[each]]
                    opened[region] = max(in_use, value[1] + 1)
                    held[variable].append(value)
                    for each in affected:
                        barred[each].add(value)
                    yield True
                    for each in affected:
                        barred[each].remove(value)
                    held[variable].pop()
            opened[region] = in_use

    def spare(variable: int) -> int:
        return room[variable] - len(barred[variable]) - sizes[variable] + len(held[variable])

    stack: list[Iterator[bool]] = []
    while wanting := [variable for variable in graph if len(held[variable]) < sizes[variable]]:
        step()
        tightest = min(wanting, key=spare)
        if spare(tightest) >= 0:
            stack.append(assignments(tightest))
        while stack and not next(stack[-1], False):
            stack.pop()
        if not stack:
            return False
    return True
