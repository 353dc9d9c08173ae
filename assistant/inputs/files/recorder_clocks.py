"""Compares the clocks of a replay's recorders, by how long after each call its file was written."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from assistant.inputs.files.file_names import channel_folder
from assistant.inputs.files.recording import Recording

_SLOW_S = 20
_SLOWEST_S = 1800
"""Past this, it is a file's own time that is wrong, by a zone or by copying."""
_STEADY_S = 4


@dataclass
class _Recorder:
    places: list[int] = field(default_factory=list)
    channels: set[str] = field(default_factory=set)
    writes: list[tuple[float, float]] = field(default_factory=list)
    """How long after its stated end each file was written, and when."""

    @property
    def delay_s(self) -> float:
        return min(self.writes)[0]

    @property
    def is_steady(self) -> bool:
        """Its files were written one by one as their calls ended, and not copied together."""
        alike_s = [at_s for delay_s, at_s in self.writes if delay_s <= self.delay_s + _STEADY_S]
        return max(alike_s) - min(alike_s) > 2 * _STEADY_S


def with_clocks_compared(recordings: Sequence[Recording]) -> list[Recording]:
    """Numbers the recorders, and moves a slow one's files where that is sure. Else it says so."""
    recorders = _recorders(recordings)
    timed = [recorder for recorder in recorders if recorder.writes]
    right = min(timed, key=lambda recorder: abs(recorder.delay_s), default=None)
    compared = list(recordings)
    for number, recorder in enumerate(recorders):
        moved_s, note = _verdict(recorder, right) if right and recorder.writes else (0, "")
        for at in recorder.places:
            one = recordings[at]
            notes = (f"{one.source.name}: {note}",) if note and at == recorder.places[0] else ()
            source = replace(one.source, recorder=number, epoch_s=one.source.epoch_s + moved_s)
            compared[at] = replace(one, source=source, notes=one.notes + notes)
    return compared


def _verdict(recorder: _Recorder, right: _Recorder) -> tuple[float, str]:
    slow_s = recorder.delay_s - right.delay_s
    off = f"{abs(slow_s):.0f} s {'behind' if slow_s > 0 else 'ahead of'} another's"
    if abs(slow_s) <= _SLOW_S:
        return 0, ""
    if recorder.is_steady and abs(right.delay_s) <= _SLOW_S:
        return slow_s, f"its recorder's clock is {off}, so its files were moved to match."
    if recorder.channels & right.channels:
        return 0, f"its recorder's clock seems {off}. If so, place it with --start."
    return 0, ""


def _recorders(recordings: Sequence[Recording]) -> list[_Recorder]:
    found: dict[object, _Recorder] = {}
    for at, recording in enumerate(recordings):
        source, talkgroup = recording.source, recording.talkgroup
        place = recording.path if recording.typed else channel_folder(recording.path)
        is_timed = recording.dated or recording.time_of_day_s is not None
        key = (talkgroup.system if talkgroup else "", place) if is_timed else None
        recorder = found.setdefault(key, _Recorder())
        recorder.places.append(at)
        recorder.channels.add(source.channel)
        with suppress(OSError):
            written_s = recording.path.stat().st_mtime
            end_s = source.epoch_s + (recording.duration_s or 0) + recording.left_out_s(math.inf)
            is_exact = recording.dated and recording.has_audio and not recording.named.hourly
            if is_exact and abs(written_s - end_s) < _SLOWEST_S:
                recorder.writes.append((written_s - end_s, written_s))
    return list(found.values())
