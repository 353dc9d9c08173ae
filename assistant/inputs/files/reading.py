"""Opens one file as a recording."""

import json
import os
from collections.abc import Mapping
from dataclasses import replace
from datetime import tzinfo
from pathlib import Path
from typing import Any

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Source
from assistant.inputs import calls
from assistant.inputs.audio import audio_file
from assistant.inputs.channels.directory import Talkgroup
from assistant.inputs.files.file_names import FileName, call_stem, read_file_name, short_stem
from assistant.inputs.files.file_tags import with_tags
from assistant.inputs.files.recording import Recording
from assistant.inputs.names import Names
from assistant.inputs.text_file import read_text
from assistant.inputs.transcripts.typed import read_transcript

_SAMPLED_BYTES = 65_536
_LARGEST_JSON_BYTES = 1_000_000
_WRITTEN_WITHIN_S = 2 * 86_400


def read_call_json(path: Path) -> dict[str, Any] | None:
    """Trunk Recorder's notes on a call; None for any other JSON, or one that is half written."""
    try:
        small = path.stat().st_size <= _LARGEST_JSON_BYTES
        notes = json.loads(read_text(path), strict=False) if small else None
    except (FiregroundError, OSError, ValueError, RecursionError):
        return None
    is_call = isinstance(notes, dict) and ("talkgroup" in notes or "emergency" in notes)
    return notes if is_call else None


def open_audio(
    path: Path, notes: Mapping[str, Any], names: Names, zone: tzinfo | None, stem: str = ""
) -> Recording:
    """`notes` is the call's JSON, if any, and `stem` the name that its files share.

    Given the JSON itself as `path`, it is the call's flags with no audio.
    """
    name, named = printable(path.name), read_file_name(path, zone)
    flag_only, length_s = bool(notes) and path.suffix.lower() == ".json", 0.0
    if not flag_only:
        stated_s, tags = audio_file.describe(path, name)
        length_s = stated_s or sum(map(len, audio_file.decode_blocks(path, name))) / RATE_HZ
        named = named if notes else with_tags(named, tags, path, zone)
    speed = _speed(notes, length_s)
    epoch_s = calls.epoch_s(notes.get("start_time_ms")) or calls.epoch_s(notes.get("start_time"))
    epochs_s = [epoch_s] if epoch_s else _named_epochs_s(named, path, length_s)
    epoch_s = next(iter(epochs_s), None)
    listed = notes.get("srcList")
    radios = listed if isinstance(listed, list) else [{"src": named.radio, "tag": named.unit}]
    talkgroup, stem = _talkgroup(notes, named, names), stem or call_stem(path)
    if notes or short_stem(stem):
        number = calls.identifier(notes.get("talkgroup")) or named.talkgroup
        ref = calls.make_ref(stem, number, int(epoch_s or 0), *["flag"] * flag_only)
    else:
        ref = _content_ref(path)
    source = Source(
        ref=ref,
        name=name,
        channel=printable(named.channel),
        epoch_s=epoch_s or 0.0,
        speakers=calls.speakers_of(radios, names),
        emergency=any(
            isinstance(entry, Mapping) and calls.flag(entry.get("emergency"))
            for entry in (notes, *radios)
        ),
        # The flag is often set by one bad frame, or for a channel that only may be encrypted.
        encrypted=flag_only and calls.flag(notes.get("encrypted")),
    )
    patched = notes.get("patched_talkgroups", list(named.patched))
    recording = Recording(
        source=source,
        path=path,
        dated=epoch_s is not None,
        duration_s=length_s / speed,
        pauses=calls.pauses_of(radios, epoch_s),
        notes=(f"{name}: its header states the wrong sample rate, which was put right.",)
        * (speed != 1),
        named=replace(named, is_call=named.is_call or bool(notes)),
        other_epochs_s=tuple(epochs_s[1:]),
        talkgroup=talkgroup,
        patched=tuple(calls.patched_with(patched, talkgroup.system)) if talkgroup else (),
        flag_only=flag_only,
        speed=speed,
    )
    return on_its_channel(recording, names)


def on_its_channel(recording: Recording, names: Names) -> Recording:
    """Under the name that its talkgroup has by now."""
    if recording.talkgroup is None:
        return recording
    source = recording.source
    key_up = calls.first_key_up(source.speakers, source.epoch_s)
    channels = names.channels(recording.talkgroup, recording.patched, key_up)
    return replace(recording, source=replace(source, channel=channels.own), channels=channels)


