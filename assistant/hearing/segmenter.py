"""Cuts a run of audio into transmissions."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from assistant.events import Samples
from assistant.hearing.activity import FRAME, FRAME_S, Activity


def _frames(seconds: float) -> int:
    return round(seconds / FRAME_S)


_PAUSE = _frames(0.75)
_LEAD = _frames(0.21)
_TAIL = _frames(0.15)
_SHORTEST = _frames(0.2)
_LONG, _LONGEST = _frames(22), _frames(28)
# A cut waits this long, so that a word just before it is decided while its transmission is open.
_CUT_DELAY = _frames(0.5)
_CUT_SEARCH = _frames(6)
_KEPT_IDLE = _frames(2)


@dataclass(frozen=True)
class Segment:
    start_s: float
    samples: Samples


class Segmenter:
    def __init__(self) -> None:
        self._activity = Activity()
        self._unframed: Samples = np.empty(0, np.float32)
        self._kept: deque[tuple[Samples, bool, float]] = deque()
        self._next = 0
        self._start: int | None = None
        self._last_active = 0
        self._held = -_LONGEST
        self._cuts: deque[int] = deque()

    @property
    def start_s(self) -> float | None:
        """Where the open transmission began."""
        return None if self._start is None else self._start * FRAME_S

    def feed(self, samples: Samples) -> list[Segment]:
        audio = np.concatenate([self._unframed, samples])
        whole = len(audio) // FRAME * FRAME
        self._unframed = audio[whole:]
        frames = audio[:whole].reshape(-1, FRAME)
        segments = []
        for frame, (active, level) in zip(frames, self._activity.judge(frames), strict=True):
            self._kept.append((frame, active, level))
            segments += self._step(active)
        return segments

    def cut_at(self, time_s: float) -> None:
        """Another radio takes over then. Cuts come in order."""
        self._cuts.append(_frames(time_s))

    def hold(self, length_s: float) -> float:
        """Put the last `length_s` in a transmission, whatever the VAD said. Gives its start."""
        if self._start is None:
            self._start = max(self._first_kept, self._next - _frames(length_s))
        self._last_active = self._held = self._next
        return self._start * FRAME_S

    def finish(self) -> list[Segment]:
        segments = []
        for cut in self._cuts:
            segments += self._split(cut)
        return segments + self._close(min(self._next, self._last_active + _TAIL))

    @property
    def _first_kept(self) -> int:
        return self._next - len(self._kept)

    def _step(self, active: bool) -> list[Segment]:
        self._next += 1
        if active:
            self._last_active = self._next
            if self._start is None:
                self._start = max(self._first_kept, self._next - _LEAD)
        if self._cuts and self._next >= self._cuts[0] + _CUT_DELAY:
            return self._split(self._cuts.popleft())
        if self._start is None:
            while len(self._kept) > _KEPT_IDLE:
                self._kept.popleft()
            return []
        if self._next - self._last_active >= _PAUSE:
            return self._close(self._last_active + _TAIL)
        length = self._next - self._start
        if length >= _LONGEST or (length >= _LONG and self._next - self._held > _CUT_SEARCH // 2):
            return self._split(self._quietest())
        return []

    def _quietest(self) -> int:
        last = self._next - _CUT_DELAY
        first = min(max(last - _CUT_SEARCH, self._held), last - 5)
        levels = [self._kept[index - self._first_kept][2] for index in range(first, last)]
        return first + 2 + int(np.convolve(levels, np.ones(5), "valid").argmin())

    def _split(self, cut: int) -> list[Segment]:
        if self._start is None or not self._start + _LEAD + _SHORTEST < cut < self._next:
            return []
        segments = self._close(min(cut, self._last_active + _TAIL))
        if self._last_active > cut:
            self._start = cut
        return segments

    def _close(self, end: int) -> list[Segment]:
        if self._start is None:
            return []
        start, self._start = self._start, None
        while self._first_kept < start:
            self._kept.popleft()
        frames = [self._kept.popleft() for _ in range(end - start)]
        if not frames or (sum(f[1] for f in frames) < _SHORTEST and self._held <= start):
            return []
        return [Segment(start * FRAME_S, np.concatenate([frame for frame, _, _ in frames]))]
