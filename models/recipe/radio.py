"""A simulated radio: facepiece, fireground noise, overdriven microphone, band limit and vocoder."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import soxr
from numpy.random import Generator
from scipy import fft

from assistant.events import RATE_HZ, Samples
from models.recipe import noises, vocoders

CONDITIONS = ("clear", "mask", "digital", "harsh")
"""The names that `Radio.named` takes."""


@dataclass(frozen=True)
class Radio:
    muffling: float
    """0 for a bare microphone, 1 for the worst facepiece."""
    noise_below_db: float
    drive: float
    """How far peaks go past the microphone's limit; 1 is clean."""
    codec: str | None = None
    fireground: bool = True
    """Saws, sirens and alarms, and not only hiss."""
    dropouts: int = 0

    @classmethod
    def named(cls, condition: str, rng: Generator) -> "Radio":
        muffling, drive = rng.uniform(0.3, 0.8), rng.uniform(1.5, 5)
        return {
            "clear": cls(0, 28, 1, fireground=False),
            "mask": cls(muffling, 10, drive),
            "digital": cls(muffling, 15, drive, str(rng.choice(["3200", "2400", "1600", "1300"]))),
            "harsh": cls(muffling, 3, drive),
        }[condition]

    @classmethod
    def random(cls, rng: Generator) -> "Radio":
        codecs = [None, "gsm", "mp3", *vocoders.CODEC2_MODES]
        odds = [0.56, 0.07, 0.04, 0.07, 0.07, 0.04, 0.02, 0.05, 0.04, 0.04]
        codec = codecs[rng.choice(len(codecs), p=odds)]
        worst_db = 6 if codec in vocoders.CODEC2_MODES else -2
        return cls(
            muffling=rng.uniform(0.1, 1) if rng.random() < 0.7 else 0,
            noise_below_db=worst_db
            + (rng.uniform(0, 14) if rng.random() < 0.65 else 45 * rng.random()),
            drive=np.exp(rng.uniform(0, 2.6)) if rng.random() < 0.7 else 1,
            codec=codec,
            fireground=rng.random() < 0.8,
            dropouts=rng.integers(1, 5) if rng.random() < 0.15 else 0,
        )


def transmit(audio: Samples, radio: Radio, rng: Generator) -> Samples:
    """What a receiver hears, at 16 kHz and the same length."""
    heard = soxr.resample(transmit_narrow(audio, radio, rng), vocoders.RATE_HZ, RATE_HZ)
    return np.pad(heard, (0, 2))[: len(audio)]


def transmit_narrow(
    audio: Samples, radio: Radio, rng: Generator, recorded_noise: Sequence[Samples] = ()
) -> Samples:
    """What a receiver hears, at 8 kHz."""
    voice = _filtered(audio, _voice_response(radio.muffling, rng))
    noise = _noise(len(audio), radio, rng, recorded_noise)
    noise_share = np.float32(10 ** (-radio.noise_below_db / 20))
    if rng.random() < 0.5:
        mixed = _overdriven(voice / _loudness(voice) + noise * noise_share, radio.drive, rng)
    else:
        voice = _overdriven(voice, radio.drive, rng)
        mixed = voice / _loudness(voice) + noise * noise_share
    heard = _filtered(mixed, _band_response(rng))[::2]
    heard *= rng.uniform(0.4, 0.9) / (np.abs(heard).max() + 1e-9)
    if radio.codec:
        heard = vocoders.round_trip(heard, radio.codec).astype(np.float32)
    for _ in range(radio.dropouts):
        start = rng.integers(len(heard))
        heard[start : start + rng.integers(120, 560)] *= rng.uniform(0, 0.2)
    return heard


_GRID_HZ = np.linspace(1, RATE_HZ / 2, 1025)


def _voice_response(muffling: float, rng: Generator) -> np.ndarray:
    octaves = np.log2(np.maximum(_GRID_HZ, 150) / 1000)
    gain_db = rng.uniform(-2, 5) * octaves  # Shouting tilts a voice towards its upper partials.
    for _ in range(3):
        width = rng.uniform(0.1, 0.7)
        peak = np.exp(-(((octaves - rng.uniform(-1.6, 1.7)) / width) ** 2))
        gain_db += rng.uniform(-0.7, 1) * (4 + 10 * muffling) * peak
    response = 10 ** (gain_db / 20) + 0j
    if muffling:
        corner_hz = 2800 * 0.25**muffling
        rolled = 1 / np.sqrt(1 + (_GRID_HZ / corner_hz) ** rng.choice([2, 4, 4, 6, 8]))
        response *= np.maximum(rolled, 10 ** -rng.uniform(0.6, 2.5))
        if rng.random() < 0.6:
            echo = np.exp(-2j * np.pi * _GRID_HZ * np.exp(rng.uniform(-7.5, -4.3)))
            response /= 1 - rng.uniform(-0.4, 0.65) * echo
    if rng.random() < 0.2:
        room = rng.standard_normal(2048) * np.exp(-np.arange(2048) / rng.uniform(100, 700))
        room[1024:] = 0
        response *= 1 + fft.rfft(room / np.linalg.norm(room)) * rng.uniform(0.2, 0.9)
    return response * _high_pass(rng.uniform(60, 350), 2)


def _band_response(rng: Generator) -> np.ndarray:
    top = 1 / np.sqrt(1 + (_GRID_HZ / rng.uniform(2400, 3900)) ** rng.choice([8, 12, 24]))
    return top * (_GRID_HZ < 3980) * _high_pass(rng.uniform(100, 480), rng.choice([2, 4, 6]))


def _high_pass(corner_hz: float, order: int) -> np.ndarray:
    return 1 / np.sqrt(1 + (corner_hz / _GRID_HZ) ** (2 * order))


def _filtered(audio: Samples, response: np.ndarray) -> Samples:
    taps = np.roll(fft.irfft(response), 256).astype(np.float32)
    size = fft.next_fast_len(len(audio) + len(taps), real=True)
    return fft.irfft(fft.rfft(audio, size) * fft.rfft(taps, size), size)[256 : 256 + len(audio)]


def _noise(length: int, radio: Radio, rng: Generator, recorded: Sequence[Samples]) -> Samples:
    def one(kind: int) -> Samples:
        if kind < len(noises.KINDS):
            sound = noises.KINDS[kind](length, rng)
        else:
            sound = recorded[rng.integers(len(recorded))]
            sound = np.resize(np.roll(sound, rng.integers(len(sound))), length)
        return sound / (sound.std() + 1e-9)

    noise = one(0)
    if radio.fireground:
        noise *= rng.uniform(0, 0.8) ** 2
        for _ in range(rng.choice([1, 1, 2])):
            noise += one(rng.integers(len(noises.KINDS) + (3 if recorded else 0)))
    return noise / (noise.std() + 1e-9)


def _overdriven(audio: Samples, drive: float, rng: Generator) -> Samples:
    pushed = audio * np.float32(drive / (np.abs(audio).max() + 1e-9))
    return np.tanh(pushed) if rng.random() < 0.6 else np.clip(pushed, -1, 1)


def _loudness(audio: Samples) -> np.float32:
    """The level of the speech, leaving out its pauses."""
    power = np.square(audio[: len(audio) // 320 * 320]).reshape(-1, 320).mean(axis=1)
    return np.float32(np.sqrt(power[power >= power.max() / 300].mean()) + 1e-9)
