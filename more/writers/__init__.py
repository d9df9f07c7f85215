"""Taxonomies as text."""

from pathlib import PurePath
from typing import Literal

from more.errors import OutputError

Format = Literal["ofn", "tsv", "tree"]

FORMAT_BY_SUFFIX: dict[str, Format] = {"": "ofn", ".ofn": "ofn", ".tsv": "tsv", ".txt": "tree"}


def format_of(path: str) -> Format:
    suffix = PurePath(path).suffix.lower()
    if suffix not in FORMAT_BY_SUFFIX:
        advice = "End the name in .ofn, .tsv or .txt, or give the format: ofn, tsv or tree."
        raise OutputError(f"{path}: no format goes with {suffix}\n  {advice}")
    return FORMAT_BY_SUFFIX[suffix]
