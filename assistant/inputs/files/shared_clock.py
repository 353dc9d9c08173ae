"""Puts recordings on one clock."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, tzinfo
from pathlib import Path
from typing import TypeAlias
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from assistant.errors import FiregroundError
from assistant.inputs.files.call_files import SAME_LENGTH_S
from assistant.inputs.files.recording import Recording
from assistant.inputs.transcripts.typed_times import DAY_S, TIME, read_time, unix_s

Start: TypeAlias = datetime | str | Sequence[str] | None
"""When the first recording began. Texts are `TIME`, or `FILE=TIME` for one file."""

_PAUSE_AFTER_TYPED_S = 5.0
"""A transcript's length ends where its last line starts."""
_COPY = re.compile(r"^copy of |[-_ ]+\(?copy(?: \(?\d+)?\)?$", re.IGNORECASE)


def read_zone(zone: tzinfo | str | None) -> tzinfo | None:
    if not isinstance(zone, str):
        return zone
    try:
        if re.fullmatch(r"[+-]\d\d:?\d\d", zone):
            return datetime.strptime(zone, "%z").tzinfo
        return ZoneInfo(zone)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise FiregroundError(
            f"{zone!r} is not a time zone. Write it as America/Chicago, UTC or -06:00."
        ) from error


def on_shared_clock(
    recordings: list[Recording], start: Start, zone: tzinfo | None
) -> list[Recording]:
    """Sorted by epoch. Those with no time of their own follow one another in the order given."""
    known_s = [recording.source.epoch_s for recording in recordings if recording.dated]
    day = datetime.fromtimestamp(min(known_s), zone).date() if known_s else None
    starts = _read_starts(start, day or date.today(), zone)
    start_s = starts.pop("", None)
    if unknown := starts.keys() - {recording.source.name for recording in recordings}:
        raise FiregroundError(f"--start: {min(unknown)!r} is not the name of a file given.")
    known_s = [start_s] if start_s is not None else [*known_s, *starts.values()]

    placed, waiting, by_time_of_day = [], [], []
    for recording in recordings:
        if recording.source.name in starts:
            placed.append(_at(recording, starts[recording.source.name], dated=True))
        elif recording.dated:
            placed.append(recording)
        elif recording.time_of_day_s is not None:
            by_time_of_day.append((recording, recording.time_of_day_s))
        else:
            waiting.append(recording)
    placed += _on_nearest_day(by_time_of_day, min(known_s, default=None), zone)

    if start_s is not None and placed and not (waiting or starts or by_time_of_day):
        # Nothing else is left for it to mean: the recorder's clock was wrong.
        shift_s = start_s - min(recording.source.epoch_s for recording in placed)
        placed = [_at(r, r.source.epoch_s + shift_s, dated=True) for r in placed]
    next_s = start_s if start_s is not None else max(map(_end_s, placed), default=0.0)
    for twins in _with_their_twins(waiting):
        for recording in twins:  # Side by side, their sound shows whether they are one.
            marked = replace(recording, has_twin=len(twins) > 1)
            placed.append(_at(marked, next_s, dated=start_s is not None))
        next_s = _end_s(placed[-1])
    return sorted(placed, key=lambda recording: recording.source.epoch_s)


def _with_their_twins(recordings: list[Recording]) -> list[list[Recording]]:
    """Gathers `tac1.wav`, `tac1.mp3` and `tac1 - Copy.wav`, if they are of one length."""
    groups: list[list[Recording]] = []
    by_name: dict[Path, list[Recording]] = {}
    for recording in recordings:
        name = recording.path.parent / _COPY.sub("", recording.path.stem)
        if not (name in by_name and _are_as_long(by_name[name][0], recording)):
            groups.append([])
            by_name[name] = groups[-1]
        by_name[name].append(recording)
    return groups


def _are_as_long(one: Recording, other: Recording) -> bool:
    apart_s = abs((one.duration_s or 0) - (other.duration_s or 0))
    return one.has_audio and other.has_audio and apart_s <= SAME_LENGTH_S


def _on_nearest_day(
    timed: list[tuple[Recording, float]], near_s: float | None, zone: tzinfo | None
) -> list[Recording]:
    """Places those that give a time of day but no date beside what else is known."""
    if not timed:
        return []
    if near_s is None and (named_day := timed[0][0].named.day):
        near_s = unix_s(named_day, timed[0][1], zone)
    if near_s is None:
        offsets_s = [_nearest(time_s - timed[0][1]) for _, time_s in timed]
        return [
            _at(recording, offset_s - min(offsets_s), dated=False)
            for (recording, _), offset_s in zip(timed, offsets_s, strict=True)
        ]
    day = datetime.fromtimestamp(near_s, zone).date()
    return [
        _at(recording, near_s + _nearest(unix_s(day, time_s, zone) - near_s), dated=True)
        for recording, time_s in timed
    ]


def _nearest(offset_s: float) -> float:
    return (offset_s + DAY_S / 2) % DAY_S - DAY_S / 2


def _at(recording: Recording, epoch_s: float, *, dated: bool) -> Recording:
    return replace(recording, source=replace(recording.source, epoch_s=epoch_s), dated=dated)


def _end_s(recording: Recording) -> float:
    pause_s = _PAUSE_AFTER_TYPED_S if recording.typed else 0
    return recording.source.epoch_s + (recording.duration_s or 0) + pause_s


def _read_starts(start: Start, day: date, zone: tzinfo | None) -> dict[str, float]:
    """Unix seconds by file name, with "" for the start of the whole."""
    if isinstance(start, datetime):
        return {"": start.replace(tzinfo=start.tzinfo or zone).timestamp()}
    starts = {}
    for given in sorted([start] if isinstance(start, str) else start or (), key=lambda s: "=" in s):
        name, _, text = given.rpartition("=")
        # Here 14:02 is a time of day, as a date before it makes plain.
        match = TIME.fullmatch(text.strip()) and (
            TIME.fullmatch(f"{day} {text.strip()}") or TIME.fullmatch(text.strip())
        )
        try:
            time = read_time(match) if match else None
        except ValueError:
            time = None
        if time is None or time.day is None:
            raise FiregroundError(
                f"--start: {text!r} is not a time. Write it as 2025-03-01 14:02:00, or 14:02."
            )
        day = day if name else time.day
        starts[re.split(r"[/\\]", name)[-1]] = unix_s(time.day, time.seconds, time.zone or zone)
    return starts
