"""python -m benchmarks.differential --help"""

import shutil
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks.differential.peers import Jvm, konclude
from tests.support.generator import ALL_SHAPES, Generated, generate
from tests.support.models import check_model, witness
from tests.support.reasoning import STEPS, Outcome, reason
from tests.support.shrinking import shrink

Reasoner = Callable[[str], Outcome]
Subsumption = tuple[str, str]
ours: Reasoner = partial(reason, steps=20 * STEPS)

COLUMNS = ("agrees", "no answer", "refuted", "outvoted", "false?", "missed?")
LEGEND = """
refuted   the peer claims a subsumption, and our counter-model passes the evaluator of the semantics
outvoted  another peer agrees with us
false?    we claim a subsumption that the peer denies, and no other peer supports us
missed?   the peer claims a subsumption that we deny, and nothing supports us"""


class Dispute(NamedTuple):
    peer: str
    column: str
    subsumption: Subsumption


def disputes(case: Generated, axioms: list[str], mine: Outcome, theirs: dict[str, Outcome], peer: str) -> list[Dispute]:
    """How each subsumption on which we differ from a peer stands, the gravest first."""
    found = []
    for pair in mine.refuted_by(theirs[peer]):
        is_supported = any(other.entails(*pair) for other in theirs.values())
        found.append(Dispute(peer, "outvoted" if is_supported else "false?", pair))
    for pair in theirs[peer].refuted_by(mine):
        if check_model(case.document([*axioms, witness(*pair)])).is_model:
            found.append(Dispute(peer, "refuted", pair))
        else:
            is_supported = any(other.denies(*pair) for other in theirs.values())
            found.append(Dispute(peer, "outvoted" if is_supported else "missed?", pair))
    return sorted(found, key=lambda dispute: -COLUMNS.index(dispute.column))


def show(case: Generated, dispute: Dispute, peers: dict[str, Reasoner]) -> None:
    """Print the fewest axioms on which the peer still differs, with everyone's verdict on them."""

    def still_differs(axioms: list[str]) -> bool:
        mine = ours(case.document(axioms))
        is_claimed = mine.entails(*dispute.subsumption)
        if is_claimed != was_claimed or not (is_claimed or mine.denies(*dispute.subsumption)):
            return False
        theirs = peers[dispute.peer](case.document(axioms))
        return theirs.denies(*dispute.subsumption) if is_claimed else theirs.entails(*dispute.subsumption)

    was_claimed = ours(case.text).entails(*dispute.subsumption)
    axioms = shrink(case.axioms, still_differs)
    click.echo(f"{case.shape} {case.seed}: {dispute.column} {' ⊑ '.join(dispute.subsumption)}, against {dispute.peer}")
    for axiom in axioms:
        click.echo(f"    {axiom}")
    verdicts = []
    for name, reasoner in {"more-owl": ours, **peers}.items():
        outcome = reasoner(case.document(axioms))
        verdict = (
            "yes" if outcome.entails(*dispute.subsumption) else "no" if outcome.denies(*dispute.subsumption) else "-"
        )
        verdicts.append(f"{name}: {verdict}")
    click.echo(f"  {', '.join(verdicts)}\n")


def compare(case: Generated, peers: dict[str, Reasoner], tally: dict[str, Counter[str]], shrink_all: bool) -> None:
    mine = ours(case.text)
    if mine.consistent is None or mine.undecided:
        tally["more-owl"]["no answer"] += 1
        click.echo(f"{case.shape} {case.seed}: more-owl ran out of steps")
    theirs = {name: peer(case.text) for name, peer in peers.items()}
    for name, outcome in theirs.items():
        found = disputes(case, case.axioms, mine, theirs, name)
        tally[name][found[0].column if found else "no answer" if outcome.consistent is None else "agrees"] += 1
        if found and (shrink_all or found[0].column.endswith("?")):
            show(case, found[0], peers)


@click.command(epilog="\b" + LEGEND)
@click.option("--seeds", default=5000, show_default=True, help="How many ontologies, dealt over the shapes.")
@click.option("--start", default=0, help="The first seed.")
@click.option("--shape", "shapes", multiple=True, type=click.Choice(ALL_SHAPES), help="By default, all.")
@click.option(
    "--peer", "names", multiple=True, type=click.Choice(["hermit", "jfact", "konclude"]), help="By default, all."
)
@click.option(
    "--robot-jar",
    envvar="ROBOT_JAR",
    show_envvar=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="ROBOT's jar, which holds HermiT and JFact. Needs a JDK.",
)
@click.option("--seconds", default=2.0, show_default=True, help="A peer's time limit for one ontology.")
@click.option("--shrink-all", is_flag=True, help="Also shrink where the peer is refuted or outvoted.")
def main(
    seeds: int,
    start: int,
    shapes: tuple[str, ...],
    names: tuple[str, ...],
    robot_jar: Path | None,
    seconds: float,
    shrink_all: bool,
) -> None:
    """Compare consistency, subsumptions and types with other reasoners. Exits 1 if a disagreement is unsettled."""
    shapes, names = shapes or ALL_SHAPES, names or ("hermit", "jfact", "konclude")
    if "konclude" in names and not shutil.which("Konclude"):
        raise click.UsageError("Konclude is not on PATH. Install it, or choose the others with --peer.")
    needs_jvm = set(names) != {"konclude"}
    if needs_jvm and not (robot_jar and shutil.which("javac")):
        raise click.UsageError("HermiT and JFact need a JDK and --robot-jar. Or pass --peer konclude.")
    jvm = Jvm(robot_jar, seconds) if needs_jvm else None
    peers = {name: partial(konclude, seconds) if name == "konclude" else partial(jvm.ask, name) for name in names}
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    try:
        for seed in range(start, start + seeds):
            compare(generate(seed, shapes[seed % len(shapes)]), peers, tally, shrink_all)
    finally:
        if jvm:
            jvm.stop()
        click.echo(" " * 10 + "".join(f"{column:>11}" for column in COLUMNS))
        for name, counts in sorted(tally.items()):
            click.echo(f"{name:10}" + "".join(f"{counts[column]:11}" for column in COLUMNS))
        click.echo(LEGEND)
    sys.exit(any(counts["false?"] + counts["missed?"] for counts in tally.values()))


if __name__ == "__main__":
    main()
