"""Rewrites the less usual spellings of a time as the usual one, before it is read."""

import re
from collections.abc import Sequence

from assistant.inputs.wall_times import MONTH

_HOUR, _SIXTY = r"([01]?\d|2[0-3])", r"([0-5]\d)"
_DAY = r"\d{4}-\d\d?-\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?"
_FLAGS = re.IGNORECASE | re.ASCII
_WITH_A_DAY = [
    (re.compile(pattern, _FLAGS), usual)
    for pattern, usual in (
        (r"^(20\d\d)([01]\d)([0-3]\d)[T _-]?(?=\d{4}(?:\d\d)?(?!\d)|\d\d:)", r"\1-\2-\3 "),
        (rf"^({_DAY}),? +{_HOUR}\.?{_SIXTY}\.?{_SIXTY}(?!\d)", r"\1 \2:\3:\4"),
        (rf"^({_DAY}),? +(\d\d){_SIXTY}(?: ?hrs?\b)?(?![\d:])", r"\1 \2:\3"),
        (rf"^(?:[a-z]{{3}} )?({MONTH}) +(\d\d?) (\d\d:\d\d:\d\d) (20\d\d)\b", r"\1 \2 \4 \3"),
    )
]
# In a line of text these could be a unit, a frequency or a measure, so only a cell is rewritten.
_IN_A_CELL = [
    (re.compile(pattern, _FLAGS), usual)
    for pattern, usual in (
        (r"^(?:\+|0 days )", ""),
        (rf"^{_HOUR}[.h]{_SIXTY}[.m]{_SIXTY}s?$", r"\1:\2:\3"),
        (rf"^{_HOUR}h{_SIXTY}$", r"\1:\2:00"),
        (rf"^(\d\d){_SIXTY}Z$", r"\1:\2:00Z"),
        (r"^(\d+:\d\d:\d\d):(\d{3})$", r"\1.\2"),
        (r"^(\d{1,3})m ?(\d\d?)s$", r"\1:\2"),
    )
]
_TWO_PARTS = re.compile(rf"{_HOUR}:{_SIXTY}", re.ASCII)
_OF_DAY = re.compile(r"hh?:mm(?!:)|hhmm|of day|clock|local|utc|24 ?h", re.IGNORECASE)
_ELAPSED = re.compile(r"m:ss|elapsed|offset", re.IGNORECASE)
_LATEST_FIRST_MINUTE = 5


def usual_line(line: str) -> str:
    for pattern, usual in _WITH_A_DAY:
        line = pattern.sub(usual, line)
    return line


def usual_cell(cell: str) -> str:
    for pattern, usual in _IN_A_CELL:
        cell = pattern.sub(usual, cell)
    return usual_line(cell)


def are_hours_and_minutes(times: Sequence[str], header: str, has_dates: bool) -> bool | None:
    """Whether `14:58` is a time of day here. None if it may be, but nothing shows it."""
    parts = [_TWO_PARTS.fullmatch(time) for time in times if time]
    if not parts or not all(parts) or _ELAPSED.search(header):
        return False
    hours = [int(part[1]) for part in parts if part]
    if _OF_DAY.search(header) or (hours[0] >= 22 and hours[-1] <= 2):
        return True
    # A recording's first line comes in its first minutes.
    return (has_dates or None) if min(hours) >= _LATEST_FIRST_MINUTE else False
