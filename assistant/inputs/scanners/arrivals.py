"""Decides when a call that a recorder is writing into a folder is whole."""

import logging
import math
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from datetime import tzinfo
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs.audio.audio_file import NoAudioError, is_unfinished
from assistant.inputs.audio.silence import SilentCalls, silent_calls_fault
from assistant.inputs.calls import make_ref
from assistant.inputs.files.call_files import (
    MEDIA_SUFFIXES,
    CallFiles,
    group_calls,
    is_json,
    is_key_up_copy,
)
from assistant.inputs.files.file_names import call_stem, is_call_name, short_stem
from assistant.inputs.files.reading import read_call_json
from assistant.inputs.files.recording import Recording
from assistant.inputs.names import Names
from assistant.inputs.scanners.folder_scan import FolderScan
from assistant.inputs.scanners.growth import Growth
from assistant.inputs.scanners.pieces import next_piece

_SETTLED_S = 0.5
_JSON_WAIT_S = 2.0
_ABANDONED_S = 8.0
_WATCHED_S = 300.0
_GROWING_AFTER_S = 1.0
_BETWEEN_WRITES_S = 4.0
_PIECE_EVERY_S = 0.5
_WORD_S = 0.8

_log = logging.getLogger(__name__)


@dataclass
class _File:
    changed_s: float
    since_s: float
    """When the run of writes that is still going on began."""
    stamp: tuple[int, int] | None = None
    dealt_with: bool = False
    cut_s: float = -math.inf
    """When a piece was last looked for."""
    may_end_mid_word: bool = False
    predates_start: bool = False

    @property
    def is_growing(self) -> bool:
        return self.changed_s - self.since_s >= _GROWING_AFTER_S


