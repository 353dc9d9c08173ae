"""The seam where clips become text, and its one-machine form: a priority queue on threads."""

import os
import threading
from concurrent.futures import Future
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import count
from typing import TYPE_CHECKING, Protocol

from assistant.events import Clip

if TYPE_CHECKING:
    from assistant.hearing.transcriber import Transcriber

DEFAULT_MODEL = "base"
_BATCH = 6
_BATCH_LENGTH_S = 40.0


class Priority(IntEnum):
    """Lower goes first. The values are the steps that Celery has on Redis."""

    MAYDAY = 0
    LIVE = 3
    ARCHIVE = 6


class Transcription(Protocol):
    @property
    def version(self) -> str: ...

    def submit(self, clip: Clip, priority: Priority) -> Future[str]:
        """Never blocks. Futures may finish in any order."""

    def promote(self, channel: str) -> None:
        """Put the live clips that wait on this channel first."""

    def close(self) -> None: ...


@dataclass(order=True)
class _Job:
    priority: Priority
    number: int
    clip: Clip = field(compare=False)
    text: Future[str] = field(compare=False, default_factory=Future)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalTranscription:
    """Loads the model on first use. Each thread has a core to itself, which beats sharing them."""

    def __init__(
        self, model: str = DEFAULT_MODEL, device: str = "cpu", threads: int | None = None
    ) -> None:
        self._model, self._device = model, device
        self._thread_count = threads or min(usable_cores(), 8)
        self._threads: list[threading.Thread] = []
        self._transcriber: Transcriber | None = None
        self._loading = threading.Lock()
        self._changed = threading.Condition()
        self._waiting: list[_Job] = []
        self._numbers = count()
        self._closed = False

    @property
    def version(self) -> str:
        return os.path.basename(os.path.normpath(self._model))  # noqa: PTH119

    def load(self) -> "Transcriber":
        with self._loading:
            if self._transcriber is None:
                from assistant.hearing.transcriber import Transcriber

                self._transcriber = Transcriber(self._model, self._device, 1, self._thread_count)
            return self._transcriber

    def submit(self, clip: Clip, priority: Priority) -> Future[str]:
        job = _Job(priority, next(self._numbers), clip)
        with self._changed:
            if self._closed:
                job.text.cancel()
                return job.text
            self._waiting.append(job)
            if len(self._threads) < self._thread_count:
                thread = threading.Thread(target=self._work, name="transcriber", daemon=True)
                self._threads.append(thread)
                thread.start()
            self._changed.notify()
        return job.text

    def promote(self, channel: str) -> None:
        with self._changed:
            for job in self._waiting:
                if job.clip.source.channel == channel and job.priority == Priority.LIVE:
                    job.priority = Priority.MAYDAY

    def close(self) -> None:
        with self._changed:
            self._closed = True
            abandoned, self._waiting = self._waiting, []
            self._changed.notify_all()
        for job in abandoned:
            job.text.cancel()
        for thread in self._threads:
            thread.join()

    def _work(self) -> None:
        while batch := self._take():
            self._transcribe([job for job in batch if job.text.set_running_or_notify_cancel()])

    def _take(self) -> list[_Job]:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            self._waiting.sort()
            share = min(_BATCH, -(-len(self._waiting) // self._thread_count))
            batch, length_s = self._waiting[:1], 0.0
            # A Mayday's clip goes alone, and a batch is short, so that neither holds one up.
            for job in self._waiting[1:share]:
                length_s += job.clip.end_s - job.clip.start_s
                if job.priority != batch[0].priority or length_s > _BATCH_LENGTH_S:
                    break
                if job.priority != Priority.MAYDAY:
                    batch.append(job)
            del self._waiting[: len(batch)]
            return batch

    def _transcribe(self, batch: list[_Job]) -> None:
        try:
            texts = self.load().transcribe([job.clip.samples for job in batch])
        except Exception as error:
            if len(batch) == 1:
                batch[0].text.set_exception(error)
            else:  # One bad clip must not cost the others their transcripts.
                for job in batch:
                    self._transcribe([job])
        else:
            for job, text in zip(batch, texts, strict=True):
                job.text.set_result(text)
