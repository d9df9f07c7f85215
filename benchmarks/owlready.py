"""Compares `more.owlready.sync_reasoner` with owlready2's own, which needs Java, on files that import nothing.

python -m benchmarks.owlready FILE...
"""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import click
import owlready2

from more.owlready import sync_reasoner

Relatives = dict[str, tuple[frozenset[str], frozenset[str]]]  # by IRI: the parents or types, and the equivalents


class Outcome(NamedTuple):
    seconds: float
    classes: Relatives
    individuals: Relatives
    properties: Relatives  # with all ancestors for parents, since owlready2 leaves some properties as they were stated


def outcome(path: Path, sync: Callable[..., object]) -> Outcome:
    world = owlready2.World()
    world.get_ontology(f"file://{path.resolve()}").load(only_local=True)
    classes, properties = list(world.classes()), list(world.properties())
    # `World.individuals` has only those that are declared, and files of OWL 1 declare none.
    individuals = {*world.individuals(), *(each for cls in classes for each in cls.direct_instances())}
    individuals |= {each for prop in world.object_properties() for pair in prop.get_relations() for each in pair}
    start = perf_counter()
    sync(world, debug=0)
    seconds = perf_counter() - start
    return Outcome(
        seconds,
        *(
            {each.iri: (_names(each.is_a), _names(each.equivalent_to)) for each in kind}
            for kind in (classes, individuals)
        ),
        {each.iri: (_names(each.ancestors()), _names(each.equivalent_to)) for each in properties},
    )


def _names(entities: Iterable[object]) -> frozenset[str]:
    return frozenset(getattr(entity, "iri", None) or str(entity) for entity in entities)


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, path_type=Path))
def main(files: tuple[Path, ...]) -> None:
    """Print the times and the entities that are left differently. Exits 1 if there are any."""
    differences = 0
    for path in files:
        theirs, ours = outcome(path, owlready2.sync_reasoner), outcome(path, sync_reasoner)
        print(f"{path.name}: owlready2 {theirs.seconds:.2f} s, more-owl {ours.seconds:.2f} s")
        for kind in Outcome._fields[1:]:
            expected, found = getattr(theirs, kind), getattr(ours, kind)
            differing = [iri for iri in expected if expected[iri] != found[iri]]
            differences += len(differing)
            print(f"  {len(differing)} of {len(expected)} {kind} differ")
            for iri in differing:
                lacking, extra = (
                    set().union(*a[iri]) - set().union(*b[iri]) for a, b in [(expected, found), (found, expected)]
                )
                print(f"    {iri}: only theirs {sorted(lacking)}, only ours {sorted(extra)}")
    sys.exit(bool(differences))


if __name__ == "__main__":
    main()
