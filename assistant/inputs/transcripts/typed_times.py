"""The times that people type at the start of a transcript's lines."""

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from itertools import pairwise

from assistant.inputs.wall_times import (
    CLOCKS_WENT_BACK,
    MONTH,
    YEARS,
    ZONE,
    possible_days,
    possible_moments,
    zone_named,
)

DAY_S = 86_400
_HOUR_S = 3600
_NOTED_LATE_S = 600
TIME = re.compile(
    r"""
    (?: (?: (?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6} \.?,?\s )?
        (?: (?P<day>\d{4}[-/.]\d\d?[-/.]\d\d?)
          | (?P<other_day> (?: \d\d?[-/.]\d\d?[-/.] | \d\d?[-\s]MONTH[-\s] | MONTH\.?\s\d\d?,?\s )
                \d\d(?:\d\d)? ) )
        (?:T|,?\s+) )?
    (?P<parts>\d{1,4}(?::\d\d?){1,2}) (?:[.,](?P<fraction>\d{1,9})(?=[\s\])Z+-]|$))? (?![\d]|:\d)
    (?: \s?(?P<half>[ap])\.?m\b\.? )?
    (?: \s?(?P<offset> (?-i:ZONE)\b | (?(day) [+-]\d\d(?::?\d\d)?(?![:\d]) | (?!) ) ) )?
    """.replace("MONTH", MONTH).replace("ZONE", ZONE),
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class TypedTime:
    seconds: float
    """From the start, or from midnight."""
    of_day: bool = False
    """It reads as a time of day, should it be the first in its file."""
    day: date | None = None
    zone: tzinfo | None = None
    days: tuple[date, ...] = ()
    """What a date that does not start with its year may be, likeliest first."""

    @property
    def possible_days(self) -> tuple[date, ...]:
        return (self.day,) if self.day else self.days


def read_time(match: re.Match[str]) -> TypedTime:
    """Raises ValueError for a time that no clock shows."""
    parts = [int(part) for part in match["parts"].split(":")]
    of_day = bool(match["day"] or match["other_day"] or match["half"] or match["offset"])
    if len(parts) == 2:
        parts = [*parts, 0] if of_day else [0, *parts]
    elif parts[1] > 59:
        raise ValueError
    hours, minutes, seconds = parts
    if seconds > 59 or (of_day and (hours > 23 or minutes > 59)):
        raise ValueError
    if match["half"] and hours <= 12:
        hours = hours % 12 + (12 if match["half"] in "pP" else 0)
    # No recording waits two hours for its first line, and nobody writes one hour as 01.
    of_day = of_day or 2 <= hours < 24 or (hours == 1 and match["parts"].startswith("0"))
    day = date(*map(int, re.split(r"\D", match["day"]))) if match["day"] else None
    day = day if day and day.year in YEARS else None
    return TypedTime(
        hours * 3600 + minutes * 60 + seconds + float(f"0.{match['fraction'] or 0}"),
        of_day,
        day,
        zone_named(match["offset"]) if match["offset"] else None,
        tuple(possible_days(match["other_day"] or "")),
    )


def unix_s(day: date, seconds: float, zone: tzinfo | None) -> float:
    """`seconds` after midnight by the wall clock of `zone`, or of this machine."""
    return (datetime(day.year, day.month, day.day, tzinfo=zone) + timedelta(0, seconds)).timestamp()


def on_one_clock(times: list[TypedTime], zone: tzinfo | None) -> list[float]:
    """Unix seconds if the first has a date; else the times as typed, carried over midnight."""
    return next(iter(dated_readings(times, zone)), None) or undated_reading(times)[0]


def dated_readings(times: list[TypedTime], zone: tzinfo | None) -> list[list[float]]:
    """The Unix times under each way of reading the dates, likeliest first.

    A line with no date is on the day of the one before it, or just past its midnight.
    """
    first = times[0]
    readings = []
    for first_day in first.possible_days:
        for first_s in possible_moments(first_day, first.seconds, first.zone or zone):
            clock_s = [first_s]
            for time in times[1:]:
                its_zone = time.zone or (zone if time.possible_days else first.zone or zone)
                before = datetime.fromtimestamp(clock_s[-1], its_zone).date()
                days = time.possible_days or (before, before + timedelta(1))
                moments_s = (s for d in days for s in possible_moments(d, time.seconds, its_zone))
                late_s = _NOTED_LATE_S if time.possible_days else DAY_S / 2
                # Lines run forwards, but for one that was noted a little late.
                clock_s.append(
                    min(moments_s, key=lambda s: (s < clock_s[-1] - late_s, abs(s - clock_s[-1])))
                )
            readings.append(clock_s)
    shortest_s = min((max(clock_s) - min(clock_s) for clock_s in readings), default=0)
    return [one for one in readings if max(one) - min(one) <= shortest_s + 1]


def undated_reading(times: list[TypedTime]) -> tuple[list[float], str | None]:
    """The times as typed, carried over midnight, and a note if the clocks seem to change."""
    clock_s, note, gained_s = [times[0].seconds], None, 0
    for before, time in pairwise(times):
        step_s = time.seconds + gained_s - clock_s[-1]
        in_repeated_hour = all(_HOUR_S <= one.seconds < 2 * _HOUR_S for one in (before, time))
        if times[0].of_day and in_repeated_hour and time.seconds < before.seconds - _HOUR_S / 2:
            gained_s, step_s = _HOUR_S, time.seconds - before.seconds + _HOUR_S
            note = f"Its times step back after 01:00. It seems that {CLOCKS_WENT_BACK}."
        elif times[0].of_day and _skips_an_hour(before, time):
            gained_s, step_s = -_HOUR_S, time.seconds - before.seconds - _HOUR_S
            note = "Its times jump from before 02:00 to 03:00. It seems that the clocks went on."
        elif step_s < -DAY_S / 2 + 3600:
            # Past midnight, or past 12:59 on a clock that shows no AM or PM.
            step_s = (step_s + 3600) % (DAY_S / 2 if step_s % DAY_S > DAY_S / 2 else DAY_S) - 3600
        clock_s.append(clock_s[-1] + step_s)
    return clock_s, note


def _skips_an_hour(before: TypedTime, time: TypedTime) -> bool:
    step_s = time.seconds - before.seconds
    return before.seconds < 2 * _HOUR_S and time.seconds >= 3 * _HOUR_S and step_s < _HOUR_S + 300
