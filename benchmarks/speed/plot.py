"""The results as a picture. Needs matplotlib."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import NullFormatter

from benchmarks.speed.results import Case

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#999999", "#F0E442")


def draw(cases: Sequence[Case], path: Path) -> None:
    """Bars on logarithmic scales: a group for each ontology, a colour for each reasoner."""
    names = [result.reasoner for result in cases[0].results]
    pitch = len(names) + 1
    figure = Figure(figsize=(10, 1.3 + 0.2 * pitch * len(cases)), layout="constrained")
    time, memory = figure.subplots(1, 2, sharey=True)
    for axes, field, title, form in ((time, "seconds", "Seconds", ",.2f"), (memory, "megabytes", "Peak MB", ",.0f")):
        values = []
        for group, case in enumerate(cases):
            for rank, result in enumerate(case.results):
                row, value = group * pitch + rank, getattr(result, field)
                if value is None:
                    place = axes.get_yaxis_transform()
                    axes.text(0.01, row, f"{result.reasoner}: {result.verdict}", transform=place, va="center", size=8)
                else:
                    axes.bar_label(axes.barh(row, value, color=COLOURS[rank]), [f"{value:{form}}"], padding=3, size=8)
                    values.append(value)
        axes.set(xscale="log", xlim=(min(values, default=1) / 3, max(values, default=1) * 2))
        axes.set_xlabel(f"{title}, whole process (logarithmic)")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter(NullFormatter())
        axes.tick_params(left=False)
        axes.spines[["top", "right"]].set_visible(False)
    time.set_yticks([group * pitch + len(names) / 2 - 0.5 for group in range(len(cases))], [c.name for c in cases])
    time.set_ylim(pitch * len(cases) - 1, -1)
    keys = [Patch(color=colour, label=name) for name, colour in zip(names, COLOURS, strict=False)]
    figure.legend(handles=keys, loc="outside upper center", ncols=len(names), frameon=False)
    figure.savefig(path, dpi=120)
