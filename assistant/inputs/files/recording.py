"""One file to be heard, with all that its name, its tags and its recorder's JSON say about it."""

import io
import wave
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import soxr

from assistant.events import RATE_HZ, Samples, Source
from assistant.inputs import calls
from assistant.inputs.audio import audio_file
from assistant.inputs.channels.directory import ChannelNames, Talkgroup
from assistant.inputs.files.file_names import NO_CHANNEL, FileName
from assistant.inputs.transcripts.transcript import Transcript, TypedLine


@dataclass(frozen=True, kw_only=True)
class Recording:
    source: Source
    path: Path
    """For a call with no audio, its JSON."""
    dated: bool = False
    """Its epoch is a real time of day."""
    duration_s: float | None = None
    transcript: Transcript | None = field(default=None, repr=False)
    pauses: tuple[tuple[float, float], ...] = ()
    """Places in the audio, each with all the silence that its recorder had left out by then."""
    notes: tuple[str, ...] = ()
    """What had to be guessed about it, for the user."""
    named: FileName = field(default=FileName(channel=NO_CHANNEL), repr=False)
    other_epochs_s: tuple[float, ...] = ()
    """What else its time may mean."""
    talkgroup: Talkgroup | None = None
    patched: tuple[Talkgroup, ...] = ()
    channels: ChannelNames | None = None
    flag_only: bool = False
    """It has no audio to hear, only what its recorder flagged."""
    speed: float = 1.0
    """Its true sample rate, over the one that its header states."""
    beside: Transcript | None = field(default=None, repr=False)
    """Another tool's transcript of this same audio."""
    has_twin: bool = False
    """It has no time of its own, and starts with a file that may be its copy."""
    from_s: float = 0.0
    """Where the part that is still to be heard begins."""
    samples: Samples | None = field(default=None, repr=False, compare=False)
    """That part, if the file has grown and it was cut from it."""

    @property
    def typed(self) -> bool:
        return self.transcript is not None

    @property
    def has_audio(self) -> bool:
        return not (self.typed or self.flag_only or self.source.encrypted)

    @property
    def time_of_day_s(self) -> float | None:
        return self.transcript.time_of_day_s if self.transcript else self.named.time_of_day_s

    def left_out_s(self, start_s: float) -> float:
        """How far the shared clock is ahead of the audio for a transmission that starts there."""
        return calls.left_out_s(self.pauses, start_s)

    def blocks(self) -> Iterator[Samples]:
        if self.samples is not None:
            yield self.samples
        elif self.has_audio:
            blocks = audio_file.decode_blocks(self.path, self.source.name)
            yield from blocks if self.speed == 1 else _at_speed(blocks, self.speed)

    def lines(self) -> list[TypedLine]:
        return self.transcript.lines if self.transcript else []

    def audio_bytes(self) -> bytes:
        """What is to be heard, as a file."""
        if self.samples is None and self.speed == 1:
            return self.path.read_bytes() if self.has_audio else b""
        with wave.open(file := io.BytesIO(), "wb") as writer:
            writer.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
            for block in self.blocks():
                writer.writeframes((block.clip(-1, 1) * 32767).astype("<i2").tobytes())
        return file.getvalue()


def _at_speed(blocks: Iterator[Samples], speed: float) -> Iterator[Samples]:
    resampler = soxr.ResampleStream(RATE_HZ * speed, RATE_HZ, 1)
    yield from (block for block in map(resampler.resample_chunk, blocks) if len(block))
    yield resampler.resample_chunk(np.zeros(0, np.float32), True)
