"""Hears a PASS device, the alarm that sounds when a firefighter stops moving.

Makers and editions differ in rhythm. What they share is a lone tone between 2 and 4 kHz that
sweeps the same way again and again, or flips quickly between two pitches. A steady beep, as from a
smoke alarm or a pager tone, does neither.
"""

from itertools import combinations

from assistant.events import RATE_HZ, Samples
from assistant.hearing.signalling.whistles import Whistle, WhistleTracker

_MEMORY_S = 5.0
_SOUNDING_ENDS_AFTER_S = 10.0
_FLIPS = 6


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
                    certain_s.append(min(whistle.end_s + 0.05, self._fed / RATE_HZ))
                self._last_heard_s = whistle.end_s
        return certain_s


def _is_sweep(whistle: Whistle) -> bool:
    return whistle.high_hz - whistle.low_hz >= 200 and whistle.high_hz >= 2500


def _sweeps_again(recent: list[Whistle]) -> bool:
    last = recent[-1]
    if last.overtone or not _is_sweep(last):
        return False
    alike = [
        whistle
        for whistle in recent
        if _is_sweep(whistle)
        and 0.8 < whistle.slope_hz_per_s / last.slope_hz_per_s < 1.25
        and min(whistle.high_hz, last.high_hz) - max(whistle.low_hz, last.low_hz) > 100
    ]
    lone = [whistle for whistle in alike if not whistle.overtone]
    # Speech may hide a siren's lower harmonics for one sweep, but not for most of them.
    overtones = sum(whistle.overtone and _is_sweep(whistle) for whistle in recent)
    if len(lone) <= max(2 * (len(alike) - len(lone)), overtones):
        return False
    pitch_hz = (last.start_hz + last.end_hz) / 2
    *earlier_s, last_s = (w.start_s + (pitch_hz - w.start_hz) / w.slope_hz_per_s for w in lone)
    return any(_in_rhythm(b - a, last_s - b) for a, b in combinations(earlier_s, 2))


def _in_rhythm(first_gap_s: float, second_gap_s: float) -> bool:
    """The gaps are equal, or one sweep between them was drowned out."""
    short_s, long_s = sorted((first_gap_s, second_gap_s))
    slack_s = 0.012 + 0.02 * short_s
    return short_s > 0.08 and min(abs(long_s - short_s), abs(long_s - 2 * short_s)) < slack_s


def _flips(recent: list[Whistle]) -> bool:
    steady = [w for w in recent if w.high_hz - w.low_hz < 80 and w.low_hz >= 2400][-_FLIPS:]
    if len(steady) < _FLIPS or steady[-1] is not recent[-1] or sum(w.overtone for w in steady) > 1:
        return False
    return all(
        abs(first.low_hz - third.low_hz) < 60
        and abs(first.low_hz - second.low_hz) > 150
        and -0.03 < second.start_s - first.end_s < 0.15
        and second.end_s - second.start_s < 0.35
        for first, second, third in zip(steady, steady[1:], steady[2:], strict=False)
    )
