"""Where a sound came from, and what on each channel has been said but not yet read."""

import threading
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from assistant.record.rows import SourceRecord

_OLDEST_FEW = 32


class Lane(NamedTuple):
    """A channel. A drill's is apart from the live channel of the same name."""

    channel: str
    drill: str | None = None


@dataclass(frozen=True)
class Origin:
    source: SourceRecord
    drill: str | None = None
    """The ref of the drill that it is played into."""
    arrived_s: float = 0.0
    """When a recorder delivered it. A late call's answer is as late, so timers run from here."""

    @property
    def lane(self) -> Lane:
        return Lane(self.source.channel, self.drill)


class Unread:
    """Speech that is still being spoken or transcribed. An incident's timers wait for it."""

    def __init__(self) -> None:
        self._starts_s: dict[Lane, dict[str, float]] = {}
        self._lock = threading.Lock()

    def add(self, origin: Origin, ref: str, start_s: float) -> None:
        with self._lock:
            self._starts_s.setdefault(origin.lane, {})[ref] = max(start_s, origin.arrived_s)

    def remove(self, lane: Lane, ref: str) -> None:
        with self._lock:
            starts_s = self._starts_s.get(lane, {})
            starts_s.pop(ref, None)
            if not starts_s:
                self._starts_s.pop(lane, None)

    def earliest_s(self, lane: Lane) -> float | None:
        with self._lock:
            return min(islice(self._starts_s.get(lane, {}).values(), _OLDEST_FEW), default=None)
