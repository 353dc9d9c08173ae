"""Turns an open media container, whether a file or a stream, into blocks at the pipeline's rate."""

from collections.abc import Iterable, Iterator

import av
import numpy as np
from av.audio.stream import AudioStream
from av.container import InputContainer
from av.packet import Packet
from numpy.typing import NDArray

from assistant.events import RATE_HZ

MEDIA_FORMATS = (
    "wav,w64,mp3,aac,loas,mov,ogg,flac,asf,xwma,matroska,avi,flv,mpeg,mpegts,aiff,au,caf,amr,amrnb,"
    "amrwb,gsm,ac3,eac3,wv,ape,dss,voc,nistsphere"
)
"""Formats that hold their own sound. Playlists and scripts, which name other files, are not."""

RATES_HZ = range(4000, 768_001)
"""Any other is damage. The resampler would take minutes over a rate of many millions."""

_LOUDEST = 1e5
"""Some programs write floats on the scale of 16-bit samples."""

Sides = NDArray[np.float32]
"""Audio at `RATE_HZ`, with one column for each side."""


class Decoder:
    def __init__(
        self,
        container: InputContainer,
        block_s: float,
        packets: "Iterable[Packet[AudioStream]] | None" = None,
    ) -> None:
        self._packets = packets or container.demux(container.streams.audio[0])
        self._block_samples = round(block_s * RATE_HZ)
        self.damaged_s = 0.0
        """How much could not be decoded. Silence stands in for it, so that later times hold."""

    def blocks(self) -> Iterator[Sides]:
        resampler = None
        shape = None
        for frame in self._frames():
            # Files joined end to end, and streams, change rate or sides on the way.
            frame_shape = (frame.sample_rate, frame.format.name, frame.layout.name)
            if frame.sample_rate not in RATES_HZ:
                self.damaged_s += frame.samples / RATE_HZ
                continue
            if resampler is None or frame_shape != shape:
                if resampler:
                    yield from map(_sides, resampler.resample(None))
                resampler = av.AudioResampler("flt", None, RATE_HZ, self._block_samples)
                shape = frame_shape
            frame.pts = None
            yield from map(_sides, resampler.resample(frame))
        if resampler:
            yield from map(_sides, resampler.resample(None))

    def _frames(self) -> Iterator[av.AudioFrame]:
        last = None
        for packet in self._packets:
            try:
                frames = packet.decode()
            except av.FFmpegError:
                frames = [_silence_like(last)] if last else []
                self.damaged_s += last.samples / last.sample_rate if last else 0
            for last in frames:
                yield last


def _silence_like(frame: av.AudioFrame) -> av.AudioFrame:
    silence = av.AudioFrame(frame.format.name, frame.layout, frame.samples)
    silence.sample_rate = frame.sample_rate
    for plane in silence.planes:
        plane.update((b"\x80" if frame.format.bits == 8 else b"\0") * plane.buffer_size)
    return silence


def _sides(frame: av.AudioFrame) -> Sides:
    block = np.asarray(frame.to_ndarray(), np.float32).reshape(frame.samples, -1)
    # One NaN or huge value in a float file would poison every filter after it.
    sane = np.abs(block) < _LOUDEST
    return block if sane.all() else np.where(sane, block, np.float32(0))
