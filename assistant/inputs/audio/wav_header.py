"""Finds how much audio a WAV file really holds, whatever its header claims."""

import struct
from dataclasses import dataclass
from typing import IO, NamedTuple

from assistant.inputs.audio.sample_formats import SampleFormat, sample_bytes, true_format

_MOST_CHUNKS = 64
_EXTENSIBLE = 0xFFFE
_FORMATS: dict[tuple[int, int], SampleFormat] = {
    (1, 8): "u8",
    (1, 16): "s16le",
    (1, 32): "s32le",
    (3, 32): "f32le",
}
_STRETCHES, _STRETCH_BYTES = 12, 2048


class Pcm(NamedTuple):
    sample_format: SampleFormat
    rate_hz: int
    sides: int


@dataclass(frozen=True)
class WavExtent:
    duration_s: float
    finished: bool
    """The header's length is the real one. A recorder that died, or is still writing, leaves
    zero there, or the length at its last flush, or the largest that fits."""
    audio_bytes: range = range(0)
    pcm: Pcm | None = None


def is_wav(head: bytes) -> bool:
    return head[:4] == b"RIFF" and b"WAVE".startswith(head[8:12])


def stated_pcm(fmt: bytes) -> Pcm | None:
    """What the body of a `fmt ` chunk states, if that is plain samples."""
    if len(fmt) < 16:
        return None
    coding, sides, rate_hz, bits = struct.unpack_from("<HHI6xH", fmt)
    if coding == _EXTENSIBLE:
        coding = int.from_bytes(fmt[24:26], "little")
    sample_format = _FORMATS.get((coding, bits))
    is_sane = 1 <= sides <= 32 and 4000 <= rate_hz <= 384_000
    return Pcm(sample_format, rate_hz, sides) if sample_format and is_sane else None


def misstated_format(file: IO[bytes], wav: WavExtent) -> str | None:
    """The samples' true format, if the header's makes noise of them."""
    if wav.pcm is None:
        return None
    stretches = []
    for number in range(_STRETCHES):
        offset = len(wav.audio_bytes) * number // _STRETCHES // 4 * 4
        file.seek(wav.audio_bytes.start + offset)
        data = file.read(min(_STRETCH_BYTES, len(wav.audio_bytes) - offset))
        stretches.append(data[: len(data) // 4 * 4])
    found = true_format(stretches, wav.pcm.sample_format, wav.pcm.sides)
    return None if found == wav.pcm.sample_format else found


def measure_wav(file: IO[bytes], size: int) -> WavExtent | None:
    """None if the file ends, or stops making sense, before its audio starts."""
    position, bytes_per_s, pcm = 12, 0, None
    for _ in range(_MOST_CHUNKS):
        file.seek(position)
        chunk = file.read(34)
        if len(chunk) < 8:
            return None
        tag, length = struct.unpack_from("<4sI", chunk)
        position += 8
        if tag == b"fmt " and len(chunk) >= 20:
            (bytes_per_s,) = struct.unpack_from("<I", chunk, 16)
            if pcm := stated_pcm(chunk[8:]):  # The decoder too goes by the rate, not by this sum.
                bytes_per_s = pcm.rate_hz * pcm.sides * sample_bytes(pcm.sample_format)
        elif tag == b"data":
            finished = _only_tags_follow(file, position + length, size)
            audio = range(position, position + length if finished else size)
            return WavExtent(len(audio) / (bytes_per_s or 1), finished, audio, pcm)
        position += length + length % 2
    return None


def _only_tags_follow(file: IO[bytes], end: int, size: int) -> bool:
    if end + 8 > size:
        return end <= size
    for start in (end, end + 1):  # Writers disagree on the pad byte.
        file.seek(start)
        tag, length = struct.unpack("<4sI", file.read(8).ljust(8, b"\xff"))
        if tag[:3] in (b"ID3", b"TAG") or (tag.strip().isalnum() and start + 8 + length <= size):
            return True
    return False
