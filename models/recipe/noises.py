"""Made-up fireground noise. Each function gives `length` samples at 16 kHz, at any level."""

import numpy as np
from numpy.random import Generator
from scipy import fft

from assistant.events import RATE_HZ, Samples


def hiss(length: int, rng: Generator) -> Samples:
    size = fft.next_fast_len(length, real=True)
    spectrum = fft.rfft(rng.standard_normal(size, np.float32))
    slope = np.arange(40, len(spectrum) + 40, dtype=np.float32) ** -rng.uniform(-0.1, 0.9)
    return fft.irfft(spectrum * slope, size)[:length].astype(np.float32)


def saw(length: int, rng: Generator) -> Samples:
    time_s = _times(length, rng)
    revs_hz = rng.uniform(60, 260) * (1 + rng.uniform(0, 0.3) * np.sin(time_s * rng.uniform(1, 14)))
    teeth = np.cumsum(revs_hz / RATE_HZ) % 1 - 0.5
    if rng.random() < 0.5:
        teeth = np.diff(teeth, prepend=0) * 3 + teeth * rng.random()
    return (teeth + rng.uniform(0, 0.3) * rng.standard_normal(length)).astype(np.float32)


def siren(length: int, rng: Generator) -> Samples:
    wail = np.sin(2 * np.pi * _times(length, rng) * np.exp(rng.uniform(-2, 1.7)))
    tone = _tone(rng.uniform(750, 1200) + rng.uniform(200, 550) * wail)
    return np.tanh(tone * np.float32(rng.uniform(0.5, 5)))


def pass_sweeps(length: int, rng: Generator) -> Samples:
    cycle = _times(length, rng) * rng.uniform(0.8, 8) % 1
    sounding = cycle < rng.uniform(0.6, 1.2)
    return _tone(rng.uniform(1000, 3000) + rng.uniform(400, 2000) * cycle) * sounding


def beeps(length: int, rng: Generator) -> Samples:
    step = (_times(length, rng) * np.exp(rng.uniform(-1, 2.5))).astype(int)
    pitches_hz = rng.uniform(300, 3000, rng.integers(1, 4))
    return _tone(pitches_hz[step % len(pitches_hz)]) * (step % rng.integers(2, 9) > 0)


def rattle(length: int, rng: Generator) -> Samples:
    """A low-air alarm's bell or vibrator."""
    strike = np.exp(-(_times(length, rng) * rng.uniform(6, 35) % 1) * rng.uniform(2, 10))
    ring = _tone(np.full(length, rng.uniform(400, 3000))) * rng.random()
    return ((rng.standard_normal(length) * 0.5 + ring) * strike).astype(np.float32)


def breathing(length: int, rng: Generator) -> Samples:
    breath = np.maximum(0, np.sin(2 * np.pi * _times(length, rng) * rng.uniform(0.4, 1.3))) ** 2
    return (rng.standard_normal(length) * (breath + 0.02)).astype(np.float32)


def crackle(length: int, rng: Generator) -> Samples:
    bursts = np.repeat(rng.random(length // 80 + 1) ** rng.uniform(4, 40), 80)[:length]
    return (rng.standard_normal(length) * (bursts + 0.03)).astype(np.float32)


KINDS = [hiss, hiss, saw, saw, siren, siren, pass_sweeps, pass_sweeps, beeps, rattle]
KINDS += [breathing, crackle]


def _times(length: int, rng: Generator) -> Samples:
    return np.arange(length, dtype=np.float32) / RATE_HZ + np.float32(rng.uniform(0, 10))


def _tone(pitch_hz: np.ndarray) -> Samples:
    turns = np.cumsum(pitch_hz / RATE_HZ, dtype=np.float64) % 1
    return np.sin(2 * np.pi * turns.astype(np.float32))
