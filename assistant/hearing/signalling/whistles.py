"""Follows lone high tones through speech and noise, and reports each as a straight line."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from assistant.events import RATE_HZ, Samples
from assistant.hearing.signalling.spectrum import BIN_HZ, is_silent, power_spectra

_HOP_SAMPLES = 128
_HOP_S = _HOP_SAMPLES / RATE_HZ
_LOW_BIN, _HIGH_BIN = int(1900 / BIN_HZ), int(4200 / BIN_HZ)
_SIREN_LOW_BIN = int(450 / BIN_HZ)
_BINS = _HIGH_BIN + 10
_PROMINENCE = 8.0
"""Times the power around it. The harmonics of a voice or a saw stand too close to reach this."""
_LONGEST_GAP_FRAMES = 5
_FEWEST_FRAMES = 7
_MOST_FRAMES = 160
_STEEPEST_BINS_PER_FRAME = 2.6
_NEXT_HARMONICS = np.array([1 / 4, 1 / 3, 3 / 5, 5 / 7, *(n / (n + 1) for n in range(1, 12))])

_DISTANCE = np.abs(np.arange(_BINS)[:, None] - np.arange(_BINS))
_AROUND = ((_DISTANCE >= 3) & (_DISTANCE <= 8)).astype(np.float32)
_AROUND /= _AROUND.sum(axis=0)


@dataclass(frozen=True)
class Whistle:
    start_s: float
    end_s: float
    start_hz: float
    end_hz: float
    overtone: bool
    """It is one harmonic of a lower sound, such as a siren or a saw."""

    @property
    def slope_hz_per_s(self) -> float:
        return (self.end_hz - self.start_hz) / (self.end_s - self.start_s)

    @property
    def low_hz(self) -> float:
        return min(self.start_hz, self.end_hz)

    @property
    def high_hz(self) -> float:
        return max(self.start_hz, self.end_hz)


@dataclass
class _Track:
    frames: list[int] = field(default_factory=list)
    bins: list[float] = field(default_factory=list)
    spectra: list[NDArray[np.float32]] = field(default_factory=list)

    def miss(self, frame: int, place: float) -> float:
        """How far a peak lies from where the track is heading; at most 1 if it belongs."""
        ahead = frame - self.frames[-1]
        if not ahead:
            return np.inf
        if len(self.frames) < 3:
            return abs(place - self.bins[-1]) / _STEEPEST_BINS_PER_FRAME if ahead <= 2 else np.inf
        heading = self.bins[-1] - self.bins[0]
        if abs(heading) > 3 and (place - self.bins[-3]) * heading < -0.3 * abs(heading):
            return np.inf  # It has turned round, which starts another line.
        back = max(-len(self.frames), -8)
        slope = (self.bins[-1] - self.bins[back]) / (self.frames[-1] - self.frames[back])
        return abs(place - self.bins[-1] - slope * ahead) / (0.7 + 0.1 * ahead)


class WhistleTracker:
    def __init__(self) -> None:
        self._kept: Samples = np.zeros(0, np.float32)
        self._frame = 0
        self._tracks: list[_Track] = []

    def feed(self, samples: Samples) -> list[Whistle]:
        """The whistles that have ended, in the order of their ending."""
        audio = np.concatenate([self._kept, samples], dtype=np.float32)
        count = max(0, len(audio) // _HOP_SAMPLES - 1)
        self._kept = audio[count * _HOP_SAMPLES :]
        ended: list[_Track] = []
        if count and not is_silent(audio):
            power = power_spectra(audio, _HOP_SAMPLES)[:, :_BINS]
            for row, place in _peaks(power):
                ended += self._end_tracks(self._frame + row)
                self._extend(self._frame + row, place, power[row])
        self._frame += count
        ended += self._end_tracks(self._frame)
        return [whistle for track in ended if (whistle := _whistle(track))]

    def _extend(self, frame: int, place: float, spectrum: NDArray[np.float32]) -> None:
        # The oldest track that fits, so that a stray peak does not take over a long tone.
        track = next((track for track in self._tracks if track.miss(frame, place) <= 1), None)
        if track is None:
            self._tracks.append(track := _Track())
        track.frames.append(frame)
        track.bins.append(place)
        track.spectra.append(spectrum)

    def _end_tracks(self, frame: int) -> list[_Track]:
        ended = [
            track
            for track in self._tracks
            if frame - track.frames[-1] > _LONGEST_GAP_FRAMES or len(track.frames) >= _MOST_FRAMES
        ]
        if ended:
            self._tracks = [t for t in self._tracks if all(t is not gone for gone in ended)]
        return [track for track in ended if len(track.frames) >= _FEWEST_FRAMES]


def _peaks(power: NDArray[np.float32]) -> list[tuple[int, float]]:
    """The row and the fractional bin of each peak that stands alone."""
    band = power[:, _LOW_BIN:_HIGH_BIN]
    rows, columns = np.nonzero(band > _PROMINENCE * (power @ _AROUND[:, _LOW_BIN:_HIGH_BIN]) + 1e-9)
    if not len(rows):
        return []
    columns += _LOW_BIN
    below, peak, above = (np.log(power[rows, columns + side] + 1e-20) for side in (-1, 0, 1))
    top = (peak > below) & (peak >= above)
    places = columns[top] + (above - below)[top] / (2 * (2 * peak - below - above)[top])
    return list(zip(rows[top].tolist(), places.tolist(), strict=True))


def _whistle(track: _Track) -> Whistle | None:
    frames, bins = np.array(track.frames, float), np.array(track.bins)
    offsets = frames - frames.mean()
    line = bins.mean() + offsets * (offsets @ bins) / (offsets @ offsets)
    if np.std(bins - line) > 0.3 + 0.08 * abs(line[-1] - line[0]):
        return None
    start_hz, end_hz = (line[[0, -1]] * BIN_HZ).tolist()
    spectra = np.array(track.spectra)
    overtone = _is_overtone(bins, spectra) or _follows_a_siren(bins, spectra)
    return Whistle(track.frames[0] * _HOP_S, track.frames[-1] * _HOP_S, start_hz, end_hz, overtone)


def _is_overtone(bins: NDArray[np.float64], spectra: NDArray[np.float32]) -> bool:
    """Whether a second ridge moves in step with this one, where a lower harmonic would."""
    rows = np.arange(len(bins))
    lower = np.rint(_NEXT_HARMONICS[:, None] * bins).astype(np.intp)
    power = spectra[rows, lower]
    is_ridge = power > 3 * np.maximum(spectra[rows, lower - 3], spectra[rows, lower + 3])
    is_strong = power > 0.03 * spectra[rows, np.rint(bins).astype(np.intp)]
    return bool((is_ridge & is_strong).mean(axis=1).max() > 0.6)


def _follows_a_siren(bins: NDArray[np.float64], spectra: NDArray[np.float32]) -> bool:
    """An overdriven radio folds a siren's harmonics back into this band, at no simple ratio."""
    rows = np.arange(len(bins))
    loudest = spectra[:, _SIREN_LOW_BIN:_LOW_BIN].argmax(axis=1) + _SIREN_LOW_BIN
    power = spectra[rows, loudest]
    lone = power > _PROMINENCE * (spectra @ _AROUND)[rows, loudest]
    siren = lone & (power > 4 * spectra[rows, np.rint(bins).astype(np.intp)])
    if siren.mean() < 0.6:
        return False
    # A steady tone, or a siren that keeps a rhythm of its own, does not hide a real alarm.
    own, its = bins[siren] - bins[siren].mean(), loudest[siren] - loudest[siren].mean()
    return bool(abs(own @ its) > 0.6 * np.sqrt((own @ own) * (its @ its)))
