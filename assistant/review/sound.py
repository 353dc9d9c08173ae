"""A transmission's audio as a report carries it: MP3, which every browser plays, and a waveform."""

import io
import string
import tempfile
from typing import Protocol

import av
import numpy as np

from assistant.events import RATE_HZ, Samples

_BIT_RATE = 24_000
_PEAKS_PER_S = 12
_PEAK_DIGITS = string.digits + string.ascii_lowercase
_NOWHERE = (0, 0, "")


class Sounds(Protocol):
    """Each transmission's audio, by its ref. Both are empty when there is none."""

    def peaks(self, ref: str) -> str: ...

    def mp3(self, ref: str) -> bytes: ...


def peaks_of(samples: Samples) -> str:
    """Loudness at even steps through the audio, one base-36 digit a step."""
    if not len(samples):
        return ""
    peaks = np.maximum.reduceat(
        np.abs(samples), np.arange(0, len(samples), RATE_HZ // _PEAKS_PER_S)
    )
    levels = peaks / max(float(peaks.max()), 1e-3) * (len(_PEAK_DIGITS) - 1)
    return "".join(_PEAK_DIGITS[level] for level in np.rint(levels).astype(int))


def mp3_of(samples: Samples) -> bytes:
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
        self._places: dict[str, tuple[int, int, str]] = {}

    def add(self, ref: str, samples: Samples) -> None:
        if len(samples):
            offset = self._file.seek(0, io.SEEK_END)
            self._places[ref] = (offset, self._file.write(mp3_of(samples)), peaks_of(samples))

    def peaks(self, ref: str) -> str:
        return self._places.get(ref, _NOWHERE)[2]

    def mp3(self, ref: str) -> bytes:
        offset, size, _ = self._places.get(ref, _NOWHERE)
        self._file.seek(offset)
        return self._file.read(size)

    def close(self) -> None:
        self._file.close()
