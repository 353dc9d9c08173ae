"""Keeps the last hour's fingerprints on disk, so that a restart takes no late copy for new."""

import hashlib
import json
import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import numpy as np

from assistant.hearing.fingerprint import Print
from assistant.hearing.repeats import REMEMBERED, Receiver, Speech
from assistant.record.folder import versioned_folder, write_whole

_VERSION = 1
_KEPT_S = 3600.0


class RecentSpeech:
    """Each file is a line of JSON, then a print. Losing one costs at most a second alarm."""

    def __init__(self, folder: Path) -> None:
        self._folder = versioned_folder(folder, _VERSION)
        self._files = deque(sorted((p.stat().st_mtime, p) for p in self._folder.iterdir()))
        self._forget_the_old()

    def load(self) -> Iterator[Speech]:
        for _, path in self._files:
            with suppress(OSError, ValueError, KeyError, TypeError):
                yield _speech_from(path.read_bytes())

    def keep(self, speech: Speech) -> None:
        sound = speech.sound
        header = {
            "receiver": asdict(speech.receiver),
            "ref": speech.ref,
            "clocks_s": speech.clocks_s,
            "radio": speech.radio,
            "buffered": speech.buffered,
            "sighted": speech.sighted.copy(),
            "sound": sound and {"shape": sound.rows.shape, "clarity_db": sound.clarity_db},
        }
        body = sound.rows.tobytes() + sound.sounding.tobytes() if sound else b""
        name = hashlib.sha256(speech.ref.encode()).hexdigest()[:32]
        path = self._folder / f"{name}.{'print' if sound else 'flag'}"
        write_whole(path, json.dumps(header).encode(), b"\n", body, durable=False)
        self._files.append((time.time(), path))
        self._forget_the_old()

    def _forget_the_old(self) -> None:
        files = self._files
        while files and (len(files) > REMEMBERED or files[0][0] < time.time() - _KEPT_S):
            with suppress(OSError):
                files.popleft()[1].unlink()


def _speech_from(data: bytes) -> Speech:
    line, _, body = data.partition(b"\n")
    header = json.loads(line)
    if sound := header["sound"]:
        count, bands = sound["shape"]
        rows = np.frombuffer(body, np.int8, count * bands).reshape(count, bands)
        sound = Print(rows, np.frombuffer(body, np.bool_, count, rows.size), sound["clarity_db"])
    return Speech(
        receiver=Receiver(**header["receiver"]),
        ref=header["ref"],
        clocks_s=tuple(header["clocks_s"]),
        radio=header["radio"],
        sound=sound,
        buffered=header["buffered"],
        sighted={kind: tuple(strength) for kind, strength in header["sighted"].items()},
        ended=True,
    )