class Arrivals:
    def __init__(
        self,
        scan: FolderScan,
        names: Names,
        zone: tzinfo | None,
        growth: Growth | None = None,
        catch_up_s: float = math.inf,
    ) -> None:
        self._scan, self._names, self._zone = scan, names, zone
        self._growth, self._catch_up_s = growth or Growth(), catch_up_s
        self._files: dict[Path, _File] = {}
        self._has_polled = False
        self._empty = SilentCalls()

    def poll(self, now_s: float) -> Iterator[Recording | FiregroundError]:
        """Calls that are ready, and files that never will be. A call counts as given only once
        the caller asks for the next, so one that could not be stored comes again."""
        for path in (*self._scan.new_files(), *self._growth.changed()):
            if (_is_media(path) or is_json(path)) and path not in self._files:
                self._files[path] = _File(now_s, now_s, predates_start=not self._has_polled)
        self._has_polled = True
        old_files = filter(_is_media, self._scan.old_files())
        self._growth.follow(path for path in old_files if not is_call_name(call_stem(path)))
        for path in self._note_changes(now_s):
            stem = short_stem(call_stem(path))
            if stem and not is_json(path) and not self._has_other_copy(path, stem):
                yield FiregroundError(
                    f"{path.name}: deleted before it could be heard. Turn on 'audioArchive'."
                )
        for call in self._calls_in_hand():
            paths = filter(None, [*call.audio, call.json])
            files = {path: self._files[path] for path in paths if path in self._files}
            if all(file.dealt_with for file in files.values()):
                continue
            quiet_s = min(now_s - file.changed_s for file in files.values())
            try:
                if not (yield from self._give(call, files, quiet_s, now_s)):
                    continue
            except FiregroundError as error:
                yield from self._flags(call)
                if quiet_s < _ABANDONED_S:
                    continue
                self._note_heard(call, files)
                if isinstance(error, NoAudioError):
                    _log.warning("%s", error)
                    if self._empty.is_deaf("", silent=True, length_s=None):
                        yield FiregroundError(silent_calls_fault("in it"))
                else:
                    yield error
            else:
                self._empty.is_deaf("", silent=not call.audio, length_s=0)
            for file in files.values():
                file.dealt_with = True

    def _note_changes(self, now_s: float) -> list[Path]:
        """Returns the files that went away while they were waiting."""
        gone = []
        for path, file in list(self._files.items()):
            try:
                status = path.stat()
            except OSError:
                del self._files[path]
                gone += [] if file.dealt_with or file.cut_s > 0 else [path]
                continue
            if (stamp := (status.st_size, status.st_mtime_ns)) != file.stamp:
                if now_s - file.changed_s > _BETWEEN_WRITES_S:
                    file.since_s = now_s
                elif file.dealt_with:
                    file.may_end_mid_word = True
                file.changed_s, file.stamp, file.dealt_with = now_s, stamp, False
            elif file.dealt_with and now_s - file.changed_s > _WATCHED_S:
                del self._files[path]
        return gone

    def _has_other_copy(self, path: Path, stem: str) -> bool:
        return any(p != path and p.name.startswith(stem) and not is_json(p) for p in self._files)

    def _calls_in_hand(self) -> list[CallFiles]:
        """Each call with a file not yet dealt with, and all its other files, however old."""
        paths = set()
        for path in (path for path, file in self._files.items() if not file.dealt_with):
            stem = call_stem(path)
            paths.update([path, *self._scan.beside(path, short_stem(stem) or stem)])
        return group_calls(path for path in paths if _is_media(path) or is_json(path))

    def _give(
        self, call: CallFiles, files: dict[Path, _File], quiet_s: float, now_s: float
    ) -> Generator[Recording, None, bool]:
        """Gives what is new in the call. True once nothing of it is left to wait for."""
        growing = [file for path, file in files.items() if file.is_growing and not is_json(path)]
        is_being_written = bool(growing) and not call.json and quiet_s < _BETWEEN_WRITES_S
        if is_being_written and now_s - growing[0].cut_s < _PIECE_EVERY_S:
            return False
        if not is_being_written and quiet_s < _SETTLED_S:
            return False
        recording = call.open(self._names, self._zone)
        if recording is None or recording.flag_only:
            yield from self._flags(call)
            return True
        if not is_being_written and not _is_whole(call, recording, quiet_s):
            yield from self._flags(call)
            return False
        if self._is_key_up_copy(call):
            return True
        heard_s = max(map(self._growth.heard_s, call.audio))
        if not (heard_s or is_being_written):
            yield recording
            for file in files.values():
                file.may_end_mid_word = quiet_s >= _ABANDONED_S
            if recording.source.emergency and call.json:
                self._growth.note(call.json, None)
            self._note_heard(call, files)
            return True
        yield from self._flags(call)
        file = files.get(recording.path) or next(iter(files.values()))
        if not heard_s and file.predates_start:
            heard_s = max(0, (recording.duration_s or 0) - self._catch_up_s)
        from_s = max(0, heard_s - _WORD_S * file.may_end_mid_word)
        size = recording.path.stat().st_size
        unflagged = replace(recording, source=replace(recording.source, emergency=False))
        began_s = time.thread_time()
        piece = next_piece(unflagged, from_s, finished=not is_being_written)
        # Finding the end of a day-long file is slow, and must leave time for the rest.
        file.cut_s = now_s + max(0, 4 * (time.thread_time() - began_s) - _PIECE_EVERY_S)
        if piece.to_s > heard_s + 0.1:
            yield from filter(None, [piece.recording])
            file.may_end_mid_word = False
        if piece.to_s > heard_s or piece.is_last:
            self._growth.note(recording.path, size, max(heard_s, piece.to_s))
        if piece.recording or piece.is_last:
            self._growth.save()
        return piece.is_last

    def _flags(self, call: CallFiles) -> Iterator[Recording]:
        """An emergency waits for no audio. An encrypted call is reported only if it has none."""
        if not call.json or self._growth.is_as_noted(call.json):
            return
        bare = call.flags(self._names, self._zone)
        if bare and (bare.source.emergency or not call.audio):
            source = replace(bare.source, encrypted=bare.source.encrypted and not call.audio)
            yield replace(bare, source=replace(source, ref=make_ref(source.ref, source.emergency)))
            self._growth.note(call.json, None)
            self._growth.save()

    def _note_heard(self, call: CallFiles, files: dict[Path, _File]) -> None:
        for path in call.audio:
            if path in files and (stamp := files[path].stamp):
                self._growth.note(path, stamp[0])
        self._growth.save()

    def _is_key_up_copy(self, call: CallFiles) -> bool:
        if call.json or not (stem := short_stem(call.stem)):
            return False
        same_talkgroup = self._scan.beside(call.audio[0], stem.rpartition("-")[0] + "-")
        return is_key_up_copy(call, group_calls(sorted(same_talkgroup)[-200:]))


def _is_media(path: Path) -> bool:
    return path.suffix.lower() in MEDIA_SUFFIXES


def _is_whole(call: CallFiles, recording: Recording, quiet_s: float) -> bool:
    if quiet_s >= _ABANDONED_S:
        return True
    expects_json = call.json is not None or short_stem(call.stem) is not None
    if expects_json and quiet_s < _JSON_WAIT_S and not (call.json and read_call_json(call.json)):
        return False
    return not is_unfinished(recording.path)
