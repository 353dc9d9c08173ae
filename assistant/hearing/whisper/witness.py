"""Checks the tuned model's "Mayday" against stock Whisper, which has not learnt to expect it."""

import re
import threading
from dataclasses import replace

import numpy as np

from assistant.events import RATE_HZ, HeardWord, Samples, Transcript
from assistant.hearing.priority import TRANSCRIBER_NICENESS, loaded_below_the_alarm
from assistant.hearing.whisper.model import Whisper

THE_WORD = re.compile(r"may\W?day", re.IGNORECASE)
UNWITNESSED = 0.1
"""The most confidence that the word can have without the witness."""
_OVER_EXPECTED = 9
"""The tuned model's odds on "Mayday" are this many times too high: its training is full of it."""


class Witness:
    def __init__(self, device: str) -> None:
        self._device, self._loading = device, threading.Lock()
        self._stock: Whisper | None = None

    def load(self) -> Whisper:
        with self._loading:
            if self._stock is None:
                self._stock = loaded_below_the_alarm(
                    lambda: Whisper("base", self._device, threads=1, workers=1),
                    TRANSCRIBER_NICENESS,
                )
                self._stock.encode(np.zeros(RATE_HZ, np.float32))  # It keeps its silence.
            return self._stock

    def hears_the_word(self, clip: Samples) -> bool:
        stock = self.load()
        (attempt,) = stock.decode([clip], [stock.encode(clip)])
        return bool(THE_WORD.search(attempt.text))


def discounted(heard: Transcript, most: float = 1) -> Transcript:
    """The transcript, with a fair confidence in each "Mayday"."""

    def rated(word: HeardWord) -> HeardWord:
        if not THE_WORD.search(word.text):
            return word
        share = word.confidence / (word.confidence + _OVER_EXPECTED * (1 - word.confidence))
        return replace(word, confidence=round(min(share, most), 3))

    return Transcript(heard, tuple(map(rated, heard.words)))
