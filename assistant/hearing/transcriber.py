"""Whisper, tuned for short radio calls. docs/hearing.md gives the reason for each setting."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import ctranslate2
import numpy as np
from faster_whisper import WhisperModel
from faster_whisper.tokenizer import Tokenizer
from faster_whisper.transcribe import get_suppressed_tokens

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Samples
from assistant.hearing.heap import release_freed_memory
from assistant.hearing.inventions import (
    is_invented,
    speech_likelihood,
    without_loops,
    without_musings,
)
from assistant.hearing.transcription import DEFAULT_MODEL
from assistant.hearing.weights import PACKAGED_MODELS, model_files

_BEAM = 2
# Whisper learnt on 30 s windows. With less silence than this after the words, it skips or loops.
_SILENCE_AFTER_S = 6
_WINDOW_STEP_S, _SHORTEST_WINDOW_S, _FULL_WINDOW_S = 4, 12, 30
_TOKENS_A_SECOND = 7
_NO_SPEECH = 0.08
_BATCHES_BETWEEN_RELEASES = 20


@dataclass(frozen=True)
class _Attempt:
    text: str
    log_probability: float
    no_speech: float
    ran_on: bool
    """It reached the token limit, which real speech does not."""


class Transcriber:
    """A clip's text never depends on what shares its batch."""

    def __init__(
        self, model: str = DEFAULT_MODEL, device: str = "cpu", threads: int = 1, workers: int = 1
    ) -> None:
        self.version = Path(model).name
        self._whisper = _load(model, device, threads, workers)
        multilingual = self._whisper.model.is_multilingual
        self._tokenizer = Tokenizer(self._whisper.hf_tokenizer, multilingual, "transcribe", "en")
        self._suppressed = list(get_suppressed_tokens(self._tokenizer, [-1]))
        self._batches = count(1)
        release_freed_memory()

    def transcribe(self, clips: Sequence[Samples]) -> list[str]:
        """The words of each clip, of up to 30 s. Empty where there are none."""
        speech = [speech_likelihood(clip) for clip in clips]
        by_window: dict[int, list[int]] = defaultdict(list)
        for index, clip in enumerate(clips):
            if speech[index] > _NO_SPEECH:
                by_window[_window_s(clip)].append(index)
        texts = [""] * len(clips)
        for window_s, indexes in by_window.items():
            attempts = self._decode([clips[index] for index in indexes], window_s, window_s)
            for index, attempt in zip(indexes, attempts, strict=True):
                texts[index] = self._checked(attempt, clips[index], speech[index])
        if next(self._batches) % _BATCHES_BETWEEN_RELEASES == 0:
            release_freed_memory()
        return texts

    def _checked(self, attempt: _Attempt, clip: Samples, speech: float) -> str:
        window_s = _window_s(clip)
        lost_in_a_loop = attempt.ran_on and len(without_loops(attempt.text)) < len(attempt.text) / 2
        if lost_in_a_loop and speech > 0.5 and window_s < _FULL_WINDOW_S:
            (attempt,) = self._decode([clip], min(window_s + 8, _FULL_WINDOW_S), window_s)
        text = without_loops(without_musings(attempt.text))
        doubt = (attempt.log_probability, attempt.no_speech, speech)
        return "" if is_invented(text, *doubt, ran_on=attempt.ran_on) else text

    def _decode(self, clips: list[Samples], window_s: int, budget_s: int) -> list[_Attempt]:
        # No prompt: Whisper repeats its prompt when it hears only noise.
        prompt = self._tokenizer.sot_sequence
        most_tokens = _TOKENS_A_SECOND * (budget_s - _SILENCE_AFTER_S)
        # One at a time: a batch of long windows costs the encoder half a gigabyte.
        encoded = np.concatenate([self._encoded(clip, window_s) for clip in clips])
        results = self._whisper.model.generate(
            ctranslate2.StorageView.from_array(encoded),
            [prompt] * len(clips),
            beam_size=_BEAM,
            max_length=2 * most_tokens,  # CTranslate2 keeps half of it for the prompt.
            return_scores=True,
            return_no_speech_prob=True,
            suppress_tokens=self._suppressed,
        )
        return [
            _Attempt(
                self._spoken_within(result.sequences_ids[0], len(clip) / RATE_HZ),
                result.scores[0],
                result.no_speech_prob,
                len(result.sequences_ids[0]) >= most_tokens - len(prompt),
            )
            for clip, result in zip(clips, results, strict=True)
        ]

    def _encoded(self, clip: Samples, window_s: int) -> Any:
        # The padding's spectrum is constant, so only a little of it is worth computing.
        features = self._whisper.feature_extractor(clip, padding=800)[:, : window_s * 100]
        padded = np.pad(features, ((0, 0), (0, window_s * 100 - features.shape[1])), mode="edge")
        window = ctranslate2.StorageView.from_array(np.ascontiguousarray(padded[None]))
        encoded = self._whisper.model.encode(window, to_cpu=True)
        return np.array(encoded.to(ctranslate2.DataType.float32))

    def _spoken_within(self, tokens: list[int], length_s: float) -> str:
        """Whisper dates its phrases. One dated well after the audio's end was never said."""
        first_time = self._tokenizer.timestamp_begin
        too_late = first_time + (length_s * 1.15 + 0.5) / self._whisper.time_precision
        end = next((n for n, token in enumerate(tokens) if token > too_late), len(tokens))
        return " ".join(self._tokenizer.decode(tokens[:end]).split())


def _window_s(clip: Samples) -> int:
    steps = math.ceil((len(clip) / RATE_HZ + _SILENCE_AFTER_S) / _WINDOW_STEP_S)
    return min(_FULL_WINDOW_S, max(_SHORTEST_WINDOW_S, steps * _WINDOW_STEP_S))


def _load(model: str, device: str, threads: int, workers: int) -> Any:
    try:
        return WhisperModel(
            model,
            device=device,
            compute_type="int8",
            cpu_threads=threads,
            num_workers=workers,
            files=model_files(model) if model in PACKAGED_MODELS else None,
        )
    except FiregroundError:
        raise
    except Exception as error:  # The hub's client and CTranslate2 share no narrower type.
        raise FiregroundError(
            f"Whisper model {model!r} did not load on {device}: {error}\n"
            f"Use {' or '.join(PACKAGED_MODELS)}, a faster-whisper folder, or, with internet, "
            "any faster-whisper name."
        ) from error
