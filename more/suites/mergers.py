"""What a merger adds to one of its parts: where it is no conservative extension for subsumption between names."""

from collections.abc import Iterator
from functools import cache

from more.owl.control import Control
from more.pipeline import Answer


def new_subsumptions(merged: Answer, alone: Answer, own: set[int], control: Control) -> Iterator[tuple[int, int]]:
    """The direct edges among the classes `own` that hold only in `merged`. Any other new subsumption has one in it.

    Classes that are unsatisfiable in the merger are left out, and so are those that are undecided alone.
    """
    satisfiable = {cls for cls in own if not merged.subsumers.is_unsatisfiable(cls)}

    @cache
    def above(cls: int) -> set[int]:
        return satisfiable.intersection(merged.subsumers.of(cls))

    for sub in satisfiable.difference(alone.undecided):
        control.poll()
        if alone.subsumers.is_unsatisfiable(sub):  # the merger was left undecided
            continue
        if new := satisfiable.intersection(merged.subsumers.of(sub)).difference(alone.subsumers.of(sub)):
            strict = [cls for cls in above(sub) if sub not in above(cls)]
            for sup in new:
                if not any(sup in above(between) and between not in above(sup) for between in strict):
                    yield sub, sup
