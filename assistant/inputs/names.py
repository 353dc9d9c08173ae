"""Names for talkgroups and radios, from the lists that scanner software already keeps."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

from assistant.errors import FiregroundError
from assistant.inputs.channels.directory import ChannelNames, Directory, Talkgroup
from assistant.inputs.channels.name_lists import Entry, Kind, read_list

Lists: TypeAlias = Path | Sequence[Path] | None
"""Where two name one id, the earlier is taken."""


@dataclass(frozen=True)
class Names:
    talkgroups: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    unit_patterns: tuple[tuple[re.Pattern[str], str], ...] = ()
    directory: Directory = field(default_factory=Directory, compare=False, repr=False)
    """The channels met so far, on any input."""

    def channel(self, talkgroup: int | str, label: str | None = None) -> str:
        """The user's name for the talkgroup, else the recorder's `label`, else its number."""
        # Trunk Recorder labels a talkgroup that it has no name for with a dash.
        unnamed = str(talkgroup) if label in (None, "", "-") else str(label)
        return self.talkgroups.get(_key(talkgroup), unnamed)

    def listed(self, talkgroup: str) -> str | None:
        return self.talkgroups.get(_key(talkgroup))

    def channels(
        self,
        talkgroup: Talkgroup,
        patched: Iterable[Talkgroup] = (),
        call: tuple[str, float] | None = None,
    ) -> ChannelNames:
        """Names that no other channel has. `call` is the first radio, and when it keyed up."""
        if talkgroup.tag == talkgroup.number:
            talkgroup = replace(talkgroup, tag=None)
        own = self.directory.names(talkgroup, self.listed(talkgroup.number), call)
        others = (self.directory.names(one, self.listed(one.number)).own for one in patched)
        return replace(own, patched=tuple(dict.fromkeys(n for n in others if n != own.own)))

    def unit(self, radio: int | str) -> str | None:
        if name := self.units.get(_key(radio)):
            return name
        for pattern, template in self.unit_patterns:
            if match := pattern.fullmatch(str(radio)):
                return match.expand(template)
        return None


def load_names(talkgroups_csv: Lists = None, units_csv: Lists = None) -> Names:
    talkgroups: dict[str, str] = {}
    units: dict[str, str] = {}
    patterns = []
    for _, talkgroup, name in _entries(talkgroups_csv, "talkgroup"):
        talkgroups.setdefault(_key(talkgroup), name)
    for where, radio, name in _entries(units_csv, "radio"):
        if radio.startswith("/"):
            patterns.append(_pattern(where, radio, name))
        else:
            units.setdefault(_key(radio), name)
    return Names(talkgroups, units, tuple(patterns))


def _entries(lists: Lists, kind: Kind) -> Iterator[Entry]:
    for path in [lists] if isinstance(lists, Path) else lists or ():
        yield from read_list(path, kind)


def _key(number: int | str) -> str:
    return str(number).strip().upper().removeprefix("0X").lstrip("0")


def _pattern(where: str, radio: str, name: str) -> tuple[re.Pattern[str], str]:
    template = re.sub(r"\$\{?(\d)\}?", r"\\g<\1>", name.replace("$&", "$0"))
    try:
        pattern = re.compile(radio[1:-1])
        pattern.sub(template, "")
    except (re.error, IndexError) as error:
        raise FiregroundError(f"{where}: {radio} is not a usable pattern ({error}).") from error
    return pattern, template
