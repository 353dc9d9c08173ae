"""Finds the recordings in the files and folders that a user names."""

import os
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import tzinfo
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs.channels.directory import Directory
from assistant.inputs.files.call_files import (
    MEDIA_SUFFIXES,
    CallFiles,
    group_calls,
    is_json,
    is_key_up_copy,
)
from assistant.inputs.files.file_names import call_stem, short_stem
from assistant.inputs.files.placing import on_their_channels
from assistant.inputs.files.reading import open_audio, open_typed, read_call_json, transcribed_path
from assistant.inputs.files.recorder_clocks import with_clocks_compared
from assistant.inputs.files.recording import Recording
from assistant.inputs.files.shared_clock import Start, on_shared_clock, read_zone
from assistant.inputs.files.time_doubts import with_bare_times_read, with_times_settled
from assistant.inputs.names import Names
from assistant.inputs.transcripts.typed import TypedLine, looks_like_transcript

__all__ = ["Recording", "TypedLine", "find_recordings"]

_TYPED_SUFFIXES = (".json", ".vtt", ".srt", ".sbv", ".tsv", ".csv", ".txt")
"""Of one transcript saved in several ways, the earliest here is read."""


def find_recordings(
    paths: Iterable[Path | str],
    names: Names | None = None,
    start: Start = None,
    zone: tzinfo | str | None = None,
    apart: bool = False,
) -> tuple[list[Recording], list[FiregroundError]]:
    """The recordings on one clock, sorted by epoch, and an error for each file that is bad.

    With `apart`, each is to be an incident of its own, so a transcript is not joined to its audio.
    """
    names, zone = replace(names or Names(), directory=Directory()), read_zone(zone)
    errors: list[FiregroundError] = []
    given = [Path(os.path.abspath(path)) for path in paths]  # noqa: PTH100 - keeps a link's name
    files = {file for path in given for file in _files_in(path, errors)}
    media = {file for file in files if file.suffix.lower() in MEDIA_SUFFIXES}
    call_jsons = {file for file in files if is_json(file) and not _is_transcript(file)}
    found = _open_calls(media | call_jsons, set(given), names, zone, errors)

    unread: dict[Path, FiregroundError] = {}
    for path in sorted(files - media - call_jsons):
        try:
            found += filter(None, [_open_by_content(path, path in given, names, zone)])
        except FiregroundError as error:
            unread[path] = error
    # Whisper's plain text has no times, and is no loss beside the same words with them.
    transcribed = {_subject(recording.path) for recording in found if recording.typed}
    errors += [error for path, error in unread.items() if _subject(path) not in transcribed]

    if not found and not errors:
        errors += [FiregroundError(f"{path.name}: {_why_nothing(path)}") for path in given]
    found = found if apart else _transcripts_once(found)
    found.sort(key=lambda recording: _natural(recording.path))
    found = on_their_channels(found if start else with_bare_times_read(found, zone), names)
    found = with_clocks_compared(with_times_settled(found, zone))
    return on_shared_clock(_with_distinct_refs(found), start, zone), errors


def _is_transcript(json: Path) -> bool:
    """A call's JSON stays one when another program has added its words to it."""
    return "start_time" not in (read_call_json(json) or {}) and looks_like_transcript(json)


def _open_calls(
    files: set[Path],
    named: set[Path],
    names: Names,
    zone: tzinfo | None,
    errors: list[FiregroundError],
) -> list[Recording]:
    sidecars = {json for file in files & named for json in _json_beside(file)}
    calls, found = group_calls(files | sidecars), []
    # A day's folder holds thousands, and a key-up's call began no later than it did.
    recent: deque[CallFiles] = deque(maxlen=50)
    for call in sorted(
        calls, key=lambda call: (call.path.parent, short_stem(call.stem) or "", not call.json)
    ):
        if call.json:
            recent.append(call)
        if not (call.audio or call.json in files) or is_key_up_copy(call, recent):
            continue
        try:
            recording = call.open(names, zone)
        except FiregroundError as error:
            errors.append(error)
            recording = call.flags(names, zone)
        found += [recording] if recording else []
    return found


