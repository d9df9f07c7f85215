"""`more-owl properties`."""

from typing import TYPE_CHECKING

import click

from more.cli.inquiries import open_inquiry, show_times
from more.cli.options import common_options
from more.cli.run import Exit, Run

if TYPE_CHECKING:
    from more.services.writing import Format


@click.command()
@click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="FILE", default="-", help="Write to a .ofn or .tsv file.")
@click.option("--format", type=click.Choice(["ofn", "tsv"]), help="[default: by the suffix of -o, else ofn]")
@common_options(effort="normal")
def properties(run: Run, inputs: tuple[str, ...], output: str, format: "Format | None") -> Exit:
    """Compute the object and data property hierarchies of the INPUT files, merged.

    An unsatisfiable property is equivalent to the bottom property.
    """
    from more.navigation import followers
    from more.services.hierarchies import hierarchies
    from more.services.writing import format_of, write_hierarchies

    destination, format = run.destination(output), format or format_of(output)
    inquiry = open_inquiry(run, inputs)
    objects, data, reasons = hierarchies(inquiry)
    orders = objects.order, data.order
    with run.open(destination) as file:
        write_hierarchies(file, inquiry.terms, orders, format, not reasons)
    show_times(run, inquiry)
    status = run.conclude(reasons)
    sizes = [len(order.classes) - 2 for order in orders]  # less the top and bottom properties
    unsatisfiable = sum(len(followers(order).row(order.bottom)) for order in orders)
    verdict = "may be incomplete" if reasons else "complete"
    run.console.say(f"{sizes[0]:,} object and {sizes[1]:,} data properties")
    run.console.say(f"{unsatisfiable:,} unsatisfiable; {verdict}; {run.seconds:.2f} s")
    return status
