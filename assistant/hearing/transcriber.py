"""Whisper, tuned for short radio calls. docs/hearing.md gives the reason for each setting."""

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
from numpy.typing import NDArray

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Samples
from assistant.hearing.heap import release_freed_memory
from assistant.hearing.inventions import (
    is_invented,
    speech_likelihood,
    without_echoes,
    without_loops,
    without_musings,
)
from assistant.hearing.transcription import DEFAULT_MODEL
from assistant.hearing.weights import PACKAGED_MODELS, model_folder
from assistant.hearing.windows import FULL_WINDOW_S, SILENCE_AFTER_S, encoded_s, window_s

_BEAM = 2
_TOKENS_A_SECOND = 7
_STEPS_A_SECOND = 50
# Most calls need no more, and the first is heard sooner for it.
_SHORT_SILENCE_S = 16
_NO_SPEECH = 0.08
_BATCHES_BETWEEN_RELEASES = 20

Encoded = NDArray[np.float32]
"""The encoder's output: steps by features."""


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
        self._silences: dict[int, Encoded] = {}
        release_freed_memory()

    def transcribe(self, clips: Sequence[Samples]) -> list[str]:
        """The words of each clip, of up to 30 s. Empty where there are none."""
        speech = [speech_likelihood(clip) for clip in clips]
        by_window: dict[int, list[int]] = defaultdict(list)
        for index, clip in enumerate(clips):
            if speech[index] > _NO_SPEECH:
                by_window[window_s(clip)].append(index)
        texts = [""] * len(clips)
        for indexes in by_window.values():
            alike = [clips[index] for index in indexes]
            # One at a time: a batch of long windows costs the encoder half a gigabyte.
            attempts = self._decode(alike, [self._window(clip) for clip in alike])
            for index, attempt in zip(indexes, attempts, strict=True):
                texts[index] = self._checked(attempt, clips[index], speech[index])
        if next(self._batches) % _BATCHES_BETWEEN_RELEASES == 0:
            release_freed_memory()
        return texts

    def _checked(self, attempt: _Attempt, clip: Samples, speech: float) -> str:
        lost_in_a_loop = attempt.ran_on and len(without_loops(attempt.text)) < len(attempt.text) / 2
        if lost_in_a_loop and speech > 0.5 and window_s(clip) < FULL_WINDOW_S:
            longer_s = min(window_s(clip) + 8, FULL_WINDOW_S)
            (attempt,) = self._decode([clip], [self._encoded(clip, longer_s)])
        text = without_echoes(without_loops(without_musings(attempt.text)), len(clip) / RATE_HZ)
        doubt = (attempt.log_probability, attempt.no_speech, speech)
        return "" if is_invented(text, *doubt, ran_on=attempt.ran_on) else text

    def _decode(self, clips: list[Samples], windows: list[Encoded]) -> list[_Attempt]:
        # No prompt: Whisper repeats its prompt when it hears only noise.
        prompt = self._tokenizer.sot_sequence
        most_tokens = _TOKENS_A_SECOND * (window_s(clips[0]) - SILENCE_AFTER_S)
        results = self._whisper.model.generate(
            ctranslate2.StorageView.from_array(np.stack(windows)),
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

    def _window(self, clip: Samples) -> Encoded:
        heard, length_s = self._encoded(clip, encoded_s(clip)), window_s(clip)
        silence = self._silence(_SHORT_SILENCE_S if length_s <= _SHORT_SILENCE_S else FULL_WINDOW_S)
        return np.concatenate([heard, silence[len(heard) : length_s * _STEPS_A_SECOND]])

    def _silence(self, length_s: int) -> Encoded:
        if length_s not in self._silences:
            # Whisper sets its floor from the loudest sound, so a tone as loud as a call leads.
            tone = (0.5 * np.sin(np.arange(RATE_HZ // 2) / 4)).astype(np.float32)
            self._silences[length_s] = self._encoded(tone, length_s)
        return self._silences[length_s]

    def _encoded(self, clip: Samples, length_s: int) -> Encoded:
        # The padding's spectrum is constant, so only a little of it is worth computing.
        features = self._whisper.feature_extractor(clip, padding=800)[:, : length_s * 100]
        padded = np.pad(features, ((0, 0), (0, length_s * 100 - features.shape[1])), mode="edge")
        window = ctranslate2.StorageView.from_array(np.ascontiguousarray(padded[None]))
        encoded = self._whisper.model.encode(window, to_cpu=True)
        return np.array(encoded.to(ctranslate2.DataType.float32)).squeeze(0)

    def _spoken_within(self, tokens: list[int], length_s: float) -> str:
        """Whisper dates its phrases. One dated well after the audio's end was never said."""
        first_time = self._tokenizer.timestamp_begin
        too_late = first_time + (length_s * 1.15 + 0.5) / self._whisper.time_precision
        end = next((n for n, token in enumerate(tokens) if token > too_late), len(tokens))
        return " ".join(self._tokenizer.decode(tokens[:end]).split())


def _load(model: str, device: str, threads: int, workers: int) -> Any:
    try:
        return WhisperModel(
            model_folder(model) if model in PACKAGED_MODELS else model,
            device=device,
            compute_type="int8",
            cpu_threads=threads,
            num_workers=workers,
        )
    except FiregroundError:
        raise
    except Exception as error:  # The hub's client and CTranslate2 share no narrower type.
        raise FiregroundError(
            f"Whisper model {model!r} did not load on {device}: {error}\n"
            f"Use {' or '.join(PACKAGED_MODELS)}, a faster-whisper folder, or, with internet, "
            "any faster-whisper name."
        ) from error