def _subject(path: Path) -> Path:
    return transcribed_path(path).with_suffix("")


def _transcripts_once(found: list[Recording]) -> list[Recording]:
    """Joins a transcript to the audio that it is named for, and drops its other formats."""
    kept = [recording for recording in found if not recording.typed]
    audio = {r.path.with_suffix(""): at for at, r in enumerate(kept) if r.has_audio}
    read: set[tuple[Path, str]] = set()
    order = {suffix: rank for rank, suffix in enumerate(_TYPED_SUFFIXES)}
    typed = (recording for recording in found if recording.typed)
    for recording in sorted(typed, key=lambda r: order.get(r.path.suffix.lower(), len(order))):
        subject = _subject(recording.path)
        words = re.sub(r"\W", "", "".join(line.text for line in recording.lines()))
        if (at := audio.get(subject)) is not None and not kept[at].beside:
            note = (
                f"{recording.source.name}: taken as a transcript of {kept[at].source.name}. "
                "Only its lines that the audio lacks are used."
            )
            kept[at] = replace(kept[at], beside=recording.transcript, notes=(*kept[at].notes, note))
        elif at is None and (subject, words) not in read:
            kept.append(recording)
        read.add((subject, words))
    return kept


def _files_in(path: Path, errors: list[FiregroundError]) -> Iterator[Path]:
    def report(error: OSError) -> None:
        errors.append(FiregroundError(f"{error.filename}: cannot be read ({error.strerror})."))

    try:
        if path.is_file():
            yield path
        elif path.is_dir():
            for folder, folders, files in os.walk(path, onerror=report):
                folders[:] = [name for name in folders if not name.startswith(".")]
                visible = (Path(folder, name) for name in files if not name.startswith("."))
                yield from (file for file in visible if file.is_file() or not file.exists())
        elif path.exists():
            errors.append(FiregroundError(f"{path}: a pipe or device. Save it to a file first."))
        else:
            errors.append(FiregroundError(f"{path}: no such file or folder. Check its name."))
    except OSError as error:
        report(error)


def _json_beside(path: Path) -> list[Path]:
    own = path.with_name(f"{call_stem(path)}.json")
    if own.is_file():
        return [own]
    is_older_m4a = re.fullmatch(r"\d+-\d{10}", path.stem)
    return list(path.parent.glob(f"{path.stem}_*.json")) if is_older_m4a else []


def _open_by_content(
    path: Path, named: bool, names: Names, zone: tzinfo | None
) -> Recording | None:
    """A file with no audio extension. One merely found in a folder may be anything at all."""
    try:
        return open_audio(path, {}, names, zone)
    except FiregroundError:
        typed_suffix = path.suffix.lower() in _TYPED_SUFFIXES
        is_subtitles = path.suffix.lower() in (".srt", ".vtt")
        if (
            is_subtitles
            or (named and typed_suffix)
            or ((named or typed_suffix) and looks_like_transcript(path))
        ):
            return open_typed(path, zone)
        if named:
            raise
        return None


def _why_nothing(path: Path) -> str:
    if path.is_dir():
        return "no recordings or typed transcripts in this folder."
    if read_call_json(path):
        return "this is a call's JSON. Give its audio, or the whole folder."
    return "not audio or a typed transcript."


def _natural(path: Path) -> list[list[str | int]]:
    """Sorts part2 before part10."""
    return [
        [int(run) if n % 2 else run for n, run in enumerate(re.split(r"([0-9]+)", part.casefold()))]
        for part in path.parts
    ]


def _with_distinct_refs(recordings: list[Recording]) -> list[Recording]:
    """Copies of one file in two folders are both heard, and their events must not collide."""
    seen: Counter[str] = Counter()
    distinct = []
    for recording in recordings:
        source = recording.source
        seen[source.ref] += 1
        ref = source.ref if seen[source.ref] == 1 else f"{source.ref}-{seen[source.ref]}"
        distinct.append(replace(recording, source=replace(source, ref=ref)))
    return distinct
