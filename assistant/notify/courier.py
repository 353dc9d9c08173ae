"""Delivers one destination's messages on its own thread, so a slow service delays no other."""

import logging
import threading
import time
from collections.abc import Callable
from typing import TypeAlias

from assistant.notify.outbox import Letter, Outbox
from assistant.notify.senders import NotDelivered, send
from assistant.notify.settings import NotifySettings

OnFault: TypeAlias = Callable[[str, str | None], None]
"""Takes a fault's key and its cause, or None when it is over."""

_LONGEST_WAIT_S = 60
_log = logging.getLogger(__name__)


class Courier:
    def __init__(self, settings: NotifySettings, outbox: Outbox, on_fault: OnFault) -> None:
        self._settings = settings
        self._outbox = outbox
        self._on_fault = on_fault
        self._letters: list[Letter] = []
        self._changed = threading.Condition()
        self._closing = False
        self._failing = False
        self.thread = threading.Thread(target=self._run, name="notify-courier", daemon=True)
        self.thread.start()

    def carry(self, letter: Letter) -> None:
        with self._changed:
            self._letters.append(letter)
            self._changed.notify()

    def close(self) -> None:
        """Let the thread end, once it has tried what is due."""
        with self._changed:
            self._closing = True
            self._changed.notify()

    def _run(self) -> None:
        while letter := self._next_due():
            if time.time() - letter.written_s > self._settings.give_up_after_s:
                _log.warning("%s: gave up on %s", self._settings.label, letter.message["id"])
                self._finish(letter)
                continue
            try:
                send(self._settings, letter.message)
            except NotDelivered as error:
                self._failed(letter, str(error))
            else:
                self._delivered(letter)

    def _next_due(self) -> Letter | None:
        with self._changed:
            while True:
                now_s = time.monotonic()
                if due := [letter for letter in self._letters if letter.due_s <= now_s]:
                    return min(due, key=_place_in_line)
                if self._closing:
                    return None
                waits_s = (letter.due_s - now_s for letter in self._letters)
                self._changed.wait(min(waits_s, default=None))

    def _failed(self, letter: Letter, cause: str) -> None:
        letter.due_s = time.monotonic() + min(2**letter.attempts, _LONGEST_WAIT_S)
        letter.attempts += 1
        # One dropped request is not worth an alarm at the command post.
        if letter.attempts > 1 and not self._failing:
            self._report(f"Notifications to {self._settings.label} are waiting: {cause}.")

    def _delivered(self, letter: Letter) -> None:
        self._finish(letter)
        if self._failing:
            with self._changed:
                for waiting in self._letters:
                    waiting.due_s = 0
            # While one message keeps being refused, the fault stands instead of flapping.
            if not any(waiting.attempts for waiting in self._letters):
                self._report(None)

    def _finish(self, letter: Letter) -> None:
        self._outbox.remove(letter)
        with self._changed:
            self._letters.remove(letter)

    def _report(self, cause: str | None) -> None:
        self._failing = cause is not None
        self._on_fault(f"notify-{self._settings.key}", cause)


def _place_in_line(letter: Letter) -> tuple[bool, float]:
    """Alarms about people go first, and then the oldest."""
    urgent = letter.message["level"] == "alarm" and letter.message["kind"] != "system"
    return not urgent, letter.written_s
