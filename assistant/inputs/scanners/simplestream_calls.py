"""Sorts simplestream's packets into calls, one channel for each talkgroup."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from assistant.inputs import calls
from assistant.inputs.audio.sample_formats import SampleFormat
from assistant.inputs.audio.silence import SilentCalls, silent_calls_fault
from assistant.inputs.calls import identifier, label, number
from assistant.inputs.channels.directory import ChannelNames, Talkgroup
from assistant.inputs.names import Names
from assistant.inputs.scanners.dmr_slots import Slots
from assistant.inputs.scanners.simplestream_packets import Packet
from assistant.inputs.sink import Sink, tune
from assistant.inputs.streaming.feed import Feed
from assistant.inputs.streaming.pace import Pace

RELEASED_AFTER_S = 1.0
MOST_TALKGROUPS = 2000
_ENDED_AFTER_S = 0.45
_DIGITAL_RATE_HZ = 8000
_MEASURED_FOR_S = 0.5
_SILENT_AFTER_S = 15.0
_LONGEST_GAP_S = 0.6
_TWO_SLOTS = (
    "two DMR slots share this talkgroup. Both are heard, but words may cross between them. "
    "Give each slot its own."
)


class _Key(NamedTuple):
    """What the packets of one call have in common."""

    sender: object
    system: str
    hertz: str | None
    talkgroups: tuple[str, ...]
    """Several for a patch, whose audio is sent once for each."""
    slot: int = 0


@dataclass
class _Call:
    line: str
    names: ChannelNames
    talkgroup: str | None
    """The copy that is listened to."""
    stated_hz: int | None
    began_s: float
    heard_s: float
    feed: Feed | None = None
    pace: Pace | None = None
    held: list[bytes] = field(default_factory=list)
    """Its audio, until its rate is known."""
    radio: str = ""
    patience_s: float = RELEASED_AFTER_S
    slots: Slots = field(default_factory=Slots)


class Calls:
    def __init__(
        self,
        sink: Sink,
        names: Names,
        bare_channel: str,
        rate_hz: int | None,
        sample_format: SampleFormat = "auto",
    ) -> None:
        self._sink, self._names, self._bare_channel = sink, names, bare_channel
        self._rate_hz, self._sample_format = rate_hz, sample_format
        self._known: set[tuple[str, str | None]] = set()
        self._going: dict[_Key, _Call] = {}
        self._patched_from: dict[_Key, str | None] = {}
        self._last_radios: dict[str, str] = {}
        self._silent = SilentCalls()
        self._faults: dict[str, str] = {}
        self.overrun = False
        """Packets of more talkgroups than any real system has were refused."""

    @property
    def fault(self) -> str | None:
        if self.overrun:
            return f"Over {MOST_TALKGROUPS} talkgroups. Is 'framing' right?"
        return next(iter(self._faults.values()), None)

    def take(self, packet: Packet, now_s: float, sender: object = None) -> None:
        notes = packet.notes
        system, talkgroup = label(notes.get("short_name")) or "", identifier(notes.get("talkgroup"))
        is_new = (system, talkgroup) not in self._known
        if (is_new and len(self._known) >= MOST_TALKGROUPS) or len(self._going) > MOST_TALKGROUPS:
            self.overrun = True
            return
        self._known.add((system, talkgroup))
        patched = {one.number for one in calls.patched_with(notes.get("patched_talkgroups"), "")}
        talkgroups = tuple(sorted(patched | {talkgroup} if talkgroup else patched))
        key = _Key(sender, system, identifier(notes.get("freq")), talkgroups)
        if notes.get("event") == "call_start":
            self._start(key, talkgroup, notes, now_s)
        elif notes.get("event") == "call_end":
            # It is sent after the call's uploads, and so may land in the next call's first word.
            if call := self._going.get(key):
                call.patience_s = _ENDED_AFTER_S
        elif packet.pcm:
            self._hear_by_slot(key, talkgroup, packet, now_s)

    def release_quiet(self, now_s: float) -> None:
        for key, call in list(self._going.items()):
            if now_s - call.heard_s > call.patience_s:
                self._release(key)

    def _start(self, key: _Key, talkgroup: str | None, notes: dict[str, Any], now_s: float) -> None:
        numbers = calls.patched_with(notes.get("patched_talkgroups"), "")
        tags = notes.get("patched_talkgroup_tags")
        # A talkgroup with no tag is left out of the list, and the rest then cannot be paired.
        if isinstance(tags, list) and len(tags) == len(numbers):
            for one, tag in zip(numbers, tags, strict=True):
                self._names.channels(Talkgroup(one.number, key.system, calls.tag(tag)))
        if len(key.talkgroups) > 1 and len(self._patched_from) < MOST_TALKGROUPS:
            self._patched_from[key] = talkgroup
        names = self._channels(key, talkgroup, notes, now_s)
        if key in self._going and self._going[key].names.own != names.own:
            self._release(key)

    def _channels(
        self, key: _Key, talkgroup: str | None, notes: dict[str, Any], now_s: float
    ) -> ChannelNames:
        tag, radio = calls.tag(notes.get("talkgroup_tag")), identifier(notes.get("src"))
        if talkgroup:
            own = Talkgroup(self._patched_from.get(key) or talkgroup, key.system, tag)
        elif key.hertz:
            own = Talkgroup(key.hertz, key.system, tag or self._bare_channel)
        else:
            return ChannelNames(self._bare_channel)
        patched = (Talkgroup(one, key.system) for one in key.talkgroups if one != own.number)
        return self._names.channels(own, patched, (radio, now_s) if radio else None)

    def _hear_by_slot(self, key: _Key, talkgroup: str | None, packet: Packet, now_s: float) -> None:
        """The call's own line takes the first slot, and a second line the other."""
        call = self._going.get(key)
        if call is None or talkgroup != call.talkgroup:
            self._hear(key, talkgroup, packet, now_s)
            return
        slots, were_apart = call.slots, call.slots.are_apart
        by_slot = slots.sort(packet, now_s, call.stated_hz or self._rate_hz or _DIGITAL_RATE_HZ)
        if slots.are_apart and not were_apart:
            self._release(key)  # Its line was given both at once, and starts again.
            if slots.is_guesswork:
                self._faults[f"slots {call.names.own}"] = f"{call.names.own}: {_TWO_SLOTS}"
        for slot, one, arrived_s in by_slot:
            self._hear(key._replace(slot=slot), talkgroup, one, arrived_s)
        if call := self._going.get(key):
            call.slots, call.heard_s = slots, now_s

    def _hear(self, key: _Key, talkgroup: str | None, packet: Packet, now_s: float) -> None:
        stated = number(packet.notes.get("audio_sample_rate")) or 0
        stated_hz = int(stated) if 4000 <= stated <= 96_000 else None
        if key in self._going and self._going[key].stated_hz != stated_hz:
            self._release(key)
        radio = identifier(packet.notes.get("src"))
        if (call := self._going.get(key)) is None:
            names = self._channels(key, talkgroup, packet.notes, now_s)
            call = _Call(self._free_line(names.own, key), names, talkgroup, stated_hz, now_s, now_s)
            call.slots.sort(packet, now_s, _DIGITAL_RATE_HZ)
            self._going[key] = call
            tune(self._sink, call.line, names)
            if self._last_radios.pop(call.line, None) and not radio:
                self._sink.speaker(call.line, "", None)
        if talkgroup != call.talkgroup:
            return
        # The id is often missing for a moment in mid-call.
        if radio and radio != call.radio:
            call.radio = self._last_radios[call.line] = radio
            unit = self._names.unit(radio) or label(packet.notes.get("src_tag"))
            self._sink.speaker(call.line, radio, unit)
        call.heard_s, call.patience_s = now_s, RELEASED_AFTER_S
        call.held.append(packet.pcm)
        disputed = stated_hz and self._rate_hz and stated_hz != self._rate_hz
        if not disputed or now_s - call.began_s >= _MEASURED_FOR_S:
            self._play(call)

    def _free_line(self, channel: str, key: _Key) -> str:
        """Two sites' audio fed to one listener at once would be noise."""
        taken, line = {call.line for call in self._going.values()}, channel
        while line in taken:
            line += f" ({' '.join(filter(None, (key.system, *key.talkgroups[:1])))})"
        return line

    def _play(self, call: _Call) -> None:
        if not (call.feed and call.pace):
            rate_hz = self._true_rate_hz(call)
            call.feed = Feed(self._sink, (call.line,), rate_hz, 1, self._sample_format)
            call.pace = Pace(rate_hz, _LONGEST_GAP_S)
        call.pace.add(call.feed.add_pcm(b"".join(call.held)), call.heard_s)
        call.held.clear()
        if call.talkgroup and not call.feed.has_sounded and call.feed.heard_s > _SILENT_AFTER_S:
            self._faults[f"silence {call.names.own}"] = (
                f"A call on {call.names.own} holds only digital silence. Check the recorder."
            )
        if call.pace.fault:
            self._faults[f"pace {call.names.own}"] = f"{call.names.own}: {call.pace.fault}"
        elif call.pace.judged:
            self._faults.pop(f"pace {call.names.own}", None)

    def _true_rate_hz(self, call: _Call) -> int:
        """Where the packets and `rate_hz` disagree, the one that the audio's pace bears out."""
        rates_hz = list(filter(None, (self._rate_hz, call.stated_hz))) or [_DIGITAL_RATE_HZ]
        if (length_s := call.heard_s - call.began_s) < _MEASURED_FOR_S:
            return rates_hz[0]
        measured_hz = max(1, sum(map(len, call.held[1:])) / 2 / length_s)
        return min(rates_hz, key=lambda rate_hz: abs(math.log(rate_hz / measured_hz)))

    def _release(self, key: _Key) -> None:
        call = self._going.pop(key)
        self._patched_from.pop(key, None)
        if call.held:
            self._play(call)
        if call.pace and call.pace.judged and not (key.slot or call.slots.are_apart):
            self._faults.pop(f"slots {call.names.own}", None)
        if call.feed:
            call.feed.release()
            silent, length_s = not call.feed.has_sounded, call.feed.heard_s
            for sender, where in (("", "from it"), (call.names.own, f"on {call.names.own}")):
                if self._silent.is_deaf(sender, silent=silent, length_s=length_s):
                    self._faults[f"silence {sender}"] = silent_calls_fault(where)
                elif not silent:
                    self._faults.pop(f"silence {sender}", None)
