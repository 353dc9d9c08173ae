"""Hears reviews in the background, one at a time, so that live listening keeps the machine."""

import logging
import secrets
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Literal

from assistant.errors import FiregroundError
from assistant.hearing import priority

MOST_WAITING = 8
_MOST_KEPT = 50
_MOST_ERRORS = 100


class _CancelledError(Exception):
    pass


@dataclass
class Job:
    id: str
    title: str
    state: Literal["waiting", "listening", "done", "cancelled", "failed"] = "waiting"
    done_s: float = 0.0
    total_s: float = 0.0
    errors: list[str] = field(default_factory=list)
    """The files that could not be heard, or why the whole failed."""
    incident: str | None = None
    notes: list[str] = field(default_factory=list)
    """What had to be guessed about the files."""

    def progress(self, done_s: float, total_s: float) -> None:
        if self.state == "cancelled":
            raise _CancelledError
        self.done_s, self.total_s = done_s, total_s

    def note(self, error: FiregroundError) -> None:
        if len(self.errors) < _MOST_ERRORS:
            self.errors.append(str(error))

    def note_guesses(self, notes: Iterable[str]) -> None:
        self.notes = list(dict.fromkeys(notes))[:_MOST_ERRORS]

    def cancel(self) -> None:
        if self.is_active():
            self.state = "cancelled"

    def is_active(self) -> bool:
        return self.state in ("waiting", "listening")


class Jobs:
    def __init__(self) -> None:
        self.by_id: dict[str, Job] = {}
        self._turn = threading.Lock()

    def start(self, title: str, hear: Callable[[Job], str], tidy: Callable[[], None]) -> Job:
        """`hear` gives the stored review's ref. `tidy` runs however the job ends."""
        jobs = list(self.by_id.values())
        if sum(job.is_active() for job in jobs) >= MOST_WAITING:
            raise FiregroundError(f"{MOST_WAITING} reviews are waiting. Let one finish first.")
        for old in [job for job in jobs if not job.is_active()][:-_MOST_KEPT]:
            self.by_id.pop(old.id, None)
        job = Job(secrets.token_hex(8), title)
        self.by_id[job.id] = job
        threading.Thread(target=self._run, args=(job, hear, tidy), daemon=True).start()
        return job

    def _run(self, job: Job, hear: Callable[[Job], str], tidy: Callable[[], None]) -> None:
        try:
            with self._turn, priority.in_background():
                job.progress(0, 0)
                job.state = "listening"
                job.incident = hear(job)
                job.state = "done"
        except _CancelledError:
            pass
        except Exception as error:
            if not isinstance(error, FiregroundError | OSError):
                logging.getLogger(__name__).exception("A review failed")
            job.errors.append(str(error))
            job.state = "failed"
        finally:
            tidy()
