"""Each transmission's audio, kept as a small Ogg Opus file under the transmission's ref."""

import hashlib
import io
import wave
from collections.abc import Iterator
from pathlib import Path

import av
import numpy as np

from assistant.events import RATE_HZ, Samples
from assistant.record.folder import versioned_folder, write_whole

_VERSION = 1
_BITS_PER_S = 24_000


class AudioStore:
    def __init__(self, data_dir: Path) -> None:
        self._folder = versioned_folder(data_dir / "audio", _VERSION)

    def path(self, ref: str) -> Path:
        # Hashed, so that no ref can name a path and no folder grows huge.
        name = hashlib.sha256(ref.encode(errors="replace")).hexdigest()[:32]
        return self._folder / name[:2] / f"{name}.ogg"

    def put(self, ref: str, samples: Samples, *, durable: bool = False) -> None:
        """Raises OSError when the disk is full."""
        path = self.path(ref)
        path.parent.mkdir(exist_ok=True)
        write_whole(path, opus_bytes(samples), durable=durable)

    def ogg(self, ref: str) -> bytes | None:
        """None if it was never kept, or retention has removed it."""
        try:
            return self.path(ref).read_bytes()
        except FileNotFoundError:
            return None

    def samples(self, ref: str) -> Samples | None:
        if (ogg := self.ogg(ref)) is None:
            return None
        resampler = av.AudioResampler("flt", "mono", RATE_HZ)
        with av.open(io.BytesIO(ogg), "r", format="ogg") as container:
            frames = [*container.decode(audio=0), None]
        blocks = [part.to_ndarray()[0] for frame in frames for part in resampler.resample(frame)]
        return np.concatenate(blocks, dtype=np.float32)

    def delete(self, ref: str) -> None:
        self.path(ref).unlink(missing_ok=True)

    def files(self) -> Iterator[Path]:
        return self._folder.glob("*/*")


def opus_bytes(samples: Samples) -> bytes:
    buffer = io.BytesIO()
    # The lowest effort is several times faster, and radio speech does not show the difference.
    options = {"application": "voip", "compression_level": "0"}
    with av.open(buffer, "w", format="ogg") as container:
        stream = container.add_stream("libopus", rate=RATE_HZ, layout="mono", options=options)
        stream.bit_rate = _BITS_PER_S
        padded = np.pad(np.clip(samples, -1, 1), (0, max(0, RATE_HZ // 50 - len(samples))))
        frame = av.AudioFrame.from_ndarray(padded.astype(np.float32)[None], "flt", "mono")
        frame.sample_rate = RATE_HZ
        frame.pts = 0
        container.mux(stream.encode(frame) + stream.encode(None))
    return buffer.getvalue()


def pcm_bytes(samples: Samples) -> bytes:
    """Signed 16-bit, little-endian."""
    return (np.clip(samples, -1, 1) * 32767).round().astype("<i2").tobytes()


def pcm_samples(pcm: bytes) -> Samples:
    return np.frombuffer(pcm, "<i2").astype(np.float32) / np.float32(32767)


def wav_bytes(samples: Samples) -> bytes:
    buffer = io.BytesIO()
    with wave.open(buffer, "wb") as file:
        file.setnchannels(1)
        file.setsampwidth(2)
        file.setframerate(RATE_HZ)
        file.writeframes(pcm_bytes(samples))
    return buffer.getvalue()
