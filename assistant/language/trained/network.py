"""Runs the trained encoder on ONNX Runtime, and turns its outputs into tags and chances."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from assistant.errors import FiregroundError
from assistant.language.trained.labels import (
    CALL_SIGNS,
    KINDS,
    MEANINGS,
    SUBJECTS,
    VOICES,
    Opinion,
    Tag,
)
from assistant.language.trained.pieces import CLOSING, OPENING, Pieces
from assistant.language.words import PAUSES

VERSION = 1
WEIGHTS_FOLDER = Path(__file__).with_name("weights")
CALLS_FOLDER = WEIGHTS_FOLDER / "calls"
"""A second network, which knows only calls for help, and reads each with nothing around it."""
WINDOW_WORDS = 64
MAX_WORDS = 8 * WINDOW_WORDS
"""Some three minutes of talk. A longer line is left to the rules."""

Floats = NDArray[np.float32]


class _Outputs(NamedTuple):
    kinds: Floats
    subjects: Floats
    begins: Floats
    meanings: Floats
    voices: Floats
    turns: Floats


class Network:
    """Safe to share between threads."""

    def __init__(self, folder: Path = WEIGHTS_FOLDER) -> None:
        about = json.loads((folder / "marks.json").read_text("utf-8"))
        if about["version"] != VERSION:
            raise FiregroundError(f"{folder}: these weights are of another version. Reinstall.")
        self._word_marks = {name: at for at, name in enumerate(about["word"])}
        self._context_marks = {name: at for at, name in enumerate(about["context"])}
        self._pieces = Pieces((WEIGHTS_FOLDER / "pieces.txt").read_text("utf-8").split())
        self._table = np.load(WEIGHTS_FOLDER / "pieces.npy", mmap_mode="r")
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        self._session = onnxruntime.InferenceSession(
            str(folder / "encoder.onnx"), options, providers=["CPUExecutionProvider"]
        )

    def opinion(
        self, words: Sequence[str], marks: Sequence[set[str]], context: set[str]
    ) -> Opinion | None:
        """None for a line with no words, or with too many."""
        spoken = [at for at, word in enumerate(words) if word not in PAUSES]
        if not 0 < len(spoken) <= MAX_WORDS:
            return None
        windows = np.array_split(spoken, -(-len(spoken) // WINDOW_WORDS))
        parts = [
            self._run([words[at] for at in window], [marks[at] for at in window], context)
            for window in windows
        ]
        by_word = (np.concatenate([part[output] for part in parts]) for output in range(3))
        meanings = np.max([part.meanings for part in parts], axis=0)
        return Opinion(
            meanings=dict(zip(MEANINGS, meanings.tolist(), strict=True)),
            voices=dict(zip(VOICES, parts[0].voices.tolist(), strict=True)),
            tags=tuple(_tags(words, spoken, *by_word)),
            turns=tuple(parts[0].turns.tolist()),
        )

    def _run(self, words: Sequence[str], marks: Sequence[set[str]], context: set[str]) -> _Outputs:
        rows, firsts = [self._pieces.rows[OPENING]], []
        piece_marks: list[set[str]] = [set()]
        for word, marked in zip(words, marks, strict=True):
            firsts.append(len(rows))
            rows += self._pieces.of(word)
            piece_marks += [marked] * (len(rows) - firsts[-1])
        stored = self._table[[*rows, self._pieces.rows[CLOSING]]]
        inputs = {
            "pieces": stored["vector"] * stored["scale"][:, None],
            "marks": as_rows([*piece_marks, set()], self._word_marks),
            "context": as_rows([context], self._context_marks),
        }
        outputs = self._session.run(None, inputs)
        return _Outputs(*(output[firsts] for output in outputs[:3]), *outputs[3:])


def as_rows(marks: Sequence[Iterable[str]], columns: dict[str, int]) -> Floats:
    """A mark that training never saw, such as a department's own word class, is passed over."""
    rows = np.zeros((len(marks), len(columns)), np.float32)
    for row, names in zip(rows, marks, strict=True):
        row[[columns[name] for name in names if name in columns]] = 1
    return rows


def _tags(
    words: Sequence[str], spoken: Sequence[int], kinds: Floats, subjects: Floats, begins: Floats
) -> Iterator[Tag]:
    # No tag runs on into the next sentence.
    opens = np.array([words[at - 1] in (".", "?") for at in spoken], np.float32)
    for run in _runs(kinds, np.maximum(begins, opens)):
        chances = kinds[run].mean(axis=0)
        kind = KINDS[1 + int(chances[1:].argmax())]
        # Its edges may be vague where its kind is plain.
        chance = float(kinds[run, KINDS.index(kind)].max() + chances[1:].max()) / 2
        subject = CALL_SIGNS.get(kind)
        if subject is None:
            whose = subjects[run].mean(axis=0)
            subject, chance = SUBJECTS[int(whose.argmax())], min(chance, float(whose.max()))
        yield Tag(spoken[run[0]], spoken[run[-1]] + 1, kind, subject, chance)


def _runs(kinds: Floats, begins: Floats) -> list[list[int]]:
    runs: list[list[int]] = []
    best = kinds[:, 1:].argmax(axis=1)
    for at in np.flatnonzero(kinds[:, 0] < 0.5).tolist():
        adjoins = bool(runs) and runs[-1][-1] == at - 1
        if adjoins and begins[at] < (0.5 if best[at] == best[at - 1] else 0.15):
            runs[-1].append(at)
        else:
            runs.append([at])
    return runs


@cache
def load_network(folder: Path = WEIGHTS_FOLDER) -> Network:
    return Network(folder)
