"""Notices a recorder that goes on making calls with nothing in them."""

import threading

import numpy as np

from assistant.events import Samples

CALLS_IN_A_ROW = 5
_FLAT = 2e-4
"""A few steps of 16-bit audio. Any real receiver's hiss is over it."""
_SHORTEST_S = 1.0
"""A bare key-up on a digital system is silent too."""


def is_flat(samples: Samples) -> bool:
    return not len(samples) or float(np.ptp(samples)) < _FLAT


class SilentCalls:
    def __init__(self) -> None:
        self._in_a_row: dict[str, int] = {}
        self._lock = threading.Lock()

    def is_deaf(self, sender: str, *, silent: bool, length_s: float | None) -> bool:
        """Counts one more call. One whose file is empty has no `length_s`."""
        with self._lock:
            if not silent:
                self._in_a_row.pop(sender, None)
            elif length_s is None or length_s >= _SHORTEST_S:
                self._in_a_row[sender] = self._in_a_row.get(sender, 0) + 1
            return self._in_a_row.get(sender, 0) >= CALLS_IN_A_ROW


def silent_calls_fault(where: str) -> str:
    return (
        f"{CALLS_IN_A_ROW} calls in a row {where} are empty, or hold only digital silence. "
        "Check the recorder's squelch, gain and decoder."
    )
