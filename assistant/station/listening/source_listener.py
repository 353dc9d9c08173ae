"""Hears one source for the station: sightings go to the router at once, clips to the backlog."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from assistant.events import RATE_HZ, Clip, Samples, Sighting, Source, Speaker, to_json
from assistant.hearing.listener import Find
from assistant.hearing.repeats import OnceOnly, Repeats, Speech
from assistant.hearing.words import Word
from assistant.inputs.calls import left_out_s
from assistant.pipeline import Pipeline
from assistant.pipeline.path import follow_now
from assistant.pipeline.stages import Typed
from assistant.record.rows import key_of
from assistant.station.clock import Clock
from assistant.station.listening.meters import Meters
from assistant.station.origin import Origin
from assistant.station.storage.clip_store import Shelf
from assistant.station.storage.event_publisher import Journal
from assistant.station.tracking.destination import LiveChannel
from assistant.station.tracking.router import Desk
from assistant.station.transcription.backlog import Backlog

_REMEMBERED_S = 35.0
"""More than the longest clip."""


@dataclass(frozen=True)
class Wiring:
    """What every source's listener is connected to."""

    pipeline: Pipeline
    desk: Desk
    backlog: Backlog
    shelf: Shelf
    journal: Journal
    meters: Meters
    clock: Clock
    repeats: Repeats = field(default_factory=Repeats)
    remember: Callable[[Speech], None] = lambda speech: None
    """Keeps it among the `repeats` of the next start."""
    check_speed: Callable[[Clip, Origin], None] = lambda clip, origin: None

    def follow(self, heard: Sighting | Typed, origin: Origin) -> None:
        """Take it down the path on this thread. A clip goes to the backlog instead."""
        follow_now(heard, self.pipeline, LiveChannel(self.desk, origin))


