"""Turns radio calls into words. docs/hearing.md gives the reason for each setting."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from statistics import fmean

from assistant.events import RATE_HZ, Samples, Transcript
from assistant.hearing.heap import release_freed_memory
from assistant.hearing.inventions import (
    is_invented,
    speech_likelihood,
    without_echoes,
    without_loops,
    without_musings,
)
from assistant.hearing.transcription import DEFAULT_MODEL
from assistant.hearing.whisper.capitals import in_either_case
from assistant.hearing.whisper.expected import towards_expected
from assistant.hearing.whisper.model import Attempt, Whisper
from assistant.hearing.whisper.model import Encoded as Encoded
from assistant.hearing.whisper.reconciling import reconcile as reconcile
from assistant.hearing.whisper.witness import THE_WORD, UNWITNESSED, Witness, discounted
from assistant.hearing.windows import FULL_WINDOW_S, window_s

_NO_SPEECH = 0.08
_BATCHES_BETWEEN_RELEASES = 20
_CLEAR = 0.7


@dataclass
class _Call:
    clip: Samples
    expected: Sequence[str]
    spotted: bool

    @cached_property
    def speech(self) -> float:
        return speech_likelihood(self.clip)


class Transcriber:
    """A clip's text never depends on what shares its batch."""

    def __init__(
        self, model: str = DEFAULT_MODEL, device: str = "cpu", threads: int = 1, workers: int = 1
    ) -> None:
        self.version = Path(model).name
        self._whisper = Whisper(model, device, threads, workers)
        self._batches = count(1)
        self._witness = Witness(device)
        release_freed_memory()

    def prepare_for_a_mayday(self) -> None:
        """Load now what the first one would wait for."""
        if self._whisper.tuned:
            self._witness.load()
            release_freed_memory()

    def transcribe(
        self,
        clips: Sequence[Samples],
        expected: Sequence[Sequence[str]] | None = None,
        spotted: Sequence[bool] | None = None,
    ) -> list[Transcript]:
        """The words of each clip, of up to 30 s. Empty where there are none.

        `expected` and `spotted` are those of each `Clip`.
        """
        calls = [
            _Call(clip, expected[n] if expected else (), bool(spotted and spotted[n]))
            for n, clip in enumerate(clips)
        ]
        if self._whisper.tuned:
            transcripts = [self._heard_by_tuned(call) for call in calls]
        else:
            transcripts = self._heard_by_stock(calls)
        if next(self._batches) % _BATCHES_BETWEEN_RELEASES == 0:
            release_freed_memory()
        return transcripts

    def _heard_by_stock(self, calls: list[_Call]) -> list[Transcript]:
        batches: dict[int, list[int]] = defaultdict(list)
        for index, call in enumerate(calls):
            if call.speech > _NO_SPEECH:
                batches[window_s(call.clip)].append(index)
        transcripts = [Transcript()] * len(calls)
        for indexes in batches.values():
            alike = [calls[index].clip for index in indexes]
            # One at a time: a batch of long windows costs the encoder half a gigabyte.
            windows = [self._whisper.encode(clip) for clip in alike]
            attempts = self._whisper.decode(alike, windows)
            for index, window, attempt in zip(indexes, windows, attempts, strict=True):
                transcripts[index] = self._weighed(attempt, calls[index], window)
        return transcripts

    def _heard_by_tuned(self, call: _Call) -> Transcript:
        if not call.spotted and call.speech <= _NO_SPEECH:
            return Transcript()
        window = self._whisper.encode(call.clip)
        # Only a spotted call is prompted: it is no mere noise, and its unit matters most.
        likely = call.expected if call.spotted else ()
        (attempt,) = self._whisper.decode([call.clip], [window], likely=likely)
        heard = self._weighed(attempt, call, window)
        return self._with_the_word_checked(heard, call, window) if THE_WORD.search(heard) else heard

    def _with_the_word_checked(self, heard: Transcript, call: _Call, window: Encoded) -> Transcript:
        has_number = bool(re.search(r"\d", heard))
        if call.spotted and has_number:
            return discounted(heard)  # A caller's unit waits for no witness.
        # The spotter is no witness: it shares this model's encoder, and so its mistakes.
        if self._witness.hears_the_word(call.clip):
            return heard
        is_clear = fmean(word.confidence for word in heard.words) >= _CLEAR
        if not call.spotted and not (is_clear and has_number):
            # Nothing else heard it, and no clear call sign goes with it: an invention.
            (attempt,) = self._whisper.decode([call.clip], [window], never="Mayday")
            heard = self._weighed(attempt, call, window)
        return discounted(heard, UNWITNESSED)

    def _checked(self, attempt: Attempt, clip: Samples, speech: float) -> str:
        lost_in_a_loop = attempt.ran_on and len(without_loops(attempt.text)) < len(attempt.text) / 2
        needs_silence = not self._whisper.tuned and window_s(clip) < FULL_WINDOW_S
        if lost_in_a_loop and speech > 0.5 and needs_silence:
            longer_s = min(window_s(clip) + 8, FULL_WINDOW_S)
            (attempt,) = self._whisper.decode([clip], [self._whisper.encode_padded(clip, longer_s)])
        text = without_echoes(without_loops(without_musings(attempt.text)), len(clip) / RATE_HZ)
        doubt = (attempt.log_probability, attempt.no_speech, speech)
        return "" if is_invented(text, *doubt, ran_on=attempt.ran_on) else text

    def _weighed(self, attempt: Attempt, call: _Call, window: Encoded) -> Transcript:
        def score(words: str) -> tuple[Transcript, float]:
            return self._whisper.align(words, call.clip, window)

        text = self._checked(attempt, call.clip, 1 if call.spotted else call.speech)
        if not text:
            return Transcript()
        heard, likelihood = score(text)
        return towards_expected(in_either_case(heard, score), likelihood, call.expected, score)
