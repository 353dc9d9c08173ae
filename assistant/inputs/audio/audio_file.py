"""Reads any audio or video file, judged by its content, in small blocks."""

import os
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import IO

import av
from av.container import InputContainer

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Samples
from assistant.inputs.audio.decoding import MEDIA_FORMATS, RATES_HZ, Decoder
from assistant.inputs.audio.sample_formats import sample_bytes
from assistant.inputs.audio.sides import SideMixer
from assistant.inputs.audio.wav_header import WavExtent, is_wav, measure_wav, misstated_format

BLOCK_S = 0.5
_HARMLESS_DAMAGE_S = 1.0
_WORTH_SEEKING_S = 30.0


class NoAudioError(FiregroundError):
    """The file is empty or only a header, so no sound was lost with it."""


def decode_blocks(
    file: Path | str | IO[bytes], name: str, from_s: float = 0.0
) -> Generator[Samples, None, None]:
    """All that can be heard of the file. Damage is raised after the audio around it is given."""
    with _opened(file, name) as (container, _):
        unwanted = round((from_s - _skip_towards(container, from_s)) * RATE_HZ)
        decoder, mixer, heard = Decoder(container, BLOCK_S), SideMixer(), from_s > 0
        for block in decoder.blocks():
            heard = True
            if len(block) > unwanted:
                yield mixer.mix(block[max(0, unwanted) :])
            else:
                decoder.damaged_s = 0
            unwanted -= len(block)
    if not heard:
        raise FiregroundError(f"{name}: no audio in it can be decoded. Was it cut short?")
    if decoder.damaged_s > _HARMLESS_DAMAGE_S:
        raise FiregroundError(
            f"{name}: {decoder.damaged_s:.0f} s of it are damaged and were not heard. "
            "Is there another copy?"
        )


def _skip_towards(container: InputContainer, from_s: float) -> float:
    """Where it got to. Only formats whose times rise to the end are trusted to seek."""
    if from_s < _WORTH_SEEKING_S or container.format.name not in ("wav", "mp3", "aac"):
        return 0.0
    stream = container.streams.audio[0]
    container.seek(round((from_s - 2) * av.time_base))
    packet = next(container.demux(stream))
    if packet.pts is None or packet.time_base is None:
        return from_s  # The file ends before there.
    return float(
        (packet.pts + (packet.duration or 0) - (stream.start_time or 0)) * packet.time_base
    )


def duration_s(file: Path | str | IO[bytes], name: str) -> float | None:
    """The length that the file states, or None. It decodes nothing, and so may be an estimate."""
    return describe(file, name)[0]


def describe(file: Path | str | IO[bytes], name: str) -> tuple[float | None, dict[str, str]]:
    """Its `duration_s`, and its tags under lower-case names."""
    with _opened(file, name) as (container, wav):
        found = container.streams.audio[0].metadata | container.metadata
        tags = {key.lower(): value.strip() for key, value in found.items()}
        if wav and not wav.finished:
            return wav.duration_s, tags
        return (container.duration / av.time_base if container.duration else None), tags


def seconds_within(path: Path, size_bytes: int) -> float:
    """How much audio the file's first `size_bytes` hold."""
    seconds = 0.0
    with _opened(path, path.name) as (container, _):
        for packet in container.demux(container.streams.audio[0]):
            if packet.size and packet.time_base:
                share = min(1, (size_bytes - (packet.pos or 0)) / packet.size)
                if share <= 0:
                    break
                seconds += float((packet.duration or 0) * packet.time_base) * share
    return seconds


def is_unfinished(path: Path) -> bool:
    """Whether the file is plainly half written: a WAV of the wrong length, an MP3 cut mid-frame."""
    with _opened(path, path.name) as (container, wav):
        if container.format.name != "mp3":
            return wav is not None and not wav.finished
        # Frames with the same header have the same size.
        sizes: dict[bytes, int] = {}
        cut = False
        for packet in container.demux(container.streams.audio[0]):
            if packet.size:
                cut = packet.size < sizes.setdefault(bytes(packet)[:3], packet.size)
        return cut


class _Nameless:
    """Hides a file's name from the decoder, which would trust its extension."""

    def __init__(self, file: IO[bytes]) -> None:
        self.read, self.tell, self._file = file.read, file.tell, file

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        try:
            return self._file.seek(offset, whence)
        except (OSError, ValueError, OverflowError):
            return -1  # A damaged header points outside the file.


@contextmanager
def _opened(
    file: Path | str | IO[bytes], name: str
) -> Iterator[tuple[InputContainer, WavExtent | None]]:
    head = b""
    try:
        with ExitStack() as stack:
            if isinstance(file, Path | str):
                file = stack.enter_context(Path(file).open("rb"))
            size = file.seek(0, os.SEEK_END)
            file.seek(0)
            head = file.read(12)
            wav = measure_wav(file, size) if is_wav(head) else None
            _refuse_if_hollow(name, head, size, wav)
            raw = misstated_format(file, wav) if wav else None
            options = {"format_whitelist": MEDIA_FORMATS, "protocol_whitelist": "none"}
            if raw and wav and wav.pcm:
                options = {
                    "sample_rate": str(wav.pcm.rate_hz),
                    "ch_layout": f"{wav.pcm.sides}c",
                    "skip_initial_bytes": str(wav.audio_bytes.start),
                }
                bytes_per_s = wav.pcm.rate_hz * wav.pcm.sides * sample_bytes(raw)
                wav = replace(wav, duration_s=len(wav.audio_bytes) / bytes_per_s)
            elif wav and not wav.finished:
                options["ignore_length"] = "1"
            file.seek(0)
            container = stack.enter_context(
                av.open(
                    _Nameless(file), "r", raw, container_options=options, metadata_errors="replace"
                )
            )
            _refuse_if_mute(name, container)
            yield container, wav
    except av.FFmpegError as error:
        raise FiregroundError(f"{name}: {_cause(head)}") from error
    except OSError as error:
        raise FiregroundError(f"{name}: cannot be read ({error.strerror}).") from error


def _refuse_if_hollow(name: str, head: bytes, size: int, wav: WavExtent | None) -> None:
    if not size:
        raise NoAudioError(f"{name}: the file is empty (0 bytes). Was it still being written?")
    if is_wav(head) and wav is None and size < 100:
        raise NoAudioError(
            f"{name}: the file ends inside its header ({size} bytes). Was it still being written?"
        )
    if wav and not wav.duration_s:
        raise NoAudioError(f"{name}: the file is a header with no audio. Did the recorder stop?")


def _refuse_if_mute(name: str, container: InputContainer) -> None:
    if not container.streams.audio:
        raise FiregroundError(f"{name}: the file has no sound track. Export it with its audio.")
    codec = container.streams.audio[0].codec_context
    if codec is None or codec.sample_rate not in RATES_HZ:
        raise FiregroundError(
            f"{name}: its audio is damaged, or in a coding that cannot be decoded. "
            "Export it again as WAV or MP3."
        )


def _cause(head: bytes) -> str:
    if head[4:8] == b"ftyp":
        return "this MP4 or M4A file is damaged or lacks its index. Was it still being written?"
    if head[:4] in (b"RIFF", b"OggS", b"fLaC") or head[:3] == b"ID3":
        return "the file is damaged or cut short. Was it still being written?"
    return "not audio that can be read. Give a WAV, MP3, M4A, Ogg, Opus, FLAC, WMA or video file."
