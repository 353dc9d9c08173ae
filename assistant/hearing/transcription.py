"""The seam where clips become text, and its one-machine form: a priority queue on threads."""

import threading
import time
from concurrent.futures import Future
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from assistant.events import RATE_HZ, Clip
from assistant.hearing.heap import release_freed_memory
from assistant.hearing.priority import (
    TRANSCRIBER_NICENESS,
    live_checks,
    live_transcripts,
    loaded_below_the_alarm,
)
from assistant.hearing.priority import usable_cores as usable_cores
from assistant.hearing.waiting import Call, WaitingCalls
from assistant.hearing.waiting import Priority as Priority
from assistant.hearing.weights import TUNED_MODEL

if TYPE_CHECKING:
    from assistant.hearing.transcriber import Transcriber

DEFAULT_MODEL = TUNED_MODEL
_QUIET_AFTER_S = 60.0
_LONG_CLIP_S = 10


class Transcription(Protocol):
    @property
    def version(self) -> str: ...

    def submit(self, clip: Clip, priority: Priority) -> Future[str]:
        """Never blocks. Futures may finish in any order."""

    def promote(self, channel: str) -> None:
        """Put the live clips that wait on this channel first."""

    def close(self) -> None: ...


class LocalTranscription:
    """Loads the model on first use. Each thread has a core to itself, which beats sharing them."""

    def __init__(
        self,
        model: str = DEFAULT_MODEL,
        device: str = "cpu",
        threads: int | None = None,
        live: bool = False,
    ) -> None:
        """If `live`, it runs below the alarm, and keeps one more thread for a Mayday's words."""
        self._model, self._device, self._live = model, device, live
        cores = threads or min(usable_cores(), 8)
        self._thread_count = cores + live
        self._cores, self._busy, self._last_live_s = cores, 0, -_QUIET_AFTER_S
        self._threads: list[threading.Thread] = []
        self._transcriber: Transcriber | None = None
        self._loading = threading.Lock()
        self._changed = threading.Condition()
        self._waiting = WaitingCalls()
        self._numbers = count()
        self._closed = False

    @property
    def version(self) -> str:
        return Path(self._model).name

    def load(self) -> "Transcriber":
        with self._loading:
            if self._transcriber is None:
                from assistant.hearing.transcriber import Transcriber

                load = partial(Transcriber, self._model, self._device, 1, self._thread_count)
                self._transcriber = (
                    loaded_below_the_alarm(load, TRANSCRIBER_NICENESS) if self._live else load()
                )
                if self._live:
                    self._transcriber.prepare_for_a_mayday()
            return self._transcriber

    def submit(self, clip: Clip, priority: Priority) -> Future[str]:
        call = Call(priority, next(self._numbers), clip)
        with self._changed:
            if self._closed:
                call.text.cancel()
                return call.text
            if priority != Priority.ARCHIVE:
                self._last_live_s = time.monotonic()
                live_transcripts.add(1)
                call.text.add_done_callback(lambda _: live_transcripts.add(-1))
            self._waiting.add(call)
            if len(self._threads) < self._thread_count:
                thread = threading.Thread(target=self._work, name="transcriber", daemon=True)
                self._threads.append(thread)
                thread.start()
            self._changed.notify_all()
        return call.text

    def promote(self, channel: str) -> None:
        with self._changed:
            self._waiting.promote(channel)
            self._changed.notify_all()

    def close(self) -> None:
        abandoned = []
        with self._changed:
            self._closed = True
            while self._waiting.first():
                abandoned.append(self._waiting.take())
            self._changed.notify_all()
        for call in abandoned:
            call.text.cancel()
        for thread in self._threads:
            thread.join()

    def _work(self) -> None:
        while batch := self._take():
            if batch[0].priority != Priority.MAYDAY:
                live_checks.give_way()  # For systems on which its threads cannot be lowered.
            self._transcribe(batch)
            if self._live and len(batch[0].clip.samples) > _LONG_CLIP_S * RATE_HZ:
                release_freed_memory()  # Each thread would keep the 150 MB that such a clip takes.
            with self._changed:
                self._busy -= 1
                self._changed.notify_all()

    def _take(self) -> list[Call]:
        with self._changed:
            self._changed.wait_for(lambda: self._closed or self._may_begin())
            if self._closed:
                return []
            self._busy += 1
            # Live, a batch would keep its thread from a Mayday for too long.
            if self._live:
                return [self._waiting.take()]
            return self._waiting.take_batch(self._thread_count)

    def _may_begin(self) -> bool:
        first = self._waiting.first()
        if first is None:
            return False
        if not first.routine:
            return True  # Only a caller's words take the spare thread.
        is_busy_station = self._live and time.monotonic() - self._last_live_s < _QUIET_AFTER_S
        if first.priority == Priority.ARCHIVE and is_busy_station:
            return self._busy < max(1, self._cores - 1)
        return self._busy < self._cores

    def _transcribe(self, batch: list[Call]) -> None:
        try:
            clips = [call.clip for call in batch]
            texts = self.load().transcribe(
                [clip.samples for clip in clips],
                [clip.expected for clip in clips],
                [clip.spotted for clip in clips],
            )
        except Exception as error:
            if len(batch) == 1:
                batch[0].settle(error)
            else:  # One bad clip must not cost the others their transcripts.
                for call in batch:
                    self._transcribe([call])
        else:
            for call, text in zip(batch, texts, strict=True):
                call.settle(text)
