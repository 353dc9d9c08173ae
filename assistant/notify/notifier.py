"""Takes live events without ever making the alarm wait, and sees them to each destination."""

import queue
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from assistant.errors import FiregroundError
from assistant.notify.courier import Courier, OnFault
from assistant.notify.messages import Composer
from assistant.notify.outbox import Letter, Outbox
from assistant.notify.settings import NotifySettings

_CLOSE_WITHIN_S = 3.0


class Notifier:
    def __init__(
        self, settings_list: Sequence[NotifySettings], data_dir: Path, on_fault: OnFault
    ) -> None:
        self._events: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
        self._couriers: dict[str, Courier] = {}
        self._composers = _composers_by_key(settings_list)
        if not settings_list:
            return
        self._outbox = Outbox(data_dir)
        for settings in settings_list:
            self._couriers[settings.key] = Courier(settings, self._outbox, on_fault)
        for letter in self._outbox.waiting():
            if courier := self._couriers.get(letter.destination):
                courier.carry(letter)
            else:
                self._outbox.remove(letter)
        self._clerk = threading.Thread(target=self._write_letters, name="notify", daemon=True)
        self._clerk.start()

    def offer(self, event_json: dict[str, Any]) -> None:
        """Touches neither disk nor network."""
        if self._couriers and event_json["type"] in ("alert", "transmission"):
            self._events.put(event_json)

    def close(self) -> None:
        """What cannot be delivered in a moment stays in the outbox for the next start."""
        if not self._couriers:
            return
        self._events.put(None)
        self._clerk.join()
        for courier in self._couriers.values():
            courier.close()
        deadline_s = time.monotonic() + _CLOSE_WITHIN_S
        for courier in self._couriers.values():
            courier.thread.join(max(0, deadline_s - time.monotonic()))

    def _write_letters(self) -> None:
        while event := self._events.get():
            for key, composer in self._composers.items():
                if message := composer.compose(event, time.monotonic()):
                    letter = Letter(key, message, time.time())
                    self._outbox.add(letter)
                    self._couriers[key].carry(letter)


def _composers_by_key(settings_list: Sequence[NotifySettings]) -> dict[str, Composer]:
    composers: dict[str, Composer] = {}
    for settings in settings_list:
        if settings.key in composers:
            raise FiregroundError(
                f"[[notify]] {settings.label}: it is there twice. "
                "Remove one, or give each a name of its own."
            )
        composers[settings.key] = Composer(settings)
    return composers
