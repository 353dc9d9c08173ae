"""Draws training examples: real and synthetic speech, each through a new radio."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import soxr
from numpy.random import Generator

from assistant.events import RATE_HZ, Samples
from assistant.inputs.audio.audio_file import duration_s
from models.recipe import noises, vocoders
from models.recipe.corpus import load_utterances
from models.recipe.radio import Radio, transmit_narrow
from models.recipe.real_audio import read_audio, recorded_noise
from models.recipe.scenes import strained
from models.transcriber import readers
from models.transcriber.boards import board_for
from models.transcriber.labelling import labelled_calls

# Shares of the examples. A read sentence is three times as long as the others.
SHARES = {
    "sentence": 0.22, "accented": 0.04, "number": 0.03, "call": 0.13, "guess": 0.1,
    "noise": 0.03, "exchange": 0.02, "piper": 0.19, "flite": 0.055, "kokoro": 0.18, "espeak": 0.005,
}  # fmt: skip
_PROMPTED = 0.25
_LONGEST_SENTENCE_S = 18
_SYNTHETIC = ("piper", "flite", "kokoro", "espeak")
_CODECS = {None: 0.5, "gsm": 0.03, "mp3": 0.03, "3200": 0.15, "2400": 0.1, "1600": 0.08}
_CODECS |= {"1400": 0.03, "1300": 0.06, "1200": 0.02}


@dataclass(frozen=True)
class Example:
    audio: Samples
    text: str
    kind: str
    expected: tuple[str, ...] = ()


class Mix:
    def __init__(self, recordings: Path, cache: Path) -> None:
        self._noise = recorded_noise(recordings)
        self._speech: dict[str, list[tuple[Path | Samples, str]]] = {
            "sentence": [
                (file, text)
                for file, text in readers.sentences(recordings, "train")
                if duration_s(file, file.name) <= _LONGEST_SENTENCE_S
            ],
            "accented": readers.accented(recordings),
            "number": readers.numbers(recordings),
            "call": labelled_calls(cache, "train"),
            # Without these, all garbled speech that it meets is fire talk, and it guesses so.
            "guess": labelled_calls(cache, "train", confident=False),
        }
        for engine in _SYNTHETIC:
            # Kokoro also speaks the spotter's Maydays and sound-alikes.
            parts = [f"calls-{engine}", *(("train", "rushed") if engine == "kokoro" else ())]
            spoken = [u for part in parts for u in load_utterances(cache / part)]
            self._speech[engine] = [(u.audio.astype(np.float16), u.text) for u in spoken]
        self.drawn = dict.fromkeys(self._speech, 0)
        """How many of each kind, so that none comes twice before all have come once."""

    def example(self, rng: Generator) -> Example:
        kind = str(rng.choice(list(SHARES), p=list(SHARES.values())))
        if kind == "noise":
            drawn = Example(self._wordless(rng), "", kind)
        else:
            drawn = self._exchange(rng) if kind == "exchange" else self._heard(kind, rng)
        # Speech of every kind meets a board, so that having one is no hint of fire talk.
        expected = board_for(drawn.text, rng) if rng.random() < _PROMPTED else ()
        return replace(drawn, audio=_levelled(drawn.audio), expected=expected)

    def _exchange(self, rng: Generator) -> Example:
        """Only synthetic voices say "Mayday". Set among real ones, the voice is no clue."""
        turns = [
            self._heard(str(rng.choice(["call", "call", "piper", "flite", "kokoro"])), rng)
            for _ in range(rng.choice([2, 3, 6], p=[0.6, 0.3, 0.1]))
        ]
        while sum(len(turn.audio) for turn in turns) > 28 * RATE_HZ:
            turns.pop()
        audio = np.concatenate([turn.audio for turn in turns])
        return Example(audio, " ".join(turn.text for turn in turns), "exchange")

    def _heard(self, kind: str, rng: Generator) -> Example:
        turn, place = divmod(self.drawn[kind], len(self._speech[kind]))
        self.drawn[kind] += 1
        order = np.random.default_rng(turn).permutation(len(self._speech[kind]))
        sound, text = self._speech[kind][order[place]]
        audio = read_audio(sound) if isinstance(sound, Path) else sound.astype(np.float32)
        # Playing faster or slower moves pitch and formants together, as another speaker's would.
        speed = np.exp(rng.uniform(-1, 1) * (0.17 if kind in _SYNTHETIC else 0.1))
        audio = soxr.resample(audio, RATE_HZ * speed, RATE_HZ, "LQ")
        if kind in ("call", "guess"):
            if rng.random() < 0.6:
                return Example(audio, text, kind)
            radio = Radio(rng.uniform(0, 0.5), rng.uniform(8, 30), rng.uniform(1, 3))
            return Example(self._received(audio, radio, rng), text, kind)
        if kind in _SYNTHETIC:
            audio = _breathless(strained(audio, rng), rng) if rng.random() < 0.6 else audio
        margins_s = rng.exponential(0.15 if rng.random() < 0.93 else 1.2, 2).clip(0.02, 4)
        audio = np.pad(audio, (margins_s * RATE_HZ).astype(int))
        if rng.random() < 0.03:
            return Example(audio, text, kind)
        return Example(self._received(audio, _radio(rng), rng), text, kind)

    def _received(self, audio: Samples, radio: Radio, rng: Generator) -> Samples:
        heard = transmit_narrow(audio, radio, rng, self._noise)
        return soxr.resample(heard.astype(np.float32), vocoders.RATE_HZ, RATE_HZ)

    def _wordless(self, rng: Generator) -> Samples:
        length = int(rng.uniform(0.4, 5) * RATE_HZ)
        if rng.random() < 0.3:
            sound = self._noise[rng.integers(len(self._noise))][:length]
        else:
            sound = noises.KINDS[rng.integers(len(noises.KINDS))](length, rng)
        sound = sound + np.float32(1e-4) * noises.hiss(len(sound), rng)
        heard = self._received(sound, _radio(rng), rng)
        return np.pad(heard, rng.integers(0, 4000, 2))


def _levelled(audio: Samples) -> Samples:
    audio = audio - audio.mean()
    return audio * np.float32(0.7 / (np.abs(audio).max() + 1e-6))


def _radio(rng: Generator) -> Radio:
    """Real and synthetic speech meet the same radios, so that noise is no hint of fire talk."""
    codec = list(_CODECS)[rng.choice(len(_CODECS), p=list(_CODECS.values()))]
    least_db = 9 if codec in vocoders.CODEC2_MODES else 1
    radio = replace(Radio.random(rng), codec=codec, noise_below_db=least_db + rng.uniform(0, 14))
    if rng.random() < 0.13:
        return replace(radio, muffling=0, noise_below_db=rng.uniform(18, 45))
    return replace(radio, muffling=rng.uniform(0.1, 0.9)) if rng.random() < 0.7 else radio


def _breathless(audio: Samples, rng: Generator) -> Samples:
    """Gasps in the quietest places."""
    for _ in range(rng.choice(3, p=[0.6, 0.25, 0.15])):
        levels = audio[: len(audio) // 800 * 800].reshape(-1, 800).std(axis=1)
        quiet = np.flatnonzero(levels < 0.03 * levels.max())
        if len(quiet):
            length = int(rng.uniform(0.2, 0.7) * RATE_HZ)
            gasp = noises.hiss(length, rng) * np.hanning(length).astype(np.float32)
            gasp *= audio.std() * rng.uniform(0.1, 0.7) / gasp.std()
            audio = np.insert(audio, rng.choice(quiet) * 800 + 400, gasp)
    return audio
