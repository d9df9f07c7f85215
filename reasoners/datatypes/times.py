"""xsd:dateTime and xsd:dateTimeStamp (OWL 2 Syntax, section 4.7), and xsd:date.

One instant in two time zones is two values, which are equal but not identical: facets cannot tell them apart,
while counting can. A value with no zone is before or after one with a zone only if it is so in every zone.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from functools import cache
from math import inf

from more.owl.vocabulary import XSD
from more.reasoners.datatypes.intervals import BOUNDS, Dense, Integers
from more.reasoners.datatypes.reals import decimal_numeral
from more.reasoners.datatypes.spaces import Datatype, Part, ValueSpace
from more.reasoners.datatypes.values import WHITESPACE, Family, Value, check_digits

TIMES = (Family.LOCAL_TIME, Family.ZONED_TIME)
DATES = (Family.LOCAL_DATE, Family.ZONED_DATE)
MINUTE, HOUR, DAY = 60, 3600, 86400
MAX_OFFSET = 14 * HOUR

_OFFSETS = range(-MAX_OFFSET // MINUTE, MAX_OFFSET // MINUTE + 1)
_CYCLE_YEARS, _CYCLE_DAYS = 400, 146097  # after which the Gregorian calendar repeats

_DATE = r"(-?(?:[1-9][0-9]{3,}|0[0-9]{3}))-([0-9]{2})-([0-9]{2})"
_TIME = r"T((?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00(?:\.0+)?)"
_ZONE = r"(Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))"


class ZonedTimes(Dense):
    """Intervals of the time line, with each instant in every time zone."""

    __slots__ = ()

    def __contains__(self, key: tuple[Fraction | int, int]) -> bool:
        return super().__contains__(key[0])

    def count(self, limit: int) -> int:
        return min(limit, super().count(limit) * len(_OFFSETS))

    def __iter__(self) -> Iterator[tuple[Fraction | int, int]]:
        return ((instant, offset) for instant in super().__iter__() for offset in _OFFSETS)


def instant_and_offset(value: Value) -> tuple[Fraction | int, int | None]:
    """Where a time lies, or a date begins, in seconds; and its zone's offset in minutes."""
    if value.family == Family.ZONED_TIME:
        return value.key[0], value.key[1]
    if value.family == Family.ZONED_DATE:
        day, rank = divmod(value.key, len(_OFFSETS))
        second, offset = _midnights()[rank]
        return day * DAY + second, offset
    return value.key * (DAY if value.family == Family.LOCAL_DATE else 1), None


def write(value: Value) -> tuple[str, str]:
    instant, offset = instant_and_offset(value)
    days, seconds = divmod(instant + (offset or 0) * MINUTE, DAY)
    cycles, days = divmod(days, _CYCLE_DAYS)
    day = date.fromordinal(days + 1)
    year = day.year + cycles * _CYCLE_YEARS
    text = f"{'-' * (year < 0)}{abs(year):04}-{day.month:02}-{day.day:02}"
    if value.family in TIMES:
        text += f"T{seconds // HOUR:02}:{seconds % HOUR // MINUTE:02}:"
        text += "0" * (seconds % MINUTE < 10) + decimal_numeral(seconds % MINUTE)
    if offset is not None:
        text += f"{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}" if offset else "Z"
    return text, XSD + ("dateTime" if value.family in TIMES else "date")


@cache
def _midnights() -> list[tuple[int, int]]:
    """The second of a UTC day at which a date begins in each zone, with the zone's offset; ascending."""
    return sorted((-offset * MINUTE % DAY, offset) for offset in _OFFSETS)


def _zoned_date_rank(instant: int, offset: int = _OFFSETS[0]) -> int:
    """The rank of the first zoned date that is not before this pair."""
    day, second = divmod(instant, DAY)
    return day * len(_OFFSETS) + bisect_left(_midnights(), (second, offset))


def _day_number(year: str, month: str, day: str) -> int | None:
    """Days since 0001-01-01 in the proleptic Gregorian calendar, which in XSD 1.1 has a year 0."""
    cycles, years = divmod(int(year) - 1, _CYCLE_YEARS)
    try:
        return cycles * _CYCLE_DAYS + date(years + 1, int(month), int(day)).toordinal() - 1
    except ValueError:
        return None


def _offset(zone: str) -> int:
    return 0 if zone == "Z" else int(zone[:3]) * 60 + int(zone[0] + zone[4:])


def _parse_time(lexical: str) -> Value | None:
    check_digits(lexical)
    match = re.fullmatch(f"{_DATE}{_TIME}{_ZONE}?", lexical.strip(WHITESPACE))
    if not match or (day := _day_number(match[1], match[2], match[3])) is None:
        return None
    hours, minutes, seconds = match[4].split(":")
    instant = day * DAY + int(hours) * HOUR + int(minutes) * MINUTE
    local = instant + (Fraction(seconds) if "." in seconds else int(seconds))
    if not match[5]:
        return Value(Family.LOCAL_TIME, local)
    offset = _offset(match[5])
    return Value(Family.ZONED_TIME, (local - offset * MINUTE, offset))


def _parse_time_stamp(lexical: str) -> Value | None:
    value = _parse_time(lexical)
    return value if value and value.family == Family.ZONED_TIME else None


def _parse_date(lexical: str) -> Value | None:
    check_digits(lexical)
    match = re.fullmatch(f"{_DATE}{_ZONE}?", lexical.strip(WHITESPACE))
    if not match or (day := _day_number(match[1], match[2], match[3])) is None:
        return None
    if not match[4]:
        return Value(Family.LOCAL_DATE, day)
    offset = _offset(match[4])
    return Value(Family.ZONED_DATE, _zoned_date_rank(day * DAY - offset * MINUTE, offset))


def _beyond(family: Family, instant: Fraction | int, cuts_above: bool, upwards: bool) -> Part:
    if family in TIMES:
        return (Dense if family == Family.LOCAL_TIME else ZonedTimes).beyond(instant, cuts_above, upwards)
    second = int(instant) + cuts_above  # dates begin on whole seconds
    return Integers.beyond(-(-second // DAY) if family == Family.LOCAL_DATE else _zoned_date_rank(second), upwards)


def _facet(families: tuple[Family, Family], facet: str, value: Value) -> ValueSpace | None:
    if facet not in BOUNDS or value.family not in families:
        return None
    is_lower, cuts_above = BOUNDS[facet]
    instant, _ = instant_and_offset(value)
    (other,) = set(families) - {value.family}
    # Between local and zoned values there is no equality, so even an inclusive bound is strict.
    certain = instant + MAX_OFFSET if is_lower else instant - MAX_OFFSET
    return ValueSpace(
        {
            value.family: _beyond(value.family, instant, cuts_above, is_lower),
            other: _beyond(other, certain, is_lower, is_lower),
        }
    )


DATATYPES = {
    XSD + "dateTime": Datatype(
        lambda: ValueSpace({Family.LOCAL_TIME: Dense.whole(), Family.ZONED_TIME: ZonedTimes.whole()}),
        _parse_time,
        lambda facet, value: _facet(TIMES, facet, value),
    ),
    XSD + "dateTimeStamp": Datatype(
        lambda: ValueSpace({Family.ZONED_TIME: ZonedTimes.whole()}),
        _parse_time_stamp,
        lambda facet, value: _facet(TIMES, facet, value),
    ),
    XSD + "date": Datatype(
        lambda: ValueSpace(dict.fromkeys(DATES, Integers(-inf, inf))),
        _parse_date,
        lambda facet, value: _facet(DATES, facet, value),
    ),
}
