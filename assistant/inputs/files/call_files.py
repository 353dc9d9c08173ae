"""Gathers the files that a recorder wrote for one call: WAV, raw WAV, M4A and JSON."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import tzinfo
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs import calls
from assistant.inputs.files.file_names import call_stem, read_file_name, short_stem
from assistant.inputs.files.reading import open_audio, read_call_json
from assistant.inputs.files.recording import Recording
from assistant.inputs.names import Names

MEDIA_SUFFIXES = frozenset(
    ".wav .wave .w64 .mp3 .mp2 .m4a .aac .ogg .oga .opus .flac .wma .aif .aiff .au .caf .amr .gsm "
    ".dss .3gp .mp4 .m4v .mov .mkv .mka .webm .avi .wmv .asf .flv .mpg .mpeg .mts".split()
)
SAME_LENGTH_S = 0.5
_LONGEST_CALL_S = 900


@dataclass
class CallFiles:
    stem: str
    audio: list[Path] = field(default_factory=list)
    json: Path | None = None

    @property
    def path(self) -> Path:
        return self.json or self.audio[0]

    def open(self, names: Names, zone: tzinfo | None) -> Recording | None:
        """The call, from the best of its copies. None for an unflagged JSON with no audio."""
        notes = (read_call_json(self.json) if self.json else None) or {}
        copies, errors = [], []
        for path in sorted(self.audio, key=_rank):
            try:
                copies.append(open_audio(path, notes, names, zone, self.stem))
            except FiregroundError as error:
                errors.append(error)
        if copies:
            longest_s = max(copy.duration_s or 0 for copy in copies)
            return next(c for c in copies if (c.duration_s or 0) >= longest_s - SAME_LENGTH_S)
        if errors:
            raise errors[0]
        return self.flags(names, zone)

    def flags(self, names: Names, zone: tzinfo | None) -> Recording | None:
        """The call without its audio, if its JSON flags it as an emergency or as encrypted."""
        if not self.json or not (notes := read_call_json(self.json)):
            return None
        bare = open_audio(self.json, notes, names, zone, self.stem)
        return bare if bare.source.emergency or bare.source.encrypted else None


def _rank(path: Path) -> tuple[bool, bool, str]:
    return path.suffix.lower() != ".wav", path.stem.endswith(".raw"), path.name


def is_json(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def group_calls(paths: Iterable[Path]) -> list[CallFiles]:
    """Files are copies of one call only if a recorder named them or left its JSON beside them:
    `drill.wav` and `drill.mp3` are two recordings."""
    by_stem: dict[Path, CallFiles] = {}
    for path in sorted(paths):
        files = by_stem.setdefault(path.parent / call_stem(path), CallFiles(call_stem(path)))
        if is_json(path):
            files.json = path
        else:
            files.audio.append(path)

    by_second: dict[Path, list[CallFiles]] = defaultdict(list)
    groups = []
    for key, files in by_stem.items():
        if short := short_stem(files.stem):
            by_second[key.parent / short].append(files)
        elif files.json and read_call_json(files.json):
            groups.append(files)
        else:
            groups += [CallFiles(files.stem, [path]) for path in files.audio]
    for key, same_second in by_second.items():
        full = [files for files in same_second if files.stem != key.name]
        if full and key in by_stem:
            # An older recorder's M4A has no frequency in its name.
            owner = next((files for files in full if not files.audio), full[0])
            owner.audio += by_stem[key].audio
            owner.json = owner.json or by_stem[key].json
        groups += full or same_second
    return groups


def is_key_up_copy(files: CallFiles, neighbours: Iterable[CallFiles]) -> bool:
    """With `transmissionArchive` on, Trunk Recorder saves each key-up again beside its call."""
    if files.json or not files.audio or "-call_" in files.stem or not short_stem(files.stem):
        return False
    own = read_file_name(files.audio[0], None)
    for call in neighbours:
        if not (call.json and call.audio and call.json.parent == files.audio[0].parent):
            continue
        named = read_file_name(call.json, None)
        if (named.talkgroup or own.talkgroup, named.hertz or own.hertz) != (
            own.talkgroup,
            own.hertz,
        ):
            continue
        if not own.epoch_s or abs(own.epoch_s - (named.epoch_s or own.epoch_s)) > _LONGEST_CALL_S:
            continue
        notes = read_call_json(call.json) or {}
        listed = notes.get("srcList")
        if calls.identifier(notes.get("talkgroup")) == own.talkgroup and isinstance(listed, list):
            times_s = (calls.epoch_s(one.get("time")) for one in listed if isinstance(one, dict))
            if int(own.epoch_s) in (int(time_s) for time_s in times_s if time_s):
                return True
    return False
