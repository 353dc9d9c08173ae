"""Labels real radio calls with Whisper small, which hears real voices better than base does."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import ctranslate2
import numpy as np
from faster_whisper import WhisperModel
from faster_whisper.tokenizer import Tokenizer

from assistant.events import RATE_HZ, Samples
from assistant.hearing.installation.building import build_model
from assistant.hearing.inventions import speech_likelihood, without_loops
from assistant.hearing.segmenter import Segmenter
from models.recipe.real_audio import read_audio, scanner_files

CALLS = {"dev": 96, "train": 1620}
_SHORTEST_S, _LONGEST_S = 1.2, 11
_WINDOW_S = 16
_BATCH = 8
_LEAST_LOG_PROBABILITY = -0.65
_WORDS_A_SECOND = (0.9, 5)


def label_calls(recordings: Path, cache: Path, seed: int) -> None:
    teacher = None
    for part, count in CALLS.items():
        calls, labels = _calls(recordings, cache, part, seed)[:count], _labels_file(cache, part)
        done = len(labels.read_text(encoding="utf-8").splitlines()) if labels.exists() else 0
        waiting = iter(calls[done:])
        while batch := list(islice(waiting, _BATCH)):
            teacher = teacher or _Teacher(cache / "whisper-small")
            rows = teacher.label([call.astype(np.float32) for call in batch])
            with labels.open("a", encoding="utf-8") as file:
                file.write("".join(json.dumps(row) + "\n" for row in rows))


def labelled_calls(cache: Path, part: str, *, confident: bool = True) -> list[tuple[Samples, str]]:
    """Those that the teacher was confident of, or else those at which it could only guess."""
    rows = map(json.loads, _labels_file(cache, part).read_text(encoding="utf-8").splitlines())
    return [
        (call, row["text"])
        for call, row in zip(_saved(cache / f"calls-{part}.npz"), rows, strict=False)
        if _is_speech(row["text"], len(call) / RATE_HZ)
        and _is_confident(row["text"], row["log_probability"], len(call) / RATE_HZ) == confident
    ]


def _is_confident(text: str, log_probability: float, length_s: float) -> bool:
    return log_probability >= _LEAST_LOG_PROBABILITY and _pace(text, length_s) >= _WORDS_A_SECOND[0]


def _pace(text: str, length_s: float) -> float:
    return len(re.findall(r"\d|[A-Za-z']+", text)) / length_s


def _is_speech(text: str, length_s: float) -> bool:
    return (
        _WORDS_A_SECOND[0] / 2 <= _pace(text, length_s) <= _WORDS_A_SECOND[1]
        and without_loops(text) == text
        and not re.search(r"may ?day|watching|video|subscribe|[\[(*]", text, re.IGNORECASE)
    )


def _labels_file(cache: Path, part: str) -> Path:
    return cache / f"calls-{part}.jsonl"


def _saved(path: Path) -> list[Samples]:
    with np.load(path) as saved:
        return [saved[f"arr_{number}"] for number in range(len(saved))]


def _calls(recordings: Path, cache: Path, part: str, seed: int) -> list[Samples]:
    path = cache / f"calls-{part}.npz"
    if not path.exists():
        uniden = sorted((recordings / "uniden").glob("*.wav"))
        files = [file for n, file in enumerate(uniden) if (n % 10 == 0) == (part == "dev")]
        calls = [c for file in files + scanner_files(recordings, part) for c in _calls_in(file)]
        order = np.random.default_rng(seed).permutation(len(calls))
        with (unfinished := path.with_suffix(".part")).open("wb") as file:
            np.savez(file, *(calls[number] for number in order))
        unfinished.rename(path)
    return _saved(path)


def _calls_in(file: Path) -> Iterator[Samples]:
    if file.stat().st_size < 2 * 8000 * _SHORTEST_S:
        return
    segmenter = Segmenter()
    for segment in segmenter.feed(read_audio(file)) + segmenter.finish():
        if _SHORTEST_S <= len(segment.samples) / RATE_HZ <= _LONGEST_S:
            call = segment.samples - segment.samples.mean()
            call *= 0.7 / np.abs(call).max()
            if speech_likelihood(call) > 0.7:
                yield call.astype(np.float16)


class _Teacher:
    def __init__(self, folder: Path) -> None:
        build_model("small", folder)
        self._whisper = WhisperModel(str(folder), compute_type="int8", cpu_threads=1)
        self._tokenizer = Tokenizer(self._whisper.hf_tokenizer, True, "transcribe", "en")
        tone = (0.5 * np.sin(np.arange(RATE_HZ // 2) / 4)).astype(np.float32)
        self._silence = self._encoded(tone, _WINDOW_S)

    def label(self, calls: list[Samples]) -> list[dict[str, str | float]]:
        heard = [self._encoded(call, len(call) / RATE_HZ + 1.5) for call in calls]
        windows = np.stack([np.concatenate([one, self._silence[len(one) :]]) for one in heard])
        results = self._whisper.model.generate(
            ctranslate2.StorageView.from_array(windows),
            [[*self._tokenizer.sot_sequence, self._tokenizer.no_timestamps]] * len(calls),
            beam_size=1,
            max_length=120,
            return_scores=True,
        )
        return [
            {
                "text": " ".join(self._tokenizer.decode(result.sequences_ids[0]).split()),
                "log_probability": result.scores[0],
            }
            for result in results
        ]

    def _encoded(self, call: Samples, length_s: float) -> np.ndarray:
        padded = np.pad(call, (0, int(length_s * RATE_HZ) - len(call)))
        features = np.ascontiguousarray(self._whisper.feature_extractor(padded)[None])
        return np.array(self._whisper.model.encode(ctranslate2.StorageView.from_array(features)))[0]
