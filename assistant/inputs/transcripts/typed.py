"""Typed transcripts: lines of `MM:SS text`, or a table with a `time` and a `text` column."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, tzinfo
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs.calls import label
from assistant.inputs.text_file import plain_number, read_text
from assistant.inputs.transcripts import bare_numbers, cues, spellings
from assistant.inputs.transcripts.tables import Row, find_table
from assistant.inputs.transcripts.transcript import Transcript, TypedLine, length_s
from assistant.inputs.transcripts.typed_times import (
    TIME,
    TypedTime,
    dated_readings,
    read_time,
    undated_reading,
)
from assistant.inputs.transcripts.words import spoken, unit_named
from assistant.inputs.wall_times import possible_days

__all__ = ["Transcript", "TypedLine", "looks_like_transcript", "read_transcript"]

_LINE_START = re.compile(r"[\s\[(\"*•-]*")
_AFTER_TIME = re.compile(r"^[\s\])\",;:|–—-]*")
_END_TIME = re.compile(r"^ ?(?:[-–—]|to) ?\d{1,2}(?::\d\d){1,2}(?:[.,]\d+)?(?=[\s\]):])")
_IN_UTC = re.compile(r"(?<![a-z])(utc|gmt|zulu)(?![a-z+-])", re.IGNORECASE)
_IN_SECONDS = re.compile(r"([0-9.]+) ?s(?:ecs?)?")
_OR_OF_DAY = "Times such as {0} were read as minutes and seconds. For a time of day, write {0}:00."
_MISTYPED_TIME = re.compile(r"[\dOo]{1,3}[:;.][\dOo]{2}\b(?![.]\d)")
_HOURS = r"(?:\s?(?:hrs?|hours|h)\b\.?)?"
_MILITARY = re.compile(
    rf"(?P<digits>(?:[01]\d|2[0-3])[0-5]\d)(?::?(?P<second>[0-5]\d))?{_HOURS}(?![\w/]|[-.:]\d)",
    re.IGNORECASE | re.ASCII,
)


def looks_like_transcript(path: Path) -> bool:
    """Tells a transcript, even a faulty one, from a README that happens to mention a time."""
    try:
        text = read_text(path)
        if cues.is_cued(text) or find_table(text, path.name):
            return True
    except FiregroundError:
        return False
    lines = _bare_lines(text)
    pattern = _time_pattern(lines)
    timed = [bool(pattern.match(line)) for line in lines]
    if pattern is not TIME and sum(timed) < 2:
        return False
    return any(timed) and 4 * sum(timed) >= len(timed) - timed.index(True)


def read_transcript(path: Path, zone: tzinfo | None = None) -> Transcript:
    text = read_text(path)
    if not text.strip():
        raise FiregroundError(f"{path.name}: the file is empty. Type lines of 'MM:SS text'.")
    if (cued := cues.read_cues(text, path.name)) is not None:
        return Transcript(cued)
    table = find_table(text, path.name)
    rows = list(table.rows(path.name)) if table else _plain_rows(text, path.name)
    if not rows:
        raise FiregroundError(
            f"{path.name}: no timed lines. A transcript has lines of 'MM:SS text', "
            "or rows under a header with a 'time' and a 'text' column."
        )
    times, lengths_s, guess = _times(rows, table.time_heading if table else "", path.name)
    readings = dated_readings(times, UTC if table and _IN_UTC.search(table.time_heading) else zone)
    clock_s, change = (readings[0], None) if readings else undated_reading(times)
    first_s = min(clock_s) if times[0].of_day else 0.0
    lines = [
        TypedLine(
            round(at_s - first_s, 3),
            words,
            label(row.cells.get("channel")),
            unit_named(row.cells.get("unit")),
            its_length_s,
        )
        for at_s, row, its_length_s in zip(clock_s, rows, lengths_s, strict=True)
        if (words := spoken(row.text))
    ]
    lines.sort(key=lambda line: line.start_s)
    notes = tuple(filter(None, (guess, change)))
    if readings:
        return Transcript(lines, first_s, other_epochs_s=tuple(map(min, readings[1:])), notes=notes)
    return Transcript(lines, time_of_day_s=first_s if times[0].of_day else None, notes=notes)


def _bare_lines(text: str) -> list[str]:
    return [_bare_line(line) for line in text.split("\n") if line.strip()]


def _bare_line(line: str) -> str:
    return spellings.usual_line(_LINE_START.sub("", line, count=1))


def _time_pattern(lines: list[str]) -> re.Pattern[str]:
    """`1458` starts a line only where most do: elsewhere it is a unit or an address."""
    military = sum(bool(_MILITARY.match(line)) for line in lines)
    others = sum(bool(TIME.match(line)) and not _MILITARY.match(line) for line in lines)
    return _MILITARY if military > others and 2 * military >= len(lines) - 2 else TIME


def _plain_rows(text: str, name: str) -> list[Row]:
    rows: list[Row] = []
    wrapped: dict[int, list[str]] = {}
    pattern, dated = _time_pattern(_bare_lines(text)), False
    for number, line in enumerate(text.split("\n"), 1):
        bare = _bare_line(line)
        if match := pattern.match(bare):
            words = _AFTER_TIME.sub("", _END_TIME.sub("", bare[match.end() :]))
            words = words.rstrip().removesuffix('"') if words.count('"') % 2 else words
            is_elapsed = re.fullmatch(r"\d+:\d+", match[0])
            if is_elapsed and len(rows) == 1 and dated:
                rows, wrapped = [], {}  # That was a title, with the incident's day and time.
            dated = pattern is TIME and bool(match["day"] or match["other_day"])
            time = match[0] if pattern is TIME else match["digits"] + (match["second"] or "")
            rows.append(Row(number, time, words))
        elif _MISTYPED_TIME.match(bare) and not line[0].isspace() and (rows or pattern is TIME):
            raise _bad_time(bare.split()[0], name, number)
        elif not rows and re.fullmatch(r"time *[,;\t].*", bare, re.IGNORECASE):
            raise FiregroundError(f"{name}, line {number}: the header has no 'text' column.")
        elif rows and not bare.startswith("#"):
            wrapped.setdefault(len(rows) - 1, []).append(line)
    for index, more in wrapped.items():
        rows[index].text = " ".join([rows[index].text, *more])
    return rows


def _times(
    rows: list[Row], header: str, name: str
) -> tuple[list[TypedTime], list[float], str | None]:
    typed = [_bare(row.time) for row in rows]
    if any(map(_IN_SECONDS.fullmatch, typed)):
        typed, header = [_IN_SECONDS.sub(r"\1", time) for time in typed], "seconds"
    of_day = spellings.are_hours_and_minutes(typed, header, bool(rows[0].cells.get("date")))
    if of_day:
        typed = [time and f"{time}:00" for time in typed]
    numbers = list(filter(bare_numbers.NUMBER.fullmatch, typed))
    ends = [_bare(row.cells.get("end", "")) for row in rows]
    has_ends = len(numbers) == len(rows) and all(map(bare_numbers.NUMBER.fullmatch, ends))
    read_number, guess = bare_numbers.reader_of(numbers, header, ends if has_ends else ())
    if of_day is not False:
        guess = bare_numbers.WHOLE_MINUTES if of_day else _OR_OF_DAY.format(typed[0] or "14:58")
    times: list[TypedTime] = []
    for row, its_time in zip(rows, typed, strict=True):
        if not its_time and times:
            times.append(times[-1])
            continue
        try:
            time = _time(its_time, row.cells.get("date", ""), read_number)
            times.append(replace(time, of_day=True) if of_day else time)
        except (ValueError, OverflowError):
            raise _bad_time(row.time, name, row.number) from None
    lengths_s = [0.0] * len(rows)
    for at, end in enumerate(ends):
        with suppress(ValueError, OverflowError):
            lengths_s[at] = length_s(times[at].seconds, _time(end, "", read_number).seconds)
    return times, lengths_s, guess


def _bare(cell: str) -> str:
    bare = re.sub(rf"(?<=\d){_HOURS}$", "", cell.strip("[]()' "), flags=re.IGNORECASE)
    bare = spellings.usual_cell(bare)
    # 10.500 and 10,500 may be ten and a half.
    return bare if bare_numbers.NUMBER.fullmatch(bare) else plain_number(bare)


def _time(typed: str, day: str, read_number: Callable[[str], TypedTime]) -> TypedTime:
    """`day` is from a column of its own."""
    if bare_numbers.NUMBER.fullmatch(typed):
        time = read_number(typed)
    elif match := TIME.fullmatch(typed):
        time = read_time(match)
    else:
        raise ValueError
    if not day or time.day or time.days or not (time.of_day or typed.count(":") == 2):
        return time
    serial = bare_numbers.serial_day(day)
    days = [serial] if serial else possible_days(re.sub(r"[T\s]+\d+:.*", "", day))
    return replace(time, of_day=True, days=tuple(days)) if days else time


def _bad_time(typed: str, name: str, number: int) -> FiregroundError:
    return FiregroundError(
        f"{name}, line {number}: {typed[:40]!r} is not a time. "
        "Write MM:SS, H:MM:SS or a clock time such as 14:02:10."
    )
