"""Word errors on real people reading, through the simulated mask and vocoder."""

from pathlib import Path

import numpy as np
from faster_whisper import decode_audio

from assistant.events import Samples
from assistant.hearing.transcriber import Transcriber
from benchmarks.hearing.other_radio import held_back_noise, over_the_air
from models.transcriber.readers import sentences
from models.transcriber.word_errors import word_errors

_SENTENCES = 36


def read_sentences(recordings: Path) -> list[tuple[Samples, str]]:
    every = sentences(recordings, "test")
    chosen = every[:: len(every) // _SENTENCES][:_SENTENCES]
    return [(decode_audio(str(file)), text) for file, text in chosen]


def measure(recordings: Path, conditions: list[str]) -> None:
    speech, said = zip(*read_sentences(recordings), strict=True)
    noise = held_back_noise(recordings)
    transcribers = {model: Transcriber(model) for model in ("fireground", "base")}
    for condition in (name for name in conditions if name != "clear"):
        rng = np.random.default_rng(1)
        clips = [over_the_air(audio, condition, noise, rng) for audio in speech]
        for model, transcriber in transcribers.items():
            errors, words = word_errors(said, transcriber.transcribe(clips))
            print(f"Read aloud, {condition}, {model}: {errors} errors in {words} words", flush=True)
