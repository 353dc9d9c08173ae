"""Clean synthetic utterances, as they are cached on disk."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Utterance:
    audio: NDArray[np.float32]
    """16 kHz, before any radio."""
    text: str
    voice: str
    maydays: list[tuple[float, float]]
    """Start and end, in seconds, of each time the word is said."""

    def save(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".part")
        with unfinished.open("wb") as file:
            audio = self.audio.astype(np.float16)
            np.savez(file, audio=audio, text=self.text, voice=self.voice, maydays=self.maydays)
        unfinished.rename(path)


def load_utterances(folder: Path) -> list[Utterance]:
    utterances = []
    for path in sorted(folder.glob("*.npz")):
        with np.load(path) as saved:
            audio = saved["audio"].astype(np.float32)
            maydays = [_sounded(audio, start_s, end_s) for start_s, end_s in saved["maydays"]]
            utterances.append(Utterance(audio, str(saved["text"]), str(saved["voice"]), maydays))
    return utterances


def _sounded(audio: NDArray[np.float32], start_s: float, end_s: float) -> tuple[float, float]:
    """An engine counts the silence after a last word as part of it, so trim to the sound."""
    first, last = int(start_s * 100), min(int(end_s * 100), len(audio) // 160)
    levels = audio[first * 160 : last * 160].reshape(-1, 160).std(axis=1)
    loud = np.flatnonzero(levels > 0.15 * levels.max())
    return max(float(start_s), (first + loud[0] - 5) / 100), (first + loud[-1] + 1) / 100
