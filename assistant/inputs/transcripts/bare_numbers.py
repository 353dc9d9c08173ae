"""Works out from a whole column what times written as bare numbers are."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise
from statistics import median

from assistant.inputs.transcripts.typed_times import DAY_S, TypedTime

NUMBER = re.compile(r"[0-9]{1,19}(?:[.,][0-9]+)?")
_SERIAL_DAYS = (30_000, 71_000)
_SERIAL_ZERO = date(1899, 12, 30)
_UNIX_S = (1e9, 3.9e9)
_LONGEST_S = 1e6
_MILLISECONDS = re.compile(r"(?<![a-z])(ms|msecs?|millis\w*)(?![a-z])")
_SECONDS = re.compile(r"(?<![a-z:])(s|secs?|seconds|elapsed)(?![a-z])")
_MINUTES = re.compile(r"(?<![a-z])(mins?|minutes)(?![a-z:])")
_CLOCK = re.compile(r"(?:[01]?[0-9]|2[0-3])[0-5][0-9]|(?:[01]?[0-9]|2[0-3])(?:[0-5][0-9]){2}")
_OR_SECONDS = "If they are seconds, head the column 'time (s)'."
WHOLE_MINUTES = "Its times are whole minutes, so an answer may show as up to a minute late."


def reader_of(
    numbers: Sequence[str], header: str = "", ends: Sequence[str] = ()
) -> tuple[Callable[[str], TypedTime], str | None]:
    """How to read each, and a note if that is a guess. `ends` are from a column of end times."""
    values, header = [_value(number) for number in numbers], header.lower()
    least, most = min(values, default=0), max(values, default=0)
    decimals = max(
        (len(re.sub(r"^\d+.?", "", number).rstrip("0")) for number in numbers), default=0
    )
    lengths = [_value(end) - value for end, value in zip(ends, values, strict=False)]
    units = (n for n in (1, 1e3, 1e6, 1e9) if _UNIX_S[0] <= least / n <= most / n < _UNIX_S[1])
    if per_s := next(units, None):
        return lambda number: _unix(_value(number) / per_s), None
    if _MILLISECONDS.search(header):
        return _scaled(0.001), None
    if _SECONDS.search(header) or not values:
        return _scaled(1), None
    if _MINUTES.search(header):
        return _scaled(60), None
    if decimals and _SERIAL_DAYS[0] <= least and most < min(least + 2, _SERIAL_DAYS[1]):
        return _serial, None
    if most < 1 and decimals >= 4:
        return _day_fraction, None
    if lengths:
        return _scaled(0.001 if are_milliseconds(lengths) else 1), None
    width = _width_before_midnight(numbers)
    if _are_clock_times([number.zfill(width) for number in numbers]):
        guess = f"Times such as {numbers[0]} were read as times of day. {_OR_SECONDS}"
        notes = [guess] * all(number[0] != "0" or number == "0" for number in numbers)
        notes += [WHOLE_MINUTES] * (len(numbers[0]) <= 4)
        return lambda number: _clock(number.zfill(width)), " ".join(notes) or None
    steps = [abs(after - before) for before, after in pairwise(values) if after != before]
    if steps and not decimals and median(steps) >= 1000:
        return _scaled(0.001), f"Its times were read as milliseconds. {_OR_SECONDS}"
    return _scaled(1), None


def are_milliseconds(lengths: Sequence[float]) -> bool:
    """Whisper's tables are in milliseconds, and no transmission lasts for minutes."""
    return bool(lengths) and median(lengths) > 120


def _width_before_midnight(numbers: Sequence[str]) -> int:
    """Past midnight a spreadsheet saves 0003 as 3, and only the earlier rows show its width."""
    return len(numbers[0]) if re.fullmatch(r"2[23](?:[0-5][0-9]){1,2}", numbers[0]) else 0


def _are_clock_times(numbers: Sequence[str]) -> bool:
    """A spreadsheet drops the zero from 0958, but a log of seconds starts near 0."""
    widths = {len(number) for number in numbers}
    if not all(map(_CLOCK.fullmatch, numbers)) or not (widths <= {3, 4} or widths <= {5, 6}):
        return False
    if max(widths) <= 4:
        return widths == {4} or int(numbers[0]) >= 600
    times_s = [_clock(number).seconds for number in numbers]
    steps_s = [(after_s - before_s) % DAY_S for before_s, after_s in pairwise(times_s)]
    return median(steps_s or [0]) < 300 and (len(numbers) > 1 or widths == {6})


def _value(number: str) -> float:
    return float(number.replace(",", "."))


def _scaled(unit_s: float) -> Callable[[str], TypedTime]:
    def read(number: str) -> TypedTime:
        if (seconds := _value(number) * unit_s) >= _LONGEST_S:
            raise ValueError
        return TypedTime(seconds)

    return read


def _unix(epoch_s: float) -> TypedTime:
    return TypedTime(epoch_s % DAY_S, True, datetime.fromtimestamp(epoch_s, UTC).date(), UTC)


def _serial(number: str) -> TypedTime:
    days, fraction = divmod(_value(number), 1)
    return TypedTime(round(fraction * DAY_S, 2), True, _SERIAL_ZERO + timedelta(days))


def _day_fraction(number: str) -> TypedTime:
    seconds = round(_value(number) * DAY_S, 2)
    return TypedTime(seconds, seconds >= 3600)


def _clock(number: str) -> TypedTime:
    digits = number.zfill(4).ljust(6, "0") if len(number) <= 4 else number.zfill(6)
    return TypedTime(int(digits[:2]) * 3600 + int(digits[2:4]) * 60 + int(digits[4:]), True)


def serial_day(text: str) -> date | None:
    """A date that a spreadsheet saved as its number."""
    is_serial = re.fullmatch(r"[0-9]{5}", text) and _SERIAL_DAYS[0] <= int(text) < _SERIAL_DAYS[1]
    return _SERIAL_ZERO + timedelta(int(text)) if is_serial else None
