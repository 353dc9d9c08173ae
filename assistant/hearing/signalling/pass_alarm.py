"""Hears a PASS device, the alarm that sounds when a firefighter stops moving.

Makers and editions differ in rhythm. What they share is a lone tone between 2 and 4 kHz that
sweeps the same way again and again, or flips quickly between two pitches. A steady beep, as from a
smoke alarm or a pager tone, does neither.
"""

from assistant.events import RATE_HZ, Samples
from assistant.hearing.signalling.whistles import Whistle, WhistleTracker

_MEMORY_S = 5.0
_SOUNDING_ENDS_AFTER_S = 10.0
_SWEEPS = 3
_FLIPS = 8


class PassDetector:
    def __init__(self) -> None:
        self._tracker = WhistleTracker()
        self._recent: list[Whistle] = []
        self._fed = 0
        self._last_heard_s = -_SOUNDING_ENDS_AFTER_S

    def feed(self, samples: Samples) -> list[float]:
        """The seconds at which an alarm became certain, once for each sounding."""
        self._fed += len(samples)
        certain_s = []
        for whistle in self._tracker.feed(samples):
            self._recent = [w for w in self._recent if whistle.end_s - w.end_s < _MEMORY_S]
            self._recent.append(whistle)
            if _sweeps_again(self._recent) or _flips(self._recent):
                if whistle.end_s - self._last_heard_s >= _SOUNDING_ENDS_AFTER_S:
                    certain_s.append(min(float(whistle.end_s) + 0.05, self._fed / RATE_HZ))
                self._last_heard_s = whistle.end_s
        return certain_s


def _is_sweep(whistle: Whistle) -> bool:
    return whistle.high_hz - whistle.low_hz >= 200 and whistle.high_hz >= 2500


def _sweeps_again(recent: list[Whistle]) -> bool:
    last = recent[-1]
    if not _is_sweep(last):
        return False
    alike = [
        whistle
        for whistle in recent
        if _is_sweep(whistle)
        and 0.8 < whistle.slope_hz_per_s / last.slope_hz_per_s < 1.25
        and min(whistle.high_hz, last.high_hz) - max(whistle.low_hz, last.low_hz) > 100
    ]
    return len(alike) >= _SWEEPS


def _flips(recent: list[Whistle]) -> bool:
    steady = [w for w in recent if w.high_hz - w.low_hz < 80 and w.low_hz >= 2400][-_FLIPS:]
    if len(steady) < _FLIPS or steady[-1] is not recent[-1]:
        return False
    return all(
        abs(first.low_hz - third.low_hz) < 60
        and abs(first.low_hz - second.low_hz) > 150
        and -0.03 < second.start_s - first.end_s < 0.2
        and second.end_s - second.start_s < 0.35
        for first, second, third in zip(steady, steady[1:], steady[2:], strict=False)
    )
