"""`python -m tests.fuzz`."""

import faulthandler
import os
import traceback
from pathlib import Path

import click

from tests.fuzz.checks import check, make_case
from tests.fuzz.documents import SYNTAXES

HANG_SECONDS = 60


@click.command()
@click.option("--syntax", "syntaxes", type=click.Choice(SYNTAXES), multiple=True, help="[default: all]")
@click.option("--first", default=0, show_default=True, help="The number of the first case, which is its seed.")
@click.option("--cases", default=2000, show_default=True, help="How many for each syntax.")
@click.option("--folder", type=Path, default="build/fuzz", show_default=True, help="Where failed cases are left.")
def main(syntaxes, first, cases, folder):
    """Read damaged documents. Exits 1 on a traceback or a misreading.

    A crash or a hang ends the run, and leaves its input in the file `case` of the folder.
    """
    folder.mkdir(parents=True, exist_ok=True)
    os.environ["MORE_OWL_CACHE"] = str(folder / "cache")
    failures = 0
    for syntax in syntaxes or SYNTAXES:
        accepted = 0
        for number in range(first, first + cases):
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
            data = make_case(syntax, number)
            try:
                accepted += check(data, syntax, number, folder)
            except Exception:
                failures += 1
                (kept := folder / f"{number}.{syntax}").write_bytes(data)
                click.echo(f"{kept.absolute()}\n{traceback.format_exc(-2)}")
        click.echo(f"{syntax}: {cases:,} cases, {accepted:,} of them accepted")
    faulthandler.cancel_dump_traceback_later()
    click.echo(f"{failures:,} failures")
    raise SystemExit(failures > 0)


if __name__ == "__main__":
    main()
