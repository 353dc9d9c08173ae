"""Keeps the talkgroups that a station has met, in order, so that a restart names them alike."""

import json
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from assistant.errors import FiregroundError

_VERSION = 1
_DAY_S = 86_400
KEPT_DAYS = 7
"""A talkgroup unheard for this long gives up its name, which the recorder may have moved."""


class Met(NamedTuple):
    number: str
    system: str
    tag: str | None
    category: str | None
    site_of: str
    """The first system on which its channel was heard."""


class MetFile:
    """One JSON line for each talkgroup on each day. A full disk loses only the order."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._heard_s: dict[Met, float] = {}
        self._written = 0
        with suppress(OSError):
            for line in path.read_bytes().splitlines():
                self._read(line)
        self._forget_old()

    @property
    def earlier(self) -> list[Met]:
        """Less those that the recorder has since given another tag."""
        by_time = sorted(self._heard_s, key=self._heard_s.__getitem__)
        tags = {met[:2]: met.tag for met in by_time if met.tag and met.number.isdigit()}
        return [met for met in self._heard_s if met.tag in (None, tags.get(met[:2], met.tag))]

    def note(self, met: Met) -> None:
        if time.time() - self._heard_s.get(met, 0) < _DAY_S:
            return
        self._heard_s[met] = time.time()
        with suppress(OSError):
            if 0 < self._written < 2 * len(self._heard_s):
                with self._path.open("a", encoding="ascii") as file:
                    file.write(self._line(met))
                self._written += 1
            else:
                self._write_all()

    def _write_all(self) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        partial = self._path.with_suffix(".partial")
        lines = (json.dumps({"version": _VERSION}), *map(self._line, self._heard_s))
        partial.write_text("".join(lines), "ascii")
        partial.replace(self._path)
        self._written = len(self._heard_s)

    def _line(self, met: Met) -> str:
        return "\n" + json.dumps([self._heard_s[met], *met])

    def _read(self, line: bytes) -> None:
        """A line that a crash tore is passed over."""
        with suppress(ValueError):
            match json.loads(line):
                case {"version": int(version)} if version > _VERSION:
                    raise FiregroundError(
                        f"{self._path}: its format is version {version}, and this release reads "
                        f"up to {_VERSION}. Upgrade fireground-assistant."
                    )
                case [float(at_s), str(number), str(system), tag, category, str(site_of)]:
                    self._heard_s[Met(number, system, tag, category, site_of)] = at_s

    def _forget_old(self) -> None:
        # From the last traffic, so that a laptop that was shut for a month forgets nothing.
        oldest_s = max(self._heard_s.values(), default=0) - KEPT_DAYS * _DAY_S
        self._heard_s = {met: at_s for met, at_s in self._heard_s.items() if at_s >= oldest_s}
