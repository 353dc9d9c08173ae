"""Gives each channel one name, and no two channels the same, whichever input brings their calls."""

import re
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from assistant.inputs.channels.met import Met, MetFile

MOST_CHANNELS = 20_000
_SAME_CALL_S = 3.0
_SITE_WORDS = re.compile(r"north|south|east|west|central|main|site|simulcast|tower|[\W\d_]")


@dataclass(frozen=True)
class Talkgroup:
    """A channel as a recorder describes it."""

    number: str
    system: str = ""
    """The recorder's name for the system, or for one site of it."""
    tag: str | None = None
    category: str | None = None


@dataclass(frozen=True)
class ChannelNames:
    """The channels that one call could be said to be on."""

    own: str
    patched: tuple[str, ...] = ()
    former: tuple[str, ...] = ()
    """What `own` was called until its tag was known."""


@dataclass(eq=False)
class _Channel:
    first_system: str
    systems: set[str] = field(default_factory=set)
    tag: str | None = None
    category: str | None = None
    name: str = ""
    former: tuple[str, ...] = ()
    last_call: tuple[str, float] | None = None


class Directory:
    def __init__(self) -> None:
        self._by_number: dict[str, list[_Channel]] = {}
        self._by_name: dict[str, _Channel] = {}
        self._lock = threading.Lock()
        self._met: MetFile | None = None

    def keep_in(self, path: Path, listed: Callable[[str], str | None]) -> None:
        """Meets again what earlier runs met, and notes what this one does."""
        met = MetFile(path)
        # The list may have changed, and has the first claim on a name.
        for one in sorted(met.earlier, key=lambda one: not listed(one.number)):
            talkgroup = Talkgroup(one.number, one.system, one.tag, one.category)
            for known in self._by_number.get(one.number, ()):
                if known.first_system == one.site_of and not _differ(known.tag, one.tag):
                    known.systems.add(one.system)
            self.names(talkgroup, listed(one.number))
        self._met = met

    def names(
        self, talkgroup: Talkgroup, listed: str | None, call: tuple[str, float] | None = None
    ) -> ChannelNames:
        """`listed` is the user's name for the number, and `call` a radio and when it keyed up."""
        with self._lock:
            if len(self._by_name) >= MOST_CHANNELS and talkgroup.number not in self._by_number:
                return ChannelNames(listed or talkgroup.tag or talkgroup.number)
            numbered = self._by_number.setdefault(talkgroup.number, [])
            channel = _same_channel(talkgroup, numbered, bool(listed), call)
            if channel is None:
                numbered.append(channel := _Channel(talkgroup.system))
            self._absorb_untagged(channel, talkgroup, numbered)
            channel.systems.add(talkgroup.system)
            channel.category = channel.category or talkgroup.category
            channel.last_call = call or channel.last_call
            if not channel.name or (talkgroup.tag and not channel.tag):
                channel.tag = talkgroup.tag
                self._name(channel, talkgroup, listed, numbered)
            if self._met:
                self._met.note(Met(**vars(talkgroup), site_of=channel.first_system))
            return ChannelNames(channel.name, former=channel.former)

    def _absorb_untagged(
        self, channel: _Channel, talkgroup: Talkgroup, numbered: list[_Channel]
    ) -> None:
        """A site that was met in mid-call proves by its tag to carry a channel already known."""
        for other in tuple(numbered):
            if other is not channel and not other.tag and talkgroup.system in other.systems:
                numbered.remove(other)
                self._by_name.pop(_key(other.name), None)
                channel.systems |= other.systems
                channel.former += (other.name,)

    def _name(
        self, channel: _Channel, talkgroup: Talkgroup, listed: str | None, numbered: list[_Channel]
    ) -> None:
        holder = self._by_name.get(_key(listed))
        if holder and holder is not channel and holder in numbered:
            # The list cannot say which system it means, but a tag that agrees with it does.
            if holder.tag and _key(channel.tag) == _key(listed) != _key(holder.tag):
                self._rename(holder, holder.tag, talkgroup.number)
            else:
                listed = None
        wanted = listed or channel.tag or talkgroup.number
        shares_number = self._by_name.get(_key(wanted)) in numbered
        apart = (talkgroup.system or talkgroup.category) if shares_number else talkgroup.number
        before = channel.name
        self._rename(channel, wanted, apart or "2")
        channel.former += (before,) if before not in ("", channel.name) else ()

    def _rename(self, channel: _Channel, wanted: str, apart: str) -> None:
        self._by_name.pop(_key(channel.name), None)
        name, count = wanted, 1
        while _key(name) in self._by_name:
            name, count = f"{wanted} ({apart}{f' {count}' if count > 1 else ''})", count + 1
        channel.name = name
        self._by_name[_key(name)] = channel


def _same_channel(
    talkgroup: Talkgroup, numbered: list[_Channel], listed: bool, call: tuple[str, float] | None
) -> _Channel | None:
    """One number on two systems is one channel only if something shows that they are sites."""
    possible = [
        known
        for known in numbered
        if not _differ(known.tag, talkgroup.tag)
        and (talkgroup.system in known.systems or not _differ(known.category, talkgroup.category))
    ]
    family = _family(talkgroup.system)
    for shown in (
        lambda known: talkgroup.tag and known.tag,
        lambda known: talkgroup.system in known.systems,
        lambda known: listed or not talkgroup.system or "" in known.systems,
        lambda known: family in map(_family, known.systems),
        lambda known: _is_one_call(call, known.last_call),
    ):
        if found := next(filter(shown, possible), None):
            return found
    return None


def _is_one_call(one: tuple[str, float] | None, other: tuple[str, float] | None) -> bool:
    return bool(one and other and one[0] == other[0] and abs(one[1] - other[1]) <= _SAME_CALL_S)


def _family(system: str) -> str:
    """`county-north` and `County site 2` are sites of one system."""
    return _SITE_WORDS.sub("", system.casefold())


def _differ(one: str | None, other: str | None) -> bool:
    return bool(one and other) and _key(one) != _key(other)


def _key(name: str | None) -> str:
    return "".join((name or "").casefold().split())
