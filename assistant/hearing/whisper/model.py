"""One Whisper model under faster-whisper: encodes a call, decodes it, and scores given words."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ctranslate2
import numpy as np
from faster_whisper import WhisperModel
from faster_whisper.tokenizer import Tokenizer
from faster_whisper.transcribe import get_suppressed_tokens
from faster_whisper.utils import download_model
from numpy.typing import NDArray

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, HeardWord, Samples, Transcript
from assistant.hearing.weights import PACKAGED_MODELS, SECOND_LISTEN_MODEL, model_folder
from assistant.hearing.windows import (
    FULL_WINDOW_S,
    SILENCE_AFTER_S,
    encoded_s,
    unpadded_features,
    window_s,
)

_BEAM, _TUNED_BEAM = 2, 4
_TOKENS_A_SECOND = 7
_MOST_HINT_TOKENS = 80
_STEPS_A_SECOND = 50
# Most calls need no more, and the first is heard sooner for it.
_SHORT_SILENCE_S = 16

Encoded = NDArray[np.float32]
"""The encoder's output: steps by features."""


@dataclass(frozen=True)
class Attempt:
    text: str
    log_probability: float
    no_speech: float
    ran_on: bool
    """It reached the token limit, which real speech does not."""


class Whisper:
    def __init__(self, model: str, device: str, threads: int, workers: int) -> None:
        self._whisper, folder = _load(model, device, threads, workers)
        self.tuned = Path(folder, "tuned").exists()
        """It reads a call with no silence after it, and writes no timestamps."""
        multilingual = self._whisper.model.is_multilingual
        self._tokenizer = Tokenizer(self._whisper.hf_tokenizer, multilingual, "transcribe", "en")
        self._suppressed = list(get_suppressed_tokens(self._tokenizer, [-1]))
        self._silences: dict[int, Encoded] = {}

    def encode(self, clip: Samples) -> Encoded:
        if self.tuned:
            return self._encoded(unpadded_features(self._whisper.feature_extractor, clip))
        heard, length_s = self.encode_padded(clip, encoded_s(clip)), window_s(clip)
        silence = self._silence(_SHORT_SILENCE_S if length_s <= _SHORT_SILENCE_S else FULL_WINDOW_S)
        return np.concatenate([heard, silence[len(heard) : length_s * _STEPS_A_SECOND]])

    def encode_padded(self, clip: Samples, length_s: int) -> Encoded:
        # The padding's spectrum is constant, so only a little of it is worth computing.
        features = self._whisper.feature_extractor(clip, padding=800)[:, : length_s * 100]
        missing = length_s * 100 - features.shape[1]
        return self._encoded(np.pad(features, ((0, 0), (0, missing)), mode="edge"))

    def decode(
        self,
        clips: list[Samples],
        windows: list[Encoded],
        never: str = "",
        likely: Sequence[str] = (),
    ) -> list[Attempt]:
        """The windows must be of one length. No piece of the word `never` is written.

        `likely` phrases go in the prompt, which Whisper repeats when it hears only noise.
        """
        prompt = self._tokenizer.sot_sequence
        most_tokens = _TOKENS_A_SECOND * (window_s(clips[0]) - SILENCE_AFTER_S)
        if self.tuned:
            prompt = [*prompt, self._tokenizer.no_timestamps]
            most_tokens = min(16 + round(_TOKENS_A_SECOND * len(clips[0]) / RATE_HZ), 220)
        before = hint(self._tokenizer, likely)
        results = self._whisper.model.generate(
            ctranslate2.StorageView.from_array(np.stack(windows)),
            [before + prompt] * len(clips),
            beam_size=_TUNED_BEAM if self.tuned else _BEAM,
            # CTranslate2 keeps at least half of it for the prompt.
            max_length=most_tokens + max(most_tokens, len(before + prompt)),
            return_scores=True,
            return_no_speech_prob=True,
            suppress_blank=not self.tuned,  # It was taught to write nothing for noise.
            suppress_tokens=self._suppressed + self._tokenizer.encode(never and f" {never}"),
        )
        return [
            Attempt(
                self._spoken_within(result.sequences_ids[0], len(clip) / RATE_HZ),
                result.scores[0],
                0 if self.tuned else result.no_speech_prob,
                len(result.sequences_ids[0]) >= most_tokens - len(prompt),
            )
            for clip, result in zip(clips, results, strict=True)
        ]

    def align(self, text: str, clip: Samples, window: Encoded) -> tuple[Transcript, float]:
        """Each word's time and confidence, were the clip to say `text`; and its log likelihood."""
        words = text.split()
        pieces = [self._tokenizer.encode(f" {word}") for word in words]
        length_s = len(clip) / RATE_HZ
        try:
            (result,) = self._whisper.model.align(
                ctranslate2.StorageView.from_array(window[None]),
                self._tokenizer.sot_sequence,
                [[token for piece in pieces for token in piece]],
                min(max(round(length_s * 100), 20), 2 * len(window)),
            )
        except RuntimeError:  # A user's own model may name no heads to align by.
            return Transcript(text), 0
        starts_s: dict[int, float] = {}
        for token, step in result.alignments:
            starts_s.setdefault(token, min(step / _STEPS_A_SECOND, length_s))
        heard, first = [], 0
        for word, piece in zip(words, pieces, strict=True):
            # Doubt about the comma after a word is no doubt about the word.
            spelt = len(self._tokenizer.encode(f" {word.rstrip(',.?!') or word}"))
            confidence = math.prod(result.text_token_probs[first : first + spelt])
            start_s, end_s = (starts_s.get(n, length_s) for n in (first, first + len(piece)))
            heard.append(HeardWord(word, round(start_s, 2), round(end_s, 2), round(confidence, 3)))
            first += len(piece)
        likelihood = sum(math.log(max(share, 1e-12)) for share in result.text_token_probs)
        return Transcript(text, tuple(heard)), likelihood

    def _silence(self, length_s: int) -> Encoded:
        if length_s not in self._silences:
            # Whisper sets its floor from the loudest sound, so a tone as loud as a call leads.
            tone = (0.5 * np.sin(np.arange(RATE_HZ // 2) / 4)).astype(np.float32)
            self._silences[length_s] = self.encode_padded(tone, length_s)
        return self._silences[length_s]

    def _encoded(self, features: NDArray[np.float32]) -> Encoded:
        window = ctranslate2.StorageView.from_array(np.ascontiguousarray(features[None]))
        encoded = self._whisper.model.encode(window, to_cpu=True)
        return np.array(encoded.to(ctranslate2.DataType.float32)).squeeze(0)

    def _spoken_within(self, tokens: list[int], length_s: float) -> str:
        """Whisper dates its phrases. One dated well after the audio's end was never said."""
        first_time = self._tokenizer.timestamp_begin
        too_late = first_time + (length_s * 1.15 + 0.5) / self._whisper.time_precision
        end = next((n for n, token in enumerate(tokens) if token > too_late), len(tokens))
        return " ".join(self._tokenizer.decode(tokens[:end]).split())


def hint(tokenizer: Tokenizer, likely: Sequence[str]) -> list[int]:
    """The tokens that tell the decoder of these phrases, as if they had just been said."""
    said = tokenizer.encode(f" {', '.join(likely)}.")[:_MOST_HINT_TOKENS]
    return [tokenizer.sot_prev, *said] if likely else []


def _load(model: str, device: str, threads: int, workers: int) -> tuple[Any, str]:
    try:
        folder = _folder(model)
        options = {"compute_type": "int8", "cpu_threads": threads, "num_workers": workers}
        return WhisperModel(folder, device=device, **options), folder
    except FiregroundError:
        raise
    except Exception as error:  # The hub's client and CTranslate2 share no narrower type.
        raise FiregroundError(
            f"Whisper model {model!r} did not load on {device}: {error}\n"
            f"Use {' or '.join(PACKAGED_MODELS)}, a faster-whisper folder, or, with internet, "
            "any faster-whisper name."
        ) from error


def _folder(model: str) -> str:
    if model in (*PACKAGED_MODELS, SECOND_LISTEN_MODEL):
        return model_folder(model)
    if Path(model).is_dir():
        return model
    # The hub's client would ask the network even for a model that it has, with no time limit.
    with suppress(OSError):
        if Path(cached := download_model(model, local_files_only=True), "model.bin").is_file():
            return str(cached)
    return str(download_model(model))
