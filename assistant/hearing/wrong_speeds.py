"""Raises a fault for speech at the wrong sample rate, and looks for a Mayday in it."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from statistics import median
from typing import NamedTuple

import soxr

from assistant.events import RATE_HZ, Clip, Sighting, Source
from assistant.hearing.listener import Listener
from assistant.hearing.speed import speed_of

_TRIED = {
    2.0: (-1.4, -0.45),
    2.83: (-1.9, -0.85),
    4.0: (-2.1, -1.15),
    5.8: (-9, -1.35),
    1 / 2.0: (0.35, 1.25),
    1 / 2.83: (0.7, 1.6),
    1 / 4.0: (1.0, 9),
    1 / 5.8: (1.2, 9),
}
"""Each speed that would put it right, and between which octaves. They span the usual rates."""
_RIGHT_ALONE, _RIGHT_IN_A_ROW = (-1.1, 1.1), (-0.8, 0.75)
_IN_A_ROW = 3
_PLAINLY_RIGHT = 0.45
_LONGEST_CLIP_S = 28


class Verdict(NamedTuple):
    mayday: tuple[Sighting, Clip] | None = None
    """What it holds at another speed."""
    fault: str | None = None
    """Given once, until the channel is `right_again`."""
    right_again: bool = False


class WrongSpeeds:
    """Judges each channel's transmissions, all of which have been heard as they came."""

    def __init__(self, listener: Callable[[Source], Listener]) -> None:
        self._listener = listener
        self._recent: dict[str, deque[float]] = {}
        self._wrong: set[str] = set()

    def judge(self, clip: Clip) -> Verdict:
        if (speed := speed_of(clip.samples)) is None:
            return Verdict()
        channel, octaves = clip.source.channel, speed.octaves
        tried = (by for by, (least, most) in _TRIED.items() if least < octaves < most)
        # The spotter half hears a word that is too fast, but never one that is too slow.
        found = (self._mayday_at(clip, by) for by in tried if by < 1 or not clip.spotted)
        mayday = next(filter(None, found), None)
        if not (speed.is_voice or mayday):
            return Verdict()
        recent = self._recent.setdefault(channel, deque(maxlen=_IN_A_ROW))
        recent.append(octaves)
        least, most = _RIGHT_IN_A_ROW
        is_run = len(recent) == _IN_A_ROW
        is_wrong = not _RIGHT_ALONE[0] < octaves < _RIGHT_ALONE[1] or mayday is not None
        is_wrong = is_wrong or (is_run and not least < median(recent) < most)
        if is_wrong and channel not in self._wrong:
            self._wrong.add(channel)
            return Verdict(mayday, _fault(channel, octaves))
        is_right = is_run and not is_wrong and max(map(abs, recent)) < _PLAINLY_RIGHT
        if is_right and channel in self._wrong:
            self._wrong.remove(channel)
            return Verdict(right_again=True)
        return Verdict(mayday)

    def _mayday_at(self, clip: Clip, by: float) -> tuple[Sighting, Clip] | None:
        samples = soxr.resample(clip.samples, RATE_HZ * by, RATE_HZ)[: _LONGEST_CLIP_S * RATE_HZ]
        listener = self._listener(replace(clip.source, speakers=(), emergency=False))
        heard = [*listener.feed(samples), *listener.finish()]
        sure = [s for s in heard if isinstance(s, Sighting) and s.kind == "mayday" and s.sure]
        if not sure:
            return None
        sighting = replace(
            sure[-1],
            transmission=clip.ref,
            at=clip.end_s,
            clock_s=clip.source.epoch_s + clip.end_s,
            radio=clip.radio,
            unit=clip.unit,
        )
        return sighting, replace(clip, samples=samples, spotted=True)


def _fault(channel: str, octaves: float) -> str:
    return (
        f"Speech on {channel} plays too {'fast' if octaves > 0 else 'slowly'}, so calls may be "
        "missed. Check the sample rate that its recorder states."
    )
