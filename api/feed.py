"""Wakes the open streams when there are new events, and gives them all the same heartbeat."""

import asyncio
import time
from collections.abc import Sequence
from contextlib import suppress

from starlette.concurrency import run_in_threadpool

from assistant.record.rows import Entry
from assistant.station.station import Station
from assistant.station.status import status_of

_STATUS_FRESH_S = 0.2


class Feed:
    """Made and used on the event loop."""

    def __init__(self, station: Station) -> None:
        self.streams = 0
        self._station = station
        self._loop = asyncio.get_running_loop()
        self._news = asyncio.Event()
        self._status = (-_STATUS_FRESH_S, 0, "")
        station.journal.subscribers.append(self._published)

    async def after(self, after: int, limit: int) -> list[Entry]:
        journal = self._station.journal
        recent = journal.recent_after(after, limit)
        return await run_in_threadpool(journal.after, after, limit) if recent is None else recent

    async def wait(self, after: int, timeout_s: float) -> None:
        if self._station.journal.last_id <= after:
            with suppress(TimeoutError):
                async with asyncio.timeout(timeout_s):
                    await self._news.wait()

    def heartbeat(self) -> str:
        made_s, last_id, _ = self._status
        if time.monotonic() - made_s >= _STATUS_FRESH_S or last_id != self._station.journal.last_id:
            status = status_of(self._station)
            self._status = (time.monotonic(), status.last_id, status.model_dump_json())
        return self._status[2]

    def _published(self, _: Sequence[Entry]) -> None:
        with suppress(RuntimeError):  # The loop has closed, and the station is stopping.
            self._loop.call_soon_threadsafe(self._wake)

    def _wake(self) -> None:
        self._news.set()
        self._news = asyncio.Event()
