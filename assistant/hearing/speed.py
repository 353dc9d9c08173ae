"""Notices speech that plays too fast or too slowly, because its sample rate was misstated.

Playing it at twice the speed moves the whole voice up an octave, and doubles its syllables' rhythm.
A mask or a shout moves only some of those.
"""

from typing import NamedTuple

import numpy as np

from assistant.events import RATE_HZ, Samples

_STEP, _WINDOW = 128, 512
_TAPER = np.hanning(_WINDOW).astype(np.float32)
_HZ = np.fft.rfftfreq(_WINDOW, 1 / RATE_HZ)
_SHORTEST_S, _ENOUGH_S, _LONGEST_S = 0.3, 0.75, 10
_USUAL_HZ = np.array([250, 1150, 2850])
"""The bottom, middle and top of a voice on the radio."""
_SHARES = np.array([0.03, 0.5, 0.95])
_USUAL_RHYTHM_HZ = 3.4
_WEIGHTS = np.array([0.2, 0.1, 0.45, 0.25])


class Speed(NamedTuple):
    octaves: float
    """Over the right speed: 1 is twice too fast."""
    is_voice: bool
    """It is long and broad, and comes and goes, unlike a tone or an engine."""


def speed_of(samples: Samples) -> Speed | None:
    """None if there is too little to tell. Right speech is seldom half an octave out."""
    samples = samples[: _LONGEST_S * RATE_HZ]
    if len(samples) < _SHORTEST_S * RATE_HZ:
        return None
    frames = np.lib.stride_tricks.sliding_window_view(samples, _WINDOW)[::_STEP]
    power = np.abs(np.fft.rfft(frames * _TAPER)) ** 2
    power[:, :2] = 0
    level = power.sum(axis=1) + 1e-20
    noise, middling, speech = np.percentile(level, (15, 60, 95))
    voice = power[level >= middling].mean(axis=0) - power[level <= noise].mean(axis=0)
    below = np.cumsum(np.sqrt(voice.clip(0)))
    if not below[-1] > 0:
        return None
    edges_hz = _HZ[np.searchsorted(below, below[-1] * _SHARES)]
    shifts = np.log2([*(edges_hz / _USUAL_HZ), _rhythm_hz(power) / _USUAL_RHYTHM_HZ])
    is_voice = edges_hz[2] > 4 * edges_hz[0] and speech > 30 * noise
    return Speed(float(shifts @ _WEIGHTS), bool(is_voice) and len(samples) > _ENOUGH_S * RATE_HZ)


def _rhythm_hz(power: Samples) -> float:
    loudness = np.add.reduceat(power, [3, 8, 14, 24, 38, 60, 96, 160], axis=1) ** 0.25
    swings = np.abs(np.fft.rfft(loudness - loudness.mean(axis=0), 2048, axis=0)) ** 2
    hz = np.fft.rfftfreq(2048, _STEP / RATE_HZ)
    spoken = (hz > 1) & (hz < 32)
    return float(2 ** np.average(np.log2(hz[spoken]), weights=swings.sum(axis=1)[spoken] + 1e-20))
