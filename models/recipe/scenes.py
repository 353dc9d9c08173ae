"""Short stretches of radio, made up at random, with the times of their Maydays."""

from dataclasses import dataclass, field

import numpy as np
import soxr
from numpy.random import Generator

from assistant.events import RATE_HZ, Samples
from assistant.hearing.features import Spectra, log_mel
from models.recipe import noises, vocoders
from models.recipe.corpus import Utterance
from models.recipe.radio import Radio, transmit_narrow

FRAMES = 320
_LENGTH = FRAMES * 160 + 240


@dataclass
class Scene:
    spectra: Spectra
    maydays: list[tuple[float, float, bool]]
    """Start, end, and whether the word opens the speech."""
    real: bool


@dataclass
class Material:
    natural: list[Utterance]
    robotic: list[Utterance]
    scanner: list[Samples]
    studio: list[Samples]
    noise: list[Samples]
    _pools: dict[tuple[bool, bool], list[Utterance]] = field(default_factory=dict)

    def utterance(self, rng: Generator, *, mayday: bool) -> Utterance:
        natural = not self.robotic or rng.random() < 0.8
        if (natural, mayday) not in self._pools:
            spoken = self.natural if natural else self.robotic
            self._pools[natural, mayday] = [u for u in spoken if bool(u.maydays) == mayday]
        pool = self._pools[natural, mayday]
        return pool[rng.integers(len(pool))]

    def real_speech(self, length: int, rng: Generator) -> Samples:
        runs = self.studio if self.studio and rng.random() < 0.25 else self.scanner
        odds = np.array([len(run) for run in runs]) ** 0.7
        run = runs[rng.choice(len(runs), p=odds / odds.sum())]
        start = rng.integers(len(run) - length)
        return run[start : start + length].astype(np.float32)


def make_scene(material: Material, rng: Generator) -> Scene:
    kind = rng.choice(["mayday", "synthetic", "real", "noise"], p=[0.42, 0.27, 0.29, 0.02])
    # Playing faster or slower moves pitch and formants together, as another speaker's would.
    speed = np.exp(rng.uniform(-0.16, 0.15)) if rng.random() < 0.8 else 1.0
    length = int(_LENGTH * speed) + 64
    spans: list[tuple[float, float]] = []
    if kind == "real":
        audio = material.real_speech(length, rng)
    elif kind == "noise":
        audio = noises.KINDS[rng.integers(len(noises.KINDS))](length, rng)
    else:
        audio, spans = _spoken(material, length, rng, mayday=kind == "mayday")
    audio = soxr.resample(audio, RATE_HZ * speed, RATE_HZ, "LQ")[:_LENGTH]
    maydays = [(a / speed, b / speed, _opens(audio, a / speed, b / speed)) for a, b in spans]
    if kind == "real" and rng.random() < 0.4:
        heard = soxr.resample(audio, RATE_HZ, vocoders.RATE_HZ)
    else:
        heard = transmit_narrow(_strained(audio, rng), Radio.random(rng), rng, material.noise)
    spectra = log_mel(_keyed(heard, maydays, rng), vocoders.RATE_HZ)[:FRAMES]
    return Scene(spectra.astype(np.float16), maydays, kind == "real")


def _spoken(
    material: Material, length: int, rng: Generator, *, mayday: bool
) -> tuple[Samples, list[tuple[float, float]]]:
    audio = np.zeros(int(rng.uniform(0, 0.8) * RATE_HZ), np.float32)
    spans: list[tuple[float, float]] = []
    while len(audio) < length:
        if mayday and rng.random() < (0.7 if spans else 0.85 if len(audio) < RATE_HZ else 1):
            utterance = material.utterance(rng, mayday=True)
            piece, own = utterance.audio, utterance.maydays
            if own[0][0] < 0.5 and rng.random() < 0.25:  # The button was pressed late.
                lost_s = own[0][0] + rng.uniform(0, 0.3) * (own[0][1] - own[0][0])
                piece = piece[int(lost_s * RATE_HZ) :]
                own = [(max(0, a - lost_s), b - lost_s) for a, b in own]
            spans += [(a + len(audio) / RATE_HZ, b + len(audio) / RATE_HZ) for a, b in own]
        else:
            piece = _other_speech(material, rng, short=mayday and not spans)
        if len(piece) < 400 or not piece.any():
            continue
        loud = np.flatnonzero(np.abs(piece) > 0.02 * np.abs(piece).max())
        piece = piece[: loud[-1] + 1]
        piece = piece * np.float32(10 ** rng.uniform(-0.15, 0.15) / (piece.std() + 1e-6))
        pause = np.zeros(int(rng.exponential(0.25) * RATE_HZ), np.float32)
        audio = np.concatenate([audio, piece, pause])
    return audio[:length], spans


