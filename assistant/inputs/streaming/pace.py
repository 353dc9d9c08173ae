"""Notices live audio that does not arrive at the rate at which it is being heard."""

from collections import deque

_WINDOW_S = 0.9
_TOO_FAST, _TOO_SLOW = 1.25, 0.72
_STEADY = 1.35
_PLAUSIBLE = (0.1, 13)
"""Beyond these it is a trickle, or a file played at full speed."""


class Pace:
    def __init__(self, rate_hz: int, longest_gap_s: float, windows: int = 3) -> None:
        self._rate_hz, self._longest_gap_s = rate_hz, longest_gap_s
        self._speeds: deque[float] = deque(maxlen=windows)
        self._began_s = self._last_s = -float("inf")
        self._count = 0
        self.fault: str | None = None
        self.judged = False

    def add(self, count: int, now_s: float) -> None:
        """`count` samples have arrived."""
        self._count += count
        if now_s - self._last_s > self._longest_gap_s:
            self._speeds.clear()
            self._began_s, self._count = now_s, 0
        elif now_s - self._began_s >= _WINDOW_S:
            self._speeds.append(self._count / (now_s - self._began_s) / self._rate_hz)
            self._began_s, self._count = now_s, 0
            self._judge()
        self._last_s = now_s

    def _judge(self) -> None:
        least, most = min(self._speeds), max(self._speeds)
        if len(self._speeds) != self._speeds.maxlen or most >= least * _STEADY:
            return
        self.judged, speed = True, sum(self._speeds) / len(self._speeds)
        if _TOO_SLOW <= speed <= _TOO_FAST:
            self.fault = None
        elif (least > _TOO_FAST or most < _TOO_SLOW) and _PLAUSIBLE[0] < speed < _PLAUSIBLE[1]:
            self.fault = self.fault or (
                f"Audio comes at about {round(speed * self._rate_hz, -3):.0f} samples a second, "
                f"not {self._rate_hz}, so it cannot be understood. Check 'rate_hz', and that the "
                "sender gives PCM with the expected number of sides."
            )
