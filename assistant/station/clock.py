"""The station's time of day, and where on it a recorder's calls belong."""

import time
from collections import deque
from collections.abc import Callable
from typing import TypeAlias

Clock: TypeAlias = Callable[[], float]

_LATEST_CALL_S = 15 * 60.0
"""SDRTrunk queues calls for ten minutes, and Trunk Recorder retries for six."""
_REORDERING_S = 60.0


class SteadyClock:
    """Unix seconds that never run back, so that setting the time cannot stop a Mayday's timers."""

    def __init__(self) -> None:
        self._offset_s = time.time() - time.monotonic()

    def __call__(self) -> float:
        self._offset_s = max(self._offset_s, time.time() - time.monotonic())
        return time.monotonic() + self._offset_s


class CallPlacer:
    """Believes a recorder whose clock is about right, and moves any other's calls to now."""

    def __init__(self) -> None:
        self._shifts_s: deque[float] = deque(maxlen=8)

    def start_s(self, stated_s: float, duration_s: float, now_s: float) -> float:
        late_s = now_s - stated_s - duration_s
        if 0 <= late_s <= _LATEST_CALL_S:
            return stated_s
        # The same shift again keeps the order and spacing of one recorder's calls.
        for shift_s in tuple(self._shifts_s):
            if 0 <= late_s - shift_s <= _REORDERING_S and abs(shift_s) > _REORDERING_S:
                return stated_s + shift_s
        self._shifts_s.appendleft(late_s)
        return now_s - duration_s
