"""Whether the second listen mends more words than it spoils."""

from pathlib import Path

import numpy as np

from assistant.events import Samples
from assistant.hearing.transcriber import Transcriber, reconcile
from assistant.hearing.weights import SECOND_LISTEN_MODEL, second_listen_installed
from benchmarks.hearing.other_radio import held_back_noise, over_the_air
from benchmarks.hearing.reading_aloud import read_sentences
from benchmarks.hearing.spoken_calls import spoken_calls
from models.transcriber.word_errors import word_errors

_CONDITIONS = ("mask", "digital", "harsh")


def measure(recordings: Path, cache: Path) -> None:
    if not second_listen_installed():
        print("The second listen is not measured: run `fireground second-listen install`.")
        return
    noise, rng = held_back_noise(recordings), np.random.default_rng(3)
    in_trouble = [
        (utterance.audio, call["say"])
        for call, utterance in spoken_calls(cache)
        if call["kind"] in ("mayday", "distress")
    ]
    sets = {"Synthetic calls of trouble": in_trouble, "Read aloud": read_sentences(recordings)}
    tuned, larger = Transcriber(), Transcriber(SECOND_LISTEN_MODEL)
    for name, speech in sets.items():
        clips: list[Samples] = [
            over_the_air(audio, _CONDITIONS[number % 3], noise, rng)
            for number, (audio, _) in enumerate(speech)
        ]
        first, second = tuned.transcribe(clips), larger.transcribe(clips)
        together = [reconcile(*pair) for pair in zip(first, second, strict=True)]
        for reading, heard in {"first": first, "second": second, "together": together}.items():
            errors, words = word_errors([text for _, text in speech], heard)
            print(f"{name}, {reading}: {errors} errors in {words} words", flush=True)
