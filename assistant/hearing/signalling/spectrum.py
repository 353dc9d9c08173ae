"""Short power spectra of audio that arrives in blocks of any size."""

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from assistant.events import RATE_HZ, Samples

WINDOW_SAMPLES = 256
BIN_HZ = RATE_HZ / WINDOW_SAMPLES
SILENCE = 1e-5
"""Less than one step of 16-bit audio, from the lowest sample to the highest."""

_WINDOW = np.hanning(WINDOW_SAMPLES + 1)[:-1].astype(np.float32)


def power_spectra(samples: Samples, hop_samples: int) -> NDArray[np.float32]:
    """One row for each whole window in `samples`, one column for each `BIN_HZ`."""
    count = max(0, (len(samples) - WINDOW_SAMPLES) // hop_samples + 1)
    step = samples.strides[0]
    frames = as_strided(samples, (count, WINDOW_SAMPLES), (hop_samples * step, step))
    spectra = np.fft.rfft(frames * _WINDOW)
    return np.asarray(spectra.real**2 + spectra.imag**2, np.float32)


def is_silent(samples: Samples) -> bool:
    return not len(samples) or bool(samples.max() - samples.min() < SILENCE)
