"""Speaks the transcriber's synthetic calls into the cache. Each has its own seed."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import soxr
from numpy.random import Generator

from assistant.events import RATE_HZ, Samples
from models.recipe import kokoro, voices
from models.recipe.corpus import Utterance
from models.recipe.speak import kokoro_in, training_voice
from models.transcriber.scripts import spoken, training_line

# The better an engine sounds, the slower it is.
COUNTS = {"flite": 2400, "piper": 1400, "espeak": 200, "dev": 130, "kokoro": 500}


def speak_calls(folder: Path, parts: Iterable[str], seed: int) -> None:
    jobs = [(part, number) for part in parts for number in range(COUNTS[part])]
    for part, number in sorted(jobs, key=lambda job: job[1] / COUNTS[job[0]]):
        path = folder / f"calls-{part}" / f"{number:05}.npz"
        if not path.exists():
            rng = np.random.default_rng([seed, 100 + list(COUNTS).index(part), number])
            line = training_line(rng)
            audio = _voiced(spoken(line, rng), part, folder, rng)
            loud = np.flatnonzero(np.abs(audio) > 0.02 * np.abs(audio).max())
            Utterance(audio[max(0, loud[0] - 480) : loud[-1] + 480], line, part, []).save(path)


def _voiced(words: str, part: str, folder: Path, rng: Generator) -> Samples:
    if part in ("flite", "piper", "espeak"):
        return getattr(voices, part)(words, rng)
    engine = kokoro_in(folder)
    blend = (
        training_voice(rng) if part == "kokoro" else {str(rng.choice(voices.HELD_BACK[part])): 1.0}
    )
    pitch = rng.choice([1.0, rng.uniform(0.85, 1.7)])
    audio, _ = engine.speak(engine.phonemes(words), blend, rng.uniform(1.0, 1.4), pitch)
    return soxr.resample(audio, kokoro.RATE_HZ, RATE_HZ)
