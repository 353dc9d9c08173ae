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
            maydays = [(float(start), float(end)) for start, end in saved["maydays"]]
            utterances.append(Utterance(audio, str(saved["text"]), str(saved["voice"]), maydays))
    return utterances
