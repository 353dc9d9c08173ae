"""Real speech and noise, none of it a Mayday."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from faster_whisper import decode_audio

from assistant.events import RATE_HZ, Samples
from assistant.hearing.segmenter import Segmenter

# By file, in name order, so that each part has some of every feed that is long enough.
_PART_OF_FILE = ("train", "dev", "test", "train", "train", "test")
_DEBIAN_SPEECH = (Path("/usr/share/asterisk/sounds/en"), Path("/usr/share/codec2/wav"))


def scanner_files(recordings: Path, part: str) -> list[Path]:
    files = sorted((recordings / "scanner").glob("*.mp3"))
    return [path for n, path in enumerate(files) if _PART_OF_FILE[n % len(_PART_OF_FILE)] == part]


def scanner_speech(recordings: Path, part: str, cache: Path) -> list[Samples]:
    """Each file's transmissions, end to end."""
    return [_cached(cache / f"{path.stem}.npy", [path]) for path in scanner_files(recordings, part)]


def studio_speech(cache: Path) -> list[Samples]:
    return [
        _cached(
            cache / f"{folder.name}.npy",
            (path for path in sorted(folder.rglob("*")) if path.suffix in (".gsm", ".wav")),
        )
        for folder in _DEBIAN_SPEECH
    ]


def recorded_noise(recordings: Path) -> list[Samples]:
    """Half of the saws and fires. The benchmarks use the other half."""
    return [decode_audio(str(path)) for path in sorted((recordings / "noise").glob("*.ogg"))[::2]]


def _cached(saved: Path, files: Iterable[Path]) -> Samples:
    if not saved.exists():
        speech = []
        for path in files:
            segmenter = Segmenter()
            for segment in segmenter.feed(decode_audio(str(path))) + segmenter.finish():
                speech += [segment.samples / np.abs(segment.samples).max(), np.zeros(RATE_HZ // 8)]
        np.save(saved, np.concatenate(speech).astype(np.float16))
    return np.load(saved, mmap_mode="r")