class Ear:
    def __init__(
        self,
        wiring: Wiring,
        source: Source,
        origin: Origin,
        again: bool = False,
        once: OnceOnly | None = None,
        pauses: Sequence[Sequence[float]] = (),
    ) -> None:
        """`again` marks a call that a crash cut short, part of which may be in the log already.

        `once` takes out what another input has brought too. `pauses` are a `CallDetails`'.
        """
        self._once, self._pauses = once, pauses
        self.meter = wiring.meters.of(origin.lane)
        self._wiring, self._source, self._origin, self._again = wiring, source, origin, again
        self._listener = wiring.pipeline.listener(source)
        self._epoch_s = source.epoch_s
        self._recent: deque[tuple[float, Samples]] = deque()
        self._sighted: set[str] = set()
        self._unsafe: list[Future[None]] = []

    @property
    def heard_s(self) -> float:
        return self._listener.heard_s

    @property
    def all_safe(self) -> bool:
        """A crash can no longer lose any clip that it has given."""
        return all(safe.done() for safe in self._unsafe)

    def feed(
        self, samples: Samples, arrived_s: float | None = None, finds: Sequence[Find] | None = None
    ) -> None:
        """Live audio gives `arrived_s`, because a sound card's clock drifts from the station's."""
        self._recent.append((self.heard_s, samples))
        while len(self._recent) > 1 and self._recent[1][0] < self.heard_s - _REMEMBERED_S:
            self._recent.popleft()
        heard = self._listener.feed(samples, finds)
        if arrived_s is not None:
            self._epoch_s = arrived_s - self.heard_s
            self.meter.measure(samples, arrived_s)
        self._pass_on(heard)

    def add_speaker(self, radio: str, unit: str | None) -> None:
        self._listener.add_speaker(Speaker(self.heard_s, radio, unit))

    def mark_buffered(self, is_buffered: bool) -> None:
        """A stream's opening burst begins, or ends."""
        if self._once:
            (self._once.connected if is_buffered else self._once.caught_up)(self.heard_s)

    def skip(self, seconds: float) -> None:
        self._listener.skip(seconds)

    def flush(self, last_words: Sequence[Word] = ()) -> None:
        """The microphone was released, or the audio has ended."""
        self._pass_on(self._listener.flush(last_words))
        self._recent.clear()

    def abandon(self) -> None:
        """After a crash: leave nothing waiting on it."""
        self.meter.talking = False
        self._wiring.desk.unread.remove(self._origin.lane, f"keyed:{self._source.ref}")
        for ref in self._sighted:
            self._wiring.shelf.keyed.pop(ref, None)

    def _pass_on(self, heard: Sequence[Sighting | Clip]) -> None:
        if self._once and heard:
            heard = self._once.sift(heard, self._clock_s, self._so_far)
        clips = {clip.ref: clip for clip in heard if isinstance(clip, Clip)}
        for sighting in heard:
            if isinstance(sighting, Sighting):
                self._raise(sighting, clips.get(sighting.transmission))
        safe = {ref: self._queue(clip) for ref, clip in clips.items()}
        for speech in self._once.finished if self._once and heard else ():
            self._remember(speech, safe.get(speech.ref))
        since_s = self._listener.talking_since_s
        unread, key = self._wiring.desk.unread, f"keyed:{self._source.ref}"
        self.meter.talking = since_s is not None
        if since_s is None:
            unread.remove(self._origin.lane, key)
            while self._sighted:  # Their clips were copies, or went on from another input.
                self._wiring.shelf.keyed.pop(self._sighted.pop(), None)
        else:
            unread.add(self._origin, key, self._epoch_s + since_s)
        if clips or since_s is not None:
            self.meter.last_heard_s = self._epoch_s + self.heard_s

    def _raise(self, sighting: Sighting, clip: Clip | None) -> None:
        self._sighted.add(sighting.transmission)
        so_far = partial(self._audio_since, self._listener.talking_since_s or 0.0)
        self._wiring.shelf.keyed[sighting.transmission] = clip.samples.copy if clip else so_far
        if not (self._again and self._wiring.journal.find(key_of(to_json(sighting)) or "")):
            stamped = replace(sighting, clock_s=self._clock_s(sighting.at, ended=True))
            self._wiring.follow(stamped, self._origin)

    def _remember(self, speech: Speech, safe: Future[None] | None) -> None:
        """Only once no crash can lose it, or its copy would be dropped in favour of nothing."""
        keep = partial(self._wiring.journal.when_stored, partial(self._wiring.remember, speech))
        if safe:
            safe.add_done_callback(lambda _: keep())
        else:
            keep()

    def _queue(self, clip: Clip) -> Future[None]:
        epoch_s = self._clock_s(clip.start_s) - clip.start_s
        clip = replace(clip, source=replace(clip.source, epoch_s=epoch_s))
        safe = self._wiring.backlog.add(
            clip,
            self._origin,
            order_s=self._source.epoch_s,
            sighted=clip.ref in self._sighted,
            again=self._again,
        )
        self._unsafe = [*(other for other in self._unsafe if not other.done()), safe]
        self._sighted.discard(clip.ref)
        self._wiring.shelf.keyed.pop(clip.ref, None)
        self._wiring.check_speed(clip, self._origin)
        return safe

    def _clock_s(self, at_s: float, ended: bool = False) -> float:
        """What has just `ended` belongs to the key-up before any that begins there."""
        return self._epoch_s + at_s + left_out_s(self._pauses, at_s - ended)

    def _so_far(self) -> tuple[float, Samples]:
        start_s = self._listener.talking_since_s or 0.0
        return start_s, self._audio_since(start_s)

    def _audio_since(self, start_s: float) -> Samples:
        """Called from another thread, for Say again."""
        blocks = [
            samples[max(0, round((start_s - block_s) * RATE_HZ)) :]
            for block_s, samples in self._recent.copy()
        ]
        audio = np.nan_to_num(np.concatenate([*blocks, np.zeros(1, np.float32)]))
        audio -= audio.mean()
        levelled: Samples = audio * np.float32(0.7 / max(float(np.abs(audio).max()), 0.002))
        return levelled