def open_typed(path: Path, zone: tzinfo | None) -> Recording:
    transcript, named = read_transcript(path, zone), read_file_name(transcribed_path(path), zone)
    epochs_s = [] if transcript.time_of_day_s is not None else _named_epochs_s(named, path, 0)
    if transcript.epoch_s is not None:
        epochs_s = [transcript.epoch_s, *transcript.other_epochs_s]
    source = Source(
        ref=_content_ref(path),
        name=printable(path.name),
        channel=printable(named.channel),
        epoch_s=next(iter(epochs_s), 0.0),
    )
    return Recording(
        source=source,
        path=path,
        dated=bool(epochs_s),
        duration_s=transcript.lines[-1].start_s if transcript.lines else 0.0,
        transcript=transcript,
        notes=tuple(f"{source.name}: {note}" for note in transcript.notes),
        named=named,
        other_epochs_s=tuple(epochs_s[1:]),
    )


def transcribed_path(path: Path) -> Path:
    """`tac1.wav.srt` and `tac1.en.vtt` are named for `tac1`."""
    inner = Path(path.stem)
    known = inner.suffix.lower() in (
        ".en",
        ".eng",
        ".en-us",
        ".wav",
        ".mp3",
        ".m4a",
        ".ogg",
        ".flac",
        ".mp4",
    )
    return path.with_name(inner.stem + path.suffix) if known else path


def _talkgroup(notes: Mapping[str, Any], named: FileName, names: Names) -> Talkgroup | None:
    system = calls.label(notes.get("short_name")) or printable(named.system)
    tag = calls.tag(notes.get("talkgroup_tag")) or calls.tag(named.tag)
    tag = tag or calls.tag(notes.get("talkgroup_description"))
    number = calls.identifier(notes.get("talkgroup")) or named.talkgroup
    if number and number.strip("0"):
        return Talkgroup(number.lstrip("0"), system, tag, calls.tag(notes.get("talkgroup_group")))
    if notes or named.hertz:
        return calls.unnumbered(notes.get("freq") or named.hertz, system, tag)
    last_word = named.channel.rpartition("_")[2]
    is_id = last_word.isdigit() and (last_word == named.channel or len(last_word) >= 8)
    words = [word for word in named.channel.split("_") if word.isdigit() and len(word) >= 3]
    listed = list(filter(names.listed, [last_word] if is_id else words))
    return Talkgroup(listed[0]) if len(listed) == 1 else None


def _named_epochs_s(named: FileName, path: Path, length_s: float) -> list[float]:
    """One, where the name is plain or the file's own time shows which is meant."""
    if named.epoch_s is None:
        return []
    before_s = length_s if named.marks_end else 0
    epochs_s = [epoch_s - before_s for epoch_s in (named.epoch_s, *named.other_epochs_s)]
    try:
        begun_s = path.stat().st_mtime - length_s
    except OSError:
        return epochs_s
    nearest_s, *others_s = sorted(epochs_s, key=lambda epoch_s: abs(epoch_s - begun_s))
    within_s = min([_WRITTEN_WITHIN_S, *(abs(other_s - nearest_s) / 4 for other_s in others_s)])
    return [nearest_s] if abs(nearest_s - begun_s) <= within_s else epochs_s


def _speed(notes: Mapping[str, Any], length_s: float) -> float:
    """Trunk Recorder times a call by the clock, so its JSON shows a header that is wrong."""
    exact_s = (calls.number(notes.get("call_length_ms")) or 0) / 1000
    stated_s = exact_s or calls.number(notes.get("call_length")) or 0
    # A half may also be a file that is cut short, so only a slow one is put right.
    for speed in (2.0, 3.0, 6.0):
        if stated_s >= 2 and abs(length_s / speed - stated_s) <= (0.2 if exact_s else 0.5):
            return speed
    return 1.0


def _content_ref(path: Path) -> str:
    try:
        with path.open("rb") as file:
            head = file.read(_SAMPLED_BYTES)
            size = file.seek(0, os.SEEK_END)
            file.seek(size // 2)
            return calls.make_ref(path.name, size, head, file.read(_SAMPLED_BYTES))
    except OSError as error:
        raise FiregroundError(f"{path.name}: cannot be read ({error.strerror}).") from error


def printable(name: str) -> str:
    """A name from an old Windows disk is not UTF-8, and so could be neither shown nor stored."""
    try:
        return os.fsencode(name).decode()
    except UnicodeError:
        return name.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
