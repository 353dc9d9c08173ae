"""The spectra that the spotter's two networks read. Training imports these too."""

from functools import cache

import numpy as np
from faster_whisper.feature_extractor import FeatureExtractor
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from assistant.events import RATE_HZ, Samples

Spectra = NDArray[np.float32]
"""Frames by bands."""

FRAME_S = 0.01
WINDOW_S = 0.025
SILENCE = -12.0
BANDS = 62
PEAK_FRAMES = 80
_WORD_FRAMES, _HEADROOM = 60, 0.8
# 120 to 3,840 Hz: what a radio carries. Leaving out the lowest bins also removes any DC offset.
_BINS = slice(3, 97)


def log_mel(samples: Samples, rate_hz: int = RATE_HZ) -> Spectra:
    """Whisper's lower mel bands, as log10 power, for each whole window in each row of `samples`."""
    size, hop = round(WINDOW_S * rate_hz), round(FRAME_S * rate_hz)
    if samples.shape[-1] < size:
        return np.empty((0, BANDS), np.float32)
    windows = sliding_window_view(samples, size, axis=-1)[..., ::hop, :]
    spectrum = np.fft.rfft(windows * _window(size))[..., _BINS]
    power = np.square(spectrum.real) + np.square(spectrum.imag)
    # einsum, because a BLAS thread pool costs more than this small product.
    mel: Spectra = np.einsum("...b,mb->...m", power, _mel_filters())
    return np.log10(np.maximum(mel, np.float32(10**SILENCE)))


def scout_input(spectra: Spectra, earlier: NDArray[np.float32] | None = None) -> Spectra:
    """Each frame's shape, then its level below the recent peak, so that volume plays no part.

    `earlier` has the levels of the frames just before, which are otherwise taken for silence.
    """
    level = spectra.max(axis=-1, keepdims=True)
    if earlier is None:
        earlier = np.full((*spectra.shape[:-2], PEAK_FRAMES - 1), SILENCE, np.float32)
    levels = np.concatenate([earlier, level[..., 0]], axis=-1)
    peak = sliding_window_view(levels, PEAK_FRAMES, axis=-1).max(axis=-1, keepdims=True)
    below = np.concatenate([spectra - level, level - peak], axis=-1, dtype=np.float32)
    return np.asarray(np.maximum(below, -6) / 2 + 1, np.float32)


def whisper_input(spectra: Spectra) -> Spectra:
    """The same frames as Whisper's encoder takes them, bands first, at one standard level.

    Far louder sound before the word, such as paging tones, is turned down and sets no level.
    """
    levels = spectra.max(axis=1, keepdims=True)
    level = min(levels.max(), levels[-_WORD_FRAMES:].max() + _HEADROOM)
    bands = np.full((80, len(spectra)), -7, np.float32)
    bands[:BANDS] = np.maximum(spectra - np.maximum(levels, level), -7).T
    return np.divide(bands + 5, 4, dtype=np.float32)


@cache
def _window(size: int) -> Samples:
    return (np.hanning(size + 1)[:-1] * (400 / size)).astype(np.float32)


@cache
def _mel_filters() -> Spectra:
    return np.ascontiguousarray(FeatureExtractor().mel_filters[:BANDS, _BINS], np.float32)