def _other_speech(material: Material, rng: Generator, *, short: bool) -> Samples:
    roll = rng.random()
    if roll < 0.08:
        return material.real_speech(int(rng.uniform(0.5, 1.2) * RATE_HZ), rng)
    if roll < 0.14:  # "May" alone, in the very voices that say the whole word.
        utterance = material.utterance(rng, mayday=True)
        start_s, end_s = utterance.maydays[0]
        return utterance.audio[: int((0.55 * start_s + 0.45 * end_s) * RATE_HZ)]
    audio = material.utterance(rng, mayday=False).audio
    loud = np.flatnonzero(np.abs(audio) > 0.02 * np.abs(audio).max())
    audio = audio[loud[0] + (rng.integers(1600) if rng.random() < 0.15 else 0) :]
    return audio[-int(1.3 * RATE_HZ) :] if short else audio


def _opens(audio: Samples, start_s: float, end_s: float) -> bool:
    before = audio[int(max(0, start_s - 0.8) * RATE_HZ) : int(max(0, start_s - 0.08) * RATE_HZ)]
    word = audio[int(start_s * RATE_HZ) : int(end_s * RATE_HZ)]
    return bool(np.square(before).sum() < 0.04 * np.square(word).sum())


def _strained(audio: Samples, rng: Generator) -> Samples:
    """Shaking, hoarse or breathless."""
    time = np.arange(len(audio), dtype=np.float32)
    if rng.random() < 0.3:
        wobble = rng.uniform(5, 22) * np.sin(time * np.float32(rng.uniform(2, 7) * 6.28 / RATE_HZ))
        audio = np.interp(time + wobble, time, audio).astype(np.float32)
    if rng.random() < 0.25:
        shake = np.sin(time * np.float32(np.exp(rng.uniform(1, 4.4)) * 6.28 / RATE_HZ))
        audio = audio * (1 + np.float32(rng.uniform(0.1, 0.6)) * shake)
    if rng.random() < 0.25:
        rasp = rng.standard_normal(len(audio), np.float32) * np.float32(rng.uniform(0.1, 0.5))
        audio = audio * (1 + rasp)
    return audio


def _keyed(heard: Samples, maydays: list[tuple[float, float, bool]], rng: Generator) -> Samples:
    """Silence, tones or a squelch burst before the key-up and after the release."""
    rate = vocoders.RATE_HZ
    first_s = maydays[0][0] if maydays else rng.uniform(0, 1.2)
    last_s = maydays[-1][1] if maydays else rng.uniform(1.6, 3.2)
    margins_s = rng.exponential(0.12, 2)
    for idle in (
        heard[: int(max(0, first_s - margins_s[0]) * rate)],
        heard[int((last_s + margins_s[1] - 0.02) * rate) :],
    ):
        if len(idle) < 2 or rng.random() > 0.3:
            continue
        idle[:] = rng.standard_normal(len(idle)) * rng.choice([0, 10 ** rng.uniform(-4.5, -2)])
        if rng.random() < 0.3:
            burst = idle[: rng.integers(400, 4000)] if rng.random() < 0.5 else idle[-2000:]
            sound = rng.choice([noises.hiss, noises.beeps])(2 * len(burst) + 64, rng)[::2]
            burst[:] = sound[: len(burst)] * 10 ** rng.uniform(-1.3, 0.3) / (sound.std() + 1e-6)
    if maydays and not heard[: int(max(0, first_s - 0.3) * rate)].any() and first_s > 0.3:
        maydays[0] = (*maydays[0][:2], True)
    return heard
