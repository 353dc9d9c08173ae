"""Finds the time in a recording's name, and the day in its own or its folders'."""

import re
from dataclasses import dataclass
from datetime import date, tzinfo
from pathlib import PurePath

from assistant.inputs.wall_times import MONTH, ZONE, possible_days, possible_moments, zone_named

_FLAGS = re.VERBOSE | re.IGNORECASE | re.ASCII
_YEAR_FIRST = r"(?:19|20)\d\d [-_.]? [01]\d [-_.]? [0-3]\d | 20\d\d [-_.] \d\d? [-_.] \d\d?"
_OTHER_DAY = rf"""
    \d\d? (?P<dash>[-_.]) \d\d? (?P=dash) (?:20)?\d\d
    | \d\d? [-_\s]? {MONTH} [-_\s]? (?:20)?\d\d (?!,?[-_\s]20\d\d[-_\s]\d)
    | {MONTH} [-_\s]? \d\d? ,? [-_\s] (?:20)?\d\d
    | [0-3]\d [0-3]\d 20\d\d
"""
_TIME = r"""
    (?P<hour>[0-2]\d|\d(?=[-_.:h]\d\d[-_.:m]\d\d|[-_.:]\d\d\s?[AP]M))
    (?P<gap>[-_.:h]?) (?P<minute>[0-5]\d)
    (?: (?:(?P=gap)|m) (?P<second>[0-5]\d) s?
        (?P<fraction> [.,]\d{1,6} | (?P=gap)\d{3} )? )? (?!\d)
    (?: [\s_-]?(?P<half>[AP])M(?![a-z]) )?
    (?: [_\s]?(?P<zone>ZONE)(?![a-z])
      | (?P<offset>(?:\+|(?<=T\d{6})-|(?<=T\d\d.\d\d.\d\d)-)[01]\d:?[0134][05])(?!\d) )?
""".replace("ZONE", ZONE)
_SIX = r"[0-2]\d [-_.:]? [0-5]\d [-_.:]? [0-5]\d"
_END = re.compile(
    rf"(?:-|[_\s](?:to|-)[_\s]) (?:(?:{_YEAR_FIRST}) [-_T\s]?)? {_SIX} (?!\d)", _FLAGS
)
_LONG_DAY = rf"{_YEAR_FIRST} | (?:{_OTHER_DAY}) (?<=\D20\d\d)"
_BETWEEN = r"(?:[-_T\s,]{1,3}|\sat\s)"
_DAYS_AND_TIMES = [
    re.compile(rf"(?<!\d) (?P<day>{_YEAR_FIRST}) {_BETWEEN}? {_TIME}", _FLAGS),
    re.compile(rf"(?<!\d) (?={_SIX}) {_TIME} {_BETWEEN} (?P<day>{_LONG_DAY}) (?!\d)", _FLAGS),
    re.compile(rf"(?<!\d) (?P<day>{_OTHER_DAY}) {_BETWEEN} {_TIME}", _FLAGS),
    re.compile(rf"(?<![\d.]) (?P<day>\d{{6}}) [-_T\s] {_TIME}", _FLAGS),
    re.compile(rf"(?<!\d) (?={_SIX}) {_TIME} {_BETWEEN} (?P<day>{_OTHER_DAY}) (?!\d)", _FLAGS),
    re.compile(rf"(?<![\d.]) (?P<day>\d{{4}}20\d\d|2\d{{5}}) (?=\d{{6}}(?!\d)) {_TIME}", _FLAGS),
]
_FIRST_YEAR = 2005
"""A short year before it is some other part of the name."""
_DAY = re.compile(rf"(?<!\d) (?:{_YEAR_FIRST} | {_OTHER_DAY}) (?!\d)", _FLAGS)
_YEAR_LAST = re.compile(rf"({MONTH} [-_\s] \d\d?) [-_\s] ({_SIX}) [-_\s] (20\d\d) (?!\d)", _FLAGS)
_NESTED_DAY = re.compile(rf"(?<![^/]) 20\d\d [-/] (?:\d\d?|{MONTH}) / \d\d? $", _FLAGS)
_DAY_AND_HOUR = re.compile(r"(?<!\d) (20\d\d[01]\d[0-3]\d) _ ([01]\d|2[0-3]) (?![^_])", _FLAGS)
_TIME_ALONE = re.compile(rf"(?<![\d.]) {_TIME}", _FLAGS)
_UNIX_TIME = re.compile(r"(?<![0-9])(1[3-9][0-9]{8})(?:\.?([0-9]{3})(?:[0-9]{3}){0,2})?(?![0-9])")


