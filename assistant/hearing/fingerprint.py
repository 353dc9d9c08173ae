"""Tells a second recording of some speech from the same words said again.

A print keeps how the spectrum's fine shape changes from moment to moment. That survives another
codec, level or site's noise, and no speaker can repeat it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.events import RATE_HZ, Samples

_STEP, _WINDOW = 256, 768
STEP_S = _STEP / RATE_HZ
_BINS = slice(14, 142)
"""300 to 2950 Hz, which every radio passes."""
_BINS_A_BAND = 2
_TAPER = np.hanning(_WINDOW).astype(np.float32)
_FLOOR = 10 ** (-30 / 10)
_OVER_NOISE = 3.0
_SPAN = round(0.6 / STEP_S)
_ALIKE = 0.28
_STATIC = 0.6
_SOUNDING = 10 ** (-22 / 10)


class Print(NamedTuple):
    rows: NDArray[np.int8]
    """One for each `STEP_S`."""
    sounding: NDArray[np.bool_]
    """The rows that hold more than the noise between words."""
    clarity_db: float
    """How far the speech is above that noise."""


def print_of(samples: Samples) -> Print:
    padded = np.pad(np.nan_to_num(samples), (0, _WINDOW + 2 * _STEP))
    frames = np.lib.stride_tricks.sliding_window_view(padded, _WINDOW)[::_STEP]
    power = np.abs(np.fft.rfft(frames * _TAPER)[:, _BINS]) ** 2
    bands = power.reshape(len(power), -1, _BINS_A_BAND).sum(axis=2) + 1e-20
    level = bands.sum(axis=1)
    noise, speech = np.percentile(level, (15, 95))
    # Whatever is under the noise is flattened, so that the hiss of two sites decides nothing.
    floor = bands.max() * _FLOOR + _OVER_NOISE * np.percentile(bands, 40, axis=0)
    shape = np.diff(np.log(bands + floor), axis=1)
    change = shape[2:] - shape[:-2]
    rows = np.clip(np.rint(change * 20), -127, 127).astype(np.int8)
    least = min(max(_OVER_NOISE * noise, _SOUNDING * speech), np.percentile(level, 75))
    sounding = (level >= least) & ~_is_static(bands)
    return Print(rows, sounding[1:-1], float(10 * np.log10(speech / noise)))


def _is_static(bands: NDArray[np.floating]) -> NDArray[np.bool_]:
    """A squelch's crash is one site's own. Unlike a voice, it is even from band to band."""
    quarters = bands.reshape(len(bands), 4, -1)
    evenness = np.exp(np.log(quarters).mean(axis=2)).sum(axis=1) / quarters.mean(axis=2).sum(axis=1)
    static: NDArray[np.bool_] = np.convolve(evenness, np.ones(3) / 3)[1:-1] > _STATIC
    return static


def find(part: Print, other: Print) -> tuple[float, NDArray[np.bool_]]:
    """How far into `other` it best starts, and which of its rows are then the same sound."""
    mine, theirs = part.rows.astype(np.float32), other.rows.astype(np.float32)
    size = 1 << (len(mine) + len(theirs)).bit_length()
    spectra = np.fft.rfft(theirs, size, axis=0) * np.fft.rfft(mine, size, axis=0).conj()
    lag = int(np.fft.irfft(spectra.sum(axis=1), size).argmax())
    lag -= size if lag >= len(theirs) else 0
    first, last = max(0, -lag), min(len(mine), len(theirs) - lag)
    same = np.zeros(len(mine), np.bool_)
    if last - first >= _SPAN // 2:
        mine, theirs = mine[first:last], theirs[first + lag : last + lag]
        span = np.ones(min(_SPAN, last - first))
        shared, own, others = (
            np.convolve((one * two).sum(axis=1), span, "same")
            for one, two in ((mine, theirs), (mine, mine), (theirs, theirs))
        )
        same[first:last] = shared > _ALIKE * np.sqrt(own * others)
    return lag * STEP_S, same
