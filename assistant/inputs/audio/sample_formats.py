"""Reads raw samples, and tells their format where the sender does not say."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np

from assistant.events import Samples

SampleFormat: TypeAlias = Literal["auto", "s16le", "s16be", "s32le", "f32le", "u8"]

_FORMATS: dict[str, tuple[str, float, float]] = {
    "s16le": ("<i2", 0, 2**15),
    "s16be": (">i2", 0, 2**15),
    "s32le": ("<i4", 0, 2**31),
    "f32le": ("<f4", 0, 1),
    "u8": ("u1", 128, 128),
}
"""Each one's type, its silence and its full scale."""
_FEWEST_BYTES = 256
_MOST_BYTES = 4096
_CLIPPED = 0.1
_NOISE = 0.2
"""Misread samples jump about by more than this share of full scale. Speech seldom does."""


class SampleReader:
    def __init__(self, sample_format: SampleFormat, sides: int) -> None:
        """A format that is told is kept unless it makes noise of the samples."""
        self._format = self._usual = "s16le" if sample_format == "auto" else str(sample_format)
        self._sides = sides
        self._partial = b""
        self._taken = 0
        self._unjudged = b""

    def read(self, data: bytes) -> Samples:
        """One column for each side. `data` may be cut anywhere."""
        self._judge(data)
        data = self._partial + data
        frame = sample_bytes(self._format) * self._sides
        # After a change of format, the bytes in hand may begin inside a sample.
        first = min(len(data), -self._taken % frame)
        last = len(data) - (len(data) - first) % frame
        self._partial, self._taken = data[last:], self._taken + last
        samples = np.nan_to_num(_samples(data[first:last], self._format), posinf=0, neginf=0)
        return samples.clip(-4, 4).reshape(-1, self._sides)

    def _judge(self, data: bytes) -> None:
        self._unjudged += data
        if len(self._unjudged) >= _FEWEST_BYTES:
            whole = len(self._unjudged) // 4 * 4
            judged = self._unjudged[: min(whole, _MOST_BYTES)]
            self._format = _likeliest(judged, self._format, self._usual, self._sides)
            self._unjudged = self._unjudged[whole:]


def sample_bytes(sample_format: str) -> int:
    return np.dtype(_FORMATS[sample_format][0]).itemsize


def true_format(stretches: Sequence[bytes], stated: str, sides: int) -> str:
    """The stated format, unless stretches from all over a file agree on another."""
    sounding = [data for data in stretches if len(data) >= _FEWEST_BYTES and len(set(data)) > 4]
    votes = Counter(_likeliest(data, stated, stated, sides) for data in sounding)
    del votes[stated]
    [(other, count)] = votes.most_common(1) or [(stated, 0)]
    # A pause is smooth in several formats, and so says nothing for the stated one.
    return other if count >= max(2, len(sounding) / 3) else stated


def _samples(data: bytes, sample_format: str) -> Samples:
    kind, silence, full_scale = _FORMATS[sample_format]
    with np.errstate(all="ignore"):
        raw = np.frombuffer(data, kind).astype(np.float32)
        return (raw - np.float32(silence)) / np.float32(full_scale)


def _likeliest(data: bytes, current: str, usual: str, sides: int) -> str:
    """The current format, unless it makes noise of what another makes sound of."""
    if (as_it_is := _roughness(data, current, sides)) < _NOISE:
        is_usual = current != usual and _roughness(data, usual, sides) < 0.7 * as_it_is
        return usual if is_usual else current
    if _is_clipped(data, "s16le") or _is_clipped(data, current):
        return current  # Clipped noise is smooth with its bytes swapped.
    roughness = {name: _roughness(data, name, sides) for name in _FORMATS}
    if roughness["f32le"] < np.inf:
        return "f32le"
    # Sixteen-bit samples read as 32 are only every other one, so that reading must do far better.
    roughness["s32le"] *= 2
    best = min(roughness, key=roughness.__getitem__)
    return best if roughness[best] < 0.3 * min(roughness[current], 1) else current


def _is_clipped(data: bytes, sample_format: str) -> bool:
    sizes = np.abs(_samples(data, sample_format))
    if sample_format == "u8":  # The high bytes of quiet 16-bit audio look clipped, one at a time.
        return bool(((sizes[1:] > 0.98) & (sizes[:-1] > 0.98)).mean() > _CLIPPED)
    return bool(((sizes > 0.9999) & (sizes <= 1)).mean() > _CLIPPED)


def _roughness(data: bytes, sample_format: str, sides: int) -> float:
    samples = _samples(data, sample_format)
    with np.errstate(all="ignore"):
        sizes = np.abs(samples[samples != 0])
        if sample_format == "f32le" and not ((sizes < 4).all() and (sizes > 1e-30).all()):
            return np.inf
    return float(np.abs(samples[sides:] - samples[:-sides]).mean())
