"""`more-owl check`."""

import click

from more.cli.inquiries import announce, open_inquiry, show_times
from more.cli.options import common_options
from more.cli.run import Exit, Run
from more.text import counted


@click.command()
@click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
@click.option("--only", type=click.Choice(["consistency"]), help="Check nothing else.")
@common_options(effort="full")
def check(run: Run, inputs: tuple[str, ...], only: str | None) -> Exit:
    """Check that the INPUT files, merged, are consistent and have no unsatisfiable class.

    Exits 0 if so, 1 if not, and 3 if that is undecided.
    """
    from more.owl.kinds import Builtin, Kind
    from more.services.satisfiability import consistency, satisfiability

    inquiry = open_inquiry(run, inputs, keep_labels=only is None)
    if only:
        verdict, passed = consistency(inquiry), "consistent"
    else:
        classes = [term for term in inquiry.ontology.entities(Kind.CLASS) if term != Builtin.NOTHING]
        verdict, passed = satisfiability(inquiry, classes), "consistent, with no unsatisfiable class"
    show_times(run, inquiry)
    unsatisfiable = counted(len(verdict.failures), "unsatisfiable class", "unsatisfiable classes")
    return announce(run, verdict, passed, unsatisfiable if verdict.failures else "inconsistent")