@dataclass(frozen=True)
class NamedTime:
    rest: str
    """The name without its time."""
    moments_s: tuple[float, ...] = ()
    """Each Unix time that it may mean, likeliest first."""
    time_of_day_s: float | None = None
    """Where no day is given."""
    hourly: bool = False
    """It gives only the hour in which the file was begun."""
    by_folder: bool = False
    """The day is its folder's."""
    day: date | None = None
    """Where no time is given."""


def find_time(stem: str, folder: PurePath, zone: tzinfo | None, bare: bool = False) -> NamedTime:
    """With `bare`, four or six digits at the end are a time, which alone may be an id."""
    stem = _YEAR_LAST.sub(r"\1 \3 \2", stem)
    for pattern in _DAYS_AND_TIMES:
        for match in pattern.finditer(stem):
            days = possible_days(match["day"])
            if not re.search(r"(?:19|20)\d\d", match["day"]):
                days = [day for day in days if day.year >= _FIRST_YEAR]
            if moments_s := _moments_s(days, match, zone):
                return NamedTime(stem[: match.start()] + _after_its_end(match), moments_s)
    if unix := _UNIX_TIME.search(stem):
        return NamedTime(stem.replace(unix[0], ""), (float(f"{unix[1]}.{unix[2] or 0}"),))
    if (hourly := _DAY_AND_HOUR.search(stem)) and (days := possible_days(hourly[1])):
        moments_s = tuple(possible_moments(days[0], int(hourly[2]) * 3600, zone))
        return NamedTime(stem.replace(hourly[0], ""), moments_s, hourly=True)
    folder_days = _folder_days(folder)
    days, rest = _days_in(stem)
    short = re.search(r"(?<!\d)(\d\d)([-_.])\d\d\2(\d\d)(?!\d)", stem, re.ASCII)
    if short and short[0] not in rest:
        # 21-05-07 is a time, unless it can be a recent day with its month first.
        is_recent = int(short[1]) <= 12 and 0 <= date.today().year % 100 - int(short[3]) <= 2
        days, rest = (days, rest) if is_recent and not folder_days else ([], stem)
    by_folder, days = not days, days or folder_days
    for match in _TIME_ALONE.finditer(rest):
        # Four bare digits are as likely a talkgroup, and with no day six may be a radio.
        plain = match["second"] and (days or match["gap"])
        plain = plain or match["half"] or (days and match[0] == rest.strip("-_. "))
        plain = plain or (bare and match[0].isdigit() and match.end() == len(rest.rstrip("-_. ")))
        if plain and (seconds := _seconds(match)) is not None:
            of_day_s = None if days else seconds
            moments_s = _moments_s(days, match, zone)
            return NamedTime(rest.replace(match[0], ""), moments_s, of_day_s, by_folder=by_folder)
    return NamedTime(rest, day=next(iter(days), None))


def without_day(name: str) -> str:
    return _days_in(name)[1]


def _after_its_end(start: re.Match[str]) -> str:
    """What follows a start, less an end that is given too. Six other digits may be a talkgroup."""
    if end := _END.match(start.string, start.end()):
        digits = re.sub(r"\D", "", end[0])[-6:]
        end_s = int(digits[:2]) * 3600 + int(digits[2:4]) * 60 + int(digits[4:])
        if (end_s - (_seconds(start) or 0)) % 86_400 <= 3600:
            return start.string[end.end() :]
    return start.string[start.end() :]


def _days_in(name: str) -> tuple[list[date], str]:
    for match in _DAY.finditer(name):
        if days := possible_days(match[0]):
            return days, name.replace(match[0], "")
    return [], name


def _folder_days(folder: PurePath) -> list[date]:
    """From `2026-03-14`, `03-14-26`, `260314` or `2026/3/14`, up to three folders further up."""
    for one in (folder, *folder.parents[:3]):
        nested = _NESTED_DAY.search("/".join(one.parts[-3:]))
        if days := _days_in(one.name)[0] or (possible_days(nested[0]) if nested else []):
            return days
        # Six digits may as well be a talkgroup, unless they are a recent day.
        short = possible_days(one.name) if re.fullmatch(r"[0-9]{6}", one.name) else []
        if days := [day for day in short if 0 <= date.today().year - day.year <= 2]:
            return days
    return []


def _seconds(match: re.Match[str]) -> float | None:
    hour = int(match["hour"])
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"] in "pP" else 0)
    fraction = float("0." + re.sub(r"\D", "", match["fraction"] or "0"))
    seconds = hour * 3600 + int(match["minute"]) * 60 + int(match["second"] or 0) + fraction
    return seconds if hour < 24 else None


def _moments_s(days: list[date], match: re.Match[str], zone: tzinfo | None) -> tuple[float, ...]:
    if (seconds := _seconds(match)) is None:
        return ()
    if named := match["zone"] or match["offset"]:
        zone = zone_named(named)
    return tuple(moment_s for day in days for moment_s in possible_moments(day, seconds, zone))
