"""Raises a fault for speech at the wrong sample rate, and looks for a Mayday in it."""

from collections import deque
from collections.abc import Callable, Sequence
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
_NEVER_WRONG = (-0.45, 0.2)
"""Speech at half its speed is below these octaves, and at twice its speed above them."""
_USUAL = (-0.65, 0.55)
_FAR_OUT, _WRONG_ALONE = 0.8, 1.1
_IN_A_ROW, _REMEMBERED = 3, 6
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
        recent = self._recent.setdefault(channel, deque(maxlen=_REMEMBERED))
        mayday = None
        # The spotter half hears a word that is too fast, but never one that is too slow.
        if (octaves > 0 or not clip.spotted) and (
            abs(octaves) > _FAR_OUT or _lean(recent, octaves)
        ):
            tried = (by for by, (least, most) in _TRIED.items() if least < octaves < most)
            mayday = next(filter(None, (self._mayday_at(clip, by) for by in tried)), None)
        if not (speed.is_voice or mayday):
            return Verdict()
        recent.append(octaves)
        if (mayday or _are_wrong(recent)) and channel not in self._wrong:
            self._wrong.add(channel)
            return Verdict(mayday, _fault(channel, octaves))
        last = list(recent)[-_IN_A_ROW:]
        is_right = len(last) == _IN_A_ROW and max(map(abs, last)) < _PLAINLY_RIGHT
        if is_right and not mayday and channel in self._wrong:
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


def _lean(recent: Sequence[float], octaves: float) -> bool:
    """A wrong rate moves every call on its channel one way. A deep voice moves only its own."""
    return max([*recent, octaves]) < _NEVER_WRONG[0] or min([*recent, octaves]) > _NEVER_WRONG[1]


def _are_wrong(recent: Sequence[float]) -> bool:
    is_unusual = len(recent) >= _IN_A_ROW and not _USUAL[0] < median(recent) < _USUAL[1]
    return _lean(recent, recent[-1]) and (is_unusual or abs(recent[-1]) > _WRONG_ALONE)


def _fault(channel: str, octaves: float) -> str:
    return (
        f"Speech on {channel} plays too {'fast' if octaves > 0 else 'slowly'}, so calls may be "
        "missed. Check the sample rate that its recorder states."
    )
