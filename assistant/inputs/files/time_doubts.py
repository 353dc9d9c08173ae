"""Settles what only the other files of a replay can show of a file's day or hour."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from pathlib import PurePath

from assistant.inputs.files.file_names import (
    read_words,
)
from assistant.inputs.files.reading import printable
from assistant.inputs.files.recording import Recording
from assistant.inputs.wall_times import CLOCKS_WENT_BACK

_HOUR_S = 3600
_ONE_INCIDENT_S = 4 * _HOUR_S


def with_bare_times_read(recordings: Sequence[Recording], zone: tzinfo | None) -> list[Recording]:
    """`tac 1458` and `tac 1502` are one channel at two times, if nothing else times them."""
    runs: dict[tuple[PurePath, str], dict[int, Recording]] = {}
    for at, one in enumerate(recordings):
        if one.dated or one.talkgroup or one.time_of_day_s is not None:
            continue
        named = read_words(one.path.stem, one.path, zone, bare=True)
        # Four digits alone are a talkgroup, and those from 0000 on a counter.
        is_number = re.fullmatch(r"\d{4}|.*(?<!\d)0(0\d\d|0\d{4})", one.path.stem)
        if not is_number and (named.epoch_s or named.time_of_day_s):
            source = replace(one.source, channel=printable(named.channel))
            source = replace(source, epoch_s=named.epoch_s or 0)
            timed = replace(one, source=source, named=named, dated=bool(named.epoch_s))
            runs.setdefault((one.path.parent, named.channel), {})[at] = timed
    read = dict(enumerate(recordings))
    for run in runs.values():
        times_s = [one.named.epoch_s or one.named.time_of_day_s or 0 for one in run.values()]
        at, first = next(iter(run.items()))
        if (len(run) > 1 or first.dated) and max(times_s) - min(times_s) < _ONE_INCIDENT_S:
            doubt = "the number in its name was read as a time of day. If it is not, give --start."
            read |= run | {at: _noted(first, doubt)}
    return list(read.values())


def _noted(recording: Recording, note: str) -> Recording:
    return replace(recording, notes=(*recording.notes, f"{recording.source.name}: {note}"))


def _over_midnight(recordings: Sequence[Recording], zone: tzinfo | None) -> list[Recording]:
    """An incident's folder is named for the day on which it began."""
    folders: dict[PurePath, dict[int, datetime]] = {}
    for at, one in enumerate(recordings):
        if one.dated and one.named.day_by_folder:
            moment = datetime.fromtimestamp(one.source.epoch_s, zone)
            folders.setdefault(one.path.parent, {})[at] = moment
    placed = list(recordings)
    for moments in folders.values():
        early = [at for at, moment in moments.items() if moment.hour < 2]
        late = [at for at, moment in moments.items() if moment.hour >= 22]
        if early and late and len(early) + len(late) == len(moments):
            for at in early:
                one, epoch_s = placed[at], (moments[at] + timedelta(1)).timestamp()
                others_s = tuple(s + epoch_s - one.source.epoch_s for s in one.other_epochs_s)
                source = replace(one.source, epoch_s=epoch_s)
                placed[at] = replace(one, source=source, other_epochs_s=others_s)
            doubt = "it was taken as after the midnight that ends its folder's day."
            placed[early[0]] = _noted(placed[early[0]], doubt)
    return placed


def with_times_settled(recordings: Sequence[Recording], zone: tzinfo | None) -> list[Recording]:
    """Reads each time that could mean two in the way that keeps the files together, and says so."""
    recordings = _over_midnight(recordings, zone)
    unsure = [recording for recording in recordings if recording.other_epochs_s]
    if not unsure:
        return list(recordings)
    sure_s = [r.source.epoch_s for r in recordings if r.dated and not r.other_epochs_s]
    readings = [(r.source.epoch_s, *r.other_epochs_s) for r in unsure]

    def span_s(epochs_s: list[float]) -> float:
        return max([*sure_s, *epochs_s]) - min([*sure_s, *epochs_s])

    plain = [epochs_s[0] for epochs_s in readings]
    anchors_s = [*readings[0], *readings[-1], *sure_s[:1]]
    closest = min(
        (
            [min(epochs_s, key=lambda s: abs(s - near_s)) for epochs_s in readings]
            for near_s in anchors_s
        ),
        key=span_s,
    )
    chosen = closest if 4 * span_s(closest) < span_s(plain) else plain
    settled = {
        id(r): _settled(r, s, zone, r is unsure[0]) for r, s in zip(unsure, chosen, strict=True)
    }
    return [settled.get(id(recording), recording) for recording in recordings]


def _settled(recording: Recording, epoch_s: float, zone: tzinfo | None, first: bool) -> Recording:
    source = recording.source
    moment = datetime.fromtimestamp(epoch_s, zone).astimezone(zone)
    if abs(recording.other_epochs_s[0] - source.epoch_s) <= _HOUR_S:
        doubt = f"{CLOCKS_WENT_BACK}. It was taken as {moment:%H:%M:%S %Z}"
    else:
        doubt = f"its date can be read in more than one way. It was taken as {moment:%d %B %Y}"
    note = f"{source.name}: {doubt}, and any others to match. If that is wrong, give --start."
    return replace(
        recording,
        source=replace(source, epoch_s=epoch_s),
        other_epochs_s=(),
        notes=recording.notes + (note,) * first,
    )
