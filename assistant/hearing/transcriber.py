"""Whisper, tuned for short radio calls."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ctranslate2
import numpy as np
from faster_whisper import WhisperModel
from faster_whisper.tokenizer import Tokenizer
from faster_whisper.transcribe import get_suppressed_tokens

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Samples
from assistant.hearing.transcription import DEFAULT_MODEL
from assistant.hearing.weights import PACKAGED_MODELS, model_files


class Transcriber:
    def __init__(
        self, model: str = DEFAULT_MODEL, device: str = "cpu", threads: int = 1, workers: int = 1
    ) -> None:
        self.version = Path(model).name
        self._whisper = _load(model, device, threads, workers)
        multilingual = self._whisper.model.is_multilingual
        self._tokenizer = Tokenizer(self._whisper.hf_tokenizer, multilingual, "transcribe", "en")
        self._suppressed = list(get_suppressed_tokens(self._tokenizer, [-1]))

    def transcribe(self, clips: Sequence[Samples]) -> list[str]:
        return [self._one(clip) for clip in clips]

    def _one(self, clip: Samples) -> str:
        seconds = len(clip) / RATE_HZ
        window = min(30, max(10, int(seconds) + 4)) * RATE_HZ
        features = self._whisper.feature_extractor(np.pad(clip, (0, window))[:window], padding=0)
        (result,) = self._whisper.model.generate(
            ctranslate2.StorageView.from_array(np.ascontiguousarray(features[None])),
            [[*self._tokenizer.sot_sequence, self._tokenizer.no_timestamps]],
            beam_size=1,
            max_length=2 * (12 + int(seconds * 6)),
            return_scores=True,
            return_no_speech_prob=True,
            suppress_tokens=self._suppressed,
        )
        if result.no_speech_prob > 0.6 and result.scores[0] < -0.8:
            return ""
        return str(self._tokenizer.decode(result.sequences_ids[0])).strip()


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
