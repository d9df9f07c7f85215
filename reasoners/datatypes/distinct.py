"""Whether data variables can take enough different values (Motik, Horrocks: OWL Datatypes, ISWC 2008).

Values matter only by which variables may take them, so all but the first step work on the sizes of Venn regions.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterator

from more.reasoners.datatypes.colouring import Graph, Poll, Region, can_colour
from more.reasoners.datatypes.spaces import ValueSpace


def can_differ(spaces: list[ValueSpace], sizes: list[int], unequal: list[tuple[int, int]], poll: Poll) -> bool:
    """Whether each variable i can have sizes[i] values of spaces[i], with none shared by an unequal pair."""
    if any(space.count(size) < size for space, size in zip(spaces, sizes, strict=True)):
        return False
    graph: Graph = {variable: set() for variable, size in enumerate(sizes) if size}
    for one, other in unequal:
        if one in graph and other in graph:
            if one == other:
                return False
            graph[one].add(other)
            graph[other].add(one)
    _discard_unconstrained(graph, sizes, lambda variable, limit: spaces[variable].count(limit), poll)
    if not graph:
        return True

    regions = _venn_regions({variable: spaces[variable] for variable in graph}, sum(sizes), poll)
    room: Counter[int] = Counter()
    rivals: Graph = {variable: set() for variable in graph}
    for members, capacity in regions:
        poll()
        for variable in members:
            room[variable] += capacity
            rivals[variable] |= graph[variable] & members
    _discard_unconstrained(rivals, sizes, lambda variable, limit: room[variable], poll)
    return all(_can_share(component, sizes, regions, poll) for component in _components(rivals))


def _discard_unconstrained(graph: Graph, sizes: list[int], count: Callable[[int, int], int], poll: Poll) -> None:
    """Removes each variable that has enough values left whatever its neighbours take. Those that stay are finite."""
    needs = {variable: sizes[variable] + sum(sizes[each] for each in graph[variable]) for variable in graph}
    room = {variable: count(variable, needs[variable]) for variable in graph}
    pending = [variable for variable in graph if room[variable] >= needs[variable]]
    while pending:
        poll()
        variable = pending.pop()
        for neighbour in graph.pop(variable):
            graph[neighbour].remove(variable)
            needs[neighbour] -= sizes[variable]
            if needs[neighbour] <= room[neighbour] < needs[neighbour] + sizes[variable]:
                pending.append(neighbour)


def _venn_regions(spaces: dict[int, ValueSpace], limit: int, poll: Poll) -> list[Region]:
    """The regions that are not empty, with their capacities cut off at the limit."""
    sharing: dict[ValueSpace, frozenset[int]] = {}
    for variable, space in spaces.items():
        sharing[space] = sharing.get(space, frozenset()) | {variable}
    ranges = {space: members for space, members in sharing.items() if not space.is_enumeration()}
    listed = {}
    for space, members in sharing.items():
        # A space that was not discarded has fewer values than the limit.
        for value in space.values(limit) if space.is_enumeration() else ():
            poll()
            if value not in listed:
                listed[value] = {variable for each in ranges if value in each for variable in ranges[each]}
            listed[value] |= members
    capacities = Counter(map(frozenset, listed.values()))

    unseen = ~ValueSpace.of(listed)
    cells: list[tuple[ValueSpace, frozenset[int]]] = []
    for space, members in ranges.items():
        split = [(space & unseen, members)]
        for cell, owners in cells:
            poll()
            split += [(cell & space, owners | members), (cell & ~space, owners)]
        cells = [(cell, owners) for cell, owners in split if not cell.is_empty()]
        unseen &= ~space
    for cell, owners in cells:
        capacities[owners] += cell.count(limit)
    return list(capacities.items())


def _components(graph: Graph) -> Iterator[Graph]:
    unseen = set(graph)
    for root in graph:
        if root in unseen:
            unseen.remove(root)
            component, pending = {}, [root]
            while pending:
                variable = pending.pop()
                component[variable] = graph[variable]
                pending += graph[variable] & unseen
                unseen -= graph[variable]
            yield component


def _can_share(graph: Graph, sizes: list[int], regions: list[Region], poll: Poll) -> bool:
    """Decides a connected graph. Hall's condition is necessary for each clique, and suffices if that is all."""
    regions = _restrict(regions, set(graph))
    if _has_matching(set(graph), sizes, regions, poll):
        return True
    if all(len(neighbours) == len(graph) - 1 for neighbours in graph.values()):
        return False
    cliques = _greedy_cliques(graph, sizes)
    if not all(_has_matching(clique, sizes, _restrict(regions, clique), poll) for clique in cliques):
        return False
    return can_colour(graph, sizes, regions, poll)


def _restrict(regions: list[Region], variables: set[int]) -> list[Region]:
    capacities: Counter[frozenset[int]] = Counter()
    for members, capacity in regions:
        if shared := members & variables:
            capacities[shared] += capacity
    return list(capacities.items())


def _greedy_cliques(graph: Graph, sizes: list[int]) -> Iterator[set[int]]:
    """Maximal cliques that cover the variables."""
    covered: set[int] = set()
    for root in graph:
        if root not in covered:
            clique, candidates = {root}, set(graph[root])
            while candidates:
                chosen = max(candidates, key=lambda variable: (sizes[variable], len(graph[variable])))
                clique.add(chosen)
                candidates &= graph[chosen]
            covered |= clique
            yield clique


def _has_matching(variables: set[int], sizes: list[int], regions: list[Region], poll: Poll) -> bool:
    """Whether no value need be shared at all: a maximum flow from variables to regions, by shortest paths."""
    free = [capacity for _, capacity in regions]
    taken: list[Counter[int]] = [Counter() for _ in regions]
    options: dict[int, list[int]] = {variable: [] for variable in variables}
    for region, (members, _) in enumerate(regions):
        for variable in members:
            options[variable].append(region)

    def augmenting_path(root: int) -> list[tuple[int, int]]:
        """Pairs of a variable and the region that it draws on, from a region with room back to the root."""
        displaced_by: dict[int, tuple[int, int] | None] = {root: None}
        visited, queue = set(), deque([root])
        while queue:
            variable = queue.popleft()
            for region in options[variable]:
                if free[region]:
                    path = [(variable, region)]
                    while step := displaced_by[path[-1][0]]:
                        path.append(step)
                    return path
                if region not in visited:
                    visited.add(region)
                    for holder, amount in taken[region].items():
                        if amount and holder not in displaced_by:
                            displaced_by[holder] = (variable, region)
                            queue.append(holder)
        return []

    for root in variables:
        missing = sizes[root]
        while missing:
            poll()
            path = augmenting_path(root)
            if not path:
                return False
            returned = [(path[i][0], path[i + 1][1]) for i in range(len(path) - 1)]
            amount = min(missing, free[path[0][1]], *(taken[region][variable] for variable, region in returned))
            for variable, region in path:
                taken[region][variable] += amount
            for variable, region in returned:
                taken[region][variable] -= amount
            free[path[0][1]] -= amount
            missing -= amount
    return True
