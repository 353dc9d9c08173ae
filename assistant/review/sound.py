"""A transmission's audio as a report carries it: MP3, which every browser plays, and a waveform."""

import io
import string
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import av
import numpy as np

from assistant.events import RATE_HZ, Samples

_BIT_RATE = 24_000
_PEAKS_PER_S = 12
_PEAK_DIGITS = string.digits + string.ascii_lowercase


@dataclass(frozen=True)
class Sound:
    mp3: bytes
    peaks: str
    """Loudness at even steps through the audio, one base-36 digit a step."""


SoundOf: TypeAlias = Callable[[str], Sound | None]
"""Finds a transmission's sound by its ref."""


def sound_of(samples: Samples) -> Sound:
    return Sound(_mp3(samples), peaks_of(samples))


def peaks_of(samples: Samples) -> str:
    if not len(samples):
        return ""
    peaks = np.maximum.reduceat(
        np.abs(samples), np.arange(0, len(samples), RATE_HZ // _PEAKS_PER_S)
    )
    levels = peaks / max(float(peaks.max()), 1e-3) * (len(_PEAK_DIGITS) - 1)
    return "".join(_PEAK_DIGITS[level] for level in np.rint(levels).astype(int))


def _mp3(samples: Samples) -> bytes:
    encoded = io.BytesIO()
    with av.open(encoded, "w", format="mp3") as container:
        stream = container.add_stream(
            "libmp3lame", rate=RATE_HZ, layout="mono", options={"compression_level": "7"}
        )
        assert isinstance(stream, av.AudioStream)
        stream.bit_rate = _BIT_RATE
        frame = av.AudioFrame.from_ndarray(
            np.clip(samples, -1, 1)[None], format="fltp", layout="mono"
        )
        frame.sample_rate = RATE_HZ
        container.mux(stream.encode(frame))
        container.mux(stream.encode(None))
    return encoded.getvalue()


class SoundSpool:
    """Keeps sounds in one temporary file, so that memory does not grow with the audio."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - closed by close()
        self._places: dict[str, tuple[int, int, int]] = {}

    def add(self, ref: str, samples: Samples) -> None:
        if not len(samples):
            return
        sound = sound_of(samples)
        self._places[ref] = (self._file.seek(0, io.SEEK_END), len(sound.mp3), len(sound.peaks))
        self._file.write(sound.mp3 + sound.peaks.encode())

    def get(self, ref: str) -> Sound | None:
        if ref not in self._places:
            return None
        offset, mp3_bytes, peak_bytes = self._places[ref]
        self._file.seek(offset)
        return Sound(self._file.read(mp3_bytes), self._file.read(peak_bytes).decode())

    def close(self) -> None:
        self._file.close()
