"""One live channel's audio on its way to its listener.

It arrives on the input's thread, is scouted with every other channel's (`spotting.py`), is searched
for signals, and goes to the listener in order as its candidates are judged. So the listener hears
what it would in a replay, and a channel waits for nothing but its own verdicts.
"""

import math
import threading
from collections import deque
from collections.abc import Callable
from typing import Protocol

import numpy as np

from assistant.events import RATE_HZ, Samples
from assistant.hearing.listener import finite, timed
from assistant.hearing.signalling.signals import Signals
from assistant.hearing.spotting.scouting import Track
from assistant.hearing.spotting.verifying import Word
from assistant.station.listening.live.steps import (
    LONGEST_SOUND_BYTES,
    SAMPLE_BYTES,
    Note,
    Release,
    Sound,
    Step,
)
from assistant.station.listening.source_listener import Ear

_MOST_BUFFERED_S = 6.0
_MOST_WAITING_BYTES = 20 * RATE_HZ * SAMPLE_BYTES


class Owner(Protocol):
    """The input that a line belongs to."""

    def new_ear(self, channel: str, now_s: float) -> Ear: ...
    def crashed(self, error: BaseException) -> None: ...
    def overloaded(self, channel: str) -> None: ...
    def stir(self, line: "Line") -> None: ...
    def hurry(self, line: "Line") -> None: ...


class Line:
    def __init__(self, channel: str, owner: Owner, now_s: float) -> None:
        self.channel, self.owner = channel, owner
        self.played_out_s = now_s
        """When the audio received so far would finish playing. Streams arrive in bursts."""
        self.flowing = False
        self.word_s = -math.inf
        """When the verifier last heard the word on it, however faintly."""
        self.track, self.track_samples = Track(), 0
        self._changed = threading.Condition()
        self._arrived: deque[Step] = deque()
        self._scouted: deque[Step] = deque()
        self._searched: deque[Step] = deque()
        self._waiting_s: deque[float] = deque()
        self._waiting_bytes = 0
        self._hearing = threading.Lock()
        self._signals, self._signal_samples = Signals(), 0
        self._ear: Ear | None = None

    @property
    def waiting_since_s(self) -> float | None:
        """When the oldest of what is still unheard arrived."""
        with self._changed:
            return self._waiting_s[0] if self._waiting_s else None

    def wait_for_room(self) -> None:
        """A full line makes its input wait: a pipe loses nothing, and a sound card says so."""
        with self._changed:
            self._changed.wait_for(lambda: self._waiting_bytes < _MOST_WAITING_BYTES)

    def add_audio(self, samples: Samples, now_s: float, pause_s: float) -> None:
        """More than `pause_s` since the last transmission counts as a gap in the audio."""
        whole, gap_s = np.asarray(samples, np.float32).tobytes(), now_s - self.played_out_s
        gap_s = gap_s if gap_s > pause_s and not self.flowing else 0.0
        played_out_s = max(self.played_out_s, now_s) + len(samples) / RATE_HZ
        self.played_out_s, self.flowing = min(played_out_s, now_s + _MOST_BUFFERED_S), True
        for start in range(0, len(whole), LONGEST_SOUND_BYTES):
            block = whole[start : start + LONGEST_SOUND_BYTES]
            self._add(Sound(now_s, block, now_s, 0.0 if start else gap_s))

    def add_speaker(self, radio: str, unit: str | None, now_s: float) -> None:
        self._add(Note(now_s, lambda: self._ear_at(now_s).add_speaker(radio, unit)))

    def mark_buffered(self, is_buffered: bool, now_s: float) -> None:
        self._add(Note(now_s, lambda: self._ear_at(now_s).mark_buffered(is_buffered)))

    def retune(self, channel_of: Callable[[], str], now_s: float) -> None:
        """What follows may be on another channel."""

        def retune() -> None:
            if (channel := channel_of()) != self.channel:
                if self._ear:
                    self._ear.flush()
                self.channel, self._ear = channel, None

        self._add(Note(now_s, retune))

    def release(self, now_s: float) -> None:
        self.flowing = False
        self._add(Release(now_s))

    def next_to_scout(self) -> Step | None:
        """The scout gives it back to `scouted` before it asks for another."""
        with self._changed:
            step = self._arrived.popleft() if self._arrived else None
            if self._arrived:
                self.owner.stir(self)
        return step

    def scouted(self, step: Step) -> None:
        with self._changed:
            self._append(self._scouted, step)

    def catch_up(self, *, wait: bool = True) -> None:
        """Give the listener all that is judged. Without `wait`, unless another thread is at it."""
        if not self._hearing.acquire(wait):
            return
        try:
            for _ in range(len(self._scouted)):
                self._search()
            while self._hear():
                pass
        finally:
            self._hearing.release()

    def _add(self, step: Step) -> None:
        with self._changed:
            self._waiting_bytes += len(step.block) if isinstance(step, Sound) else 0
            self._waiting_s.append(step.since_s)
            self._append(self._arrived, step)
        self.owner.stir(self)

    def _append(self, steps: deque[Step], step: Step) -> None:
        if steps and isinstance(steps[-1], Sound) and steps[-1].absorb(step):
            self._waiting_s.remove(step.since_s)
        else:
            steps.append(step)

    def _search(self) -> None:
        """Ahead of the verdicts, so that an emergency button can hurry those before it."""
        with self._changed:
            step = self._scouted.popleft()
        self._searched.append(step)
        if isinstance(step, Release):
            self._signals, self._signal_samples = Signals(), 0
        elif isinstance(step, Sound):
            try:
                found = self._signals.feed(finite(step.samples))
            except Exception as error:
                self._signals, self._signal_samples = Signals(), 0
                self.owner.crashed(error)
                return
            step.signals = [(at - self._signal_samples, signal) for at, signal in found]
            self._signal_samples += len(step.samples)
            if any(burst is None or burst.emergency for _, burst in found):
                self.owner.hurry(self)

    def _hear(self) -> bool:
        if not self._searched or not all(one.done() for one in self._searched[0].verdicts):
            return False
        step = self._searched.popleft()
        try:
            self._take(step, self._words(step))
        except Exception as error:
            ear, self._ear = self._ear, None
            if ear:
                ear.abandon()
            self.owner.crashed(error)
        with self._changed:
            self._waiting_bytes -= len(step.block) if isinstance(step, Sound) else 0
            self._waiting_s.remove(step.since_s)
            self._changed.notify_all()
        return True

    def _words(self, step: Step) -> list[Word]:
        words = []
        for verdict in step.verdicts:
            if error := verdict.exception():  # The transcript can still hear the call.
                self.owner.crashed(error)
            elif word := verdict.result():
                words.append(word)
            else:
                self.owner.overloaded(self.channel)
        return words

    def _take(self, step: Step, words: list[Word]) -> None:
        if isinstance(step, Note):
            step.apply()
        elif isinstance(step, Sound):
            ear = self._ear_at(step.since_s)
            if step.gap_s and ear.heard_s:
                ear.skip(step.gap_s)
            finds = [(at - step.first_sample, word) for at, word in timed(words)]
            ear.feed(step.samples, step.arrived_s, [*finds, *step.signals])
        elif self._ear:
            self._ear.flush(words)

    def _ear_at(self, now_s: float) -> Ear:
        self._ear = self._ear or self.owner.new_ear(self.channel, now_s)
        return self._ear
