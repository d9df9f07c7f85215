"""How hard to work."""

import os
from typing import Literal, NamedTuple

from more.reasoners.strategy import Strategy

Effort = Literal["fast", "normal", "full"]

# The tableau's budget is in steps, not seconds, so that results repeat. The normal one is about a minute's worth.
STEPS_BY_EFFORT: dict[Effort, int] = {"fast": 0, "normal": 600_000_000, "full": 2**62}


class Settings(NamedTuple):
    workers: int = 1
    effort: Effort = "full"
    strategy: Strategy = Strategy()


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
