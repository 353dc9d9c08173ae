"""Finished calls, from uploads and watched folders: kept safe first, then heard exactly once."""

import io
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from assistant.errors import FiregroundError
from assistant.events import Source
from assistant.hearing.repeats import OnceOnly, Receiver
from assistant.inputs.audio import audio_file
from assistant.inputs.audio.silence import is_flat
from assistant.inputs.calls import CallDetails
from assistant.pipeline import unheard
from assistant.record.log import EventLog
from assistant.station.health.faults import Faults
from assistant.station.listening.call_placing import CallPlacing
from assistant.station.listening.channel_choice import ChannelChoice
from assistant.station.listening.recorder_faults import RecorderFaults, is_uploader
from assistant.station.listening.source_listener import Ear, Wiring
from assistant.station.origin import Lane, Origin
from assistant.station.storage.work_folder import Spool, origin_from, source_from
from assistant.station.tracking.grouping import channel_key

_AT_ONCE = 8
_MOST_IN_MEMORY_BYTES = 256 * 2**20
_MOST_TRIES = 3


class Receipt(NamedTuple):
    duplicate: bool
    stored: bool
    """False when the disk is full. The call is then heard from memory, if there is room."""


@dataclass
class _Call:
    source: Source
    origin: Origin
    tries: int = 0
    audio: bytes | None = None
    """Only while the disk cannot take it."""
    stored: bool = False
    taken_s: float = field(default_factory=time.monotonic)
    ear: Ear | None = None
    recorder: str = ""
    """Empty for audio that a program posted with no time, which is never taken for a copy."""
    pauses: Sequence[Sequence[float]] = ()

    def header(self) -> dict[str, Any]:
        return {
            "source": asdict(self.source),
            "origin": asdict(self.origin),
            "tries": self.tries,
            "recorder": self.recorder,
            "pauses": self.pauses,
        }


class Intake:
    def __init__(
        self,
        spool: Spool,
        log: EventLog,
        wiring: Wiring,
        longest_s: float,
        *,
        faults: Faults | None = None,
        quiet_limit_s: float | None = None,
        grouped: Callable[[], Iterable[str]] = tuple,
    ) -> None:
        self._spool, self._log, self._wiring = spool, log, wiring
        self.channels = ChannelChoice(wiring.desk, grouped)
        self._recorders = RecorderFaults(faults, quiet_limit_s)
        self._placing = CallPlacing(wiring.desk, wiring.clock, self.channels, longest_s)
        self._changed = threading.Condition()
        self._taking = [threading.Lock() for _ in range(64)]
        self._calls: dict[str, _Call] = {}
        self._waiting: dict[Lane, list[_Call]] = {}
        self._hearing: dict[Lane, Iterator[None]] = {}
        self._heard: list[_Call] = []

    def __len__(self) -> int:
        return len(self._calls)

    @property
    def wait_s(self) -> float:
        """How long the oldest call has waited for the spotter."""
        with self._changed:
            taken_s = [calls[0].taken_s for calls in self._waiting.values()]
        return time.monotonic() - min(taken_s) if taken_s else 0.0

    def accept(self, source: Source, audio: bytes, details: CallDetails | None = None) -> Receipt:
        """Raises FiregroundError for a file that is no audio, or is too long."""
        details = details or CallDetails()
        self._recorders.arrived(details.recorder)
        # A retry that races its first copy must wait to learn whether that one was stored.
        with self._taking[hash(source.ref) % len(self._taking)]:
            if known := self._calls.get(source.ref):
                return Receipt(True, known.stored)
            if self._log.has_call(source.ref):
                return Receipt(True, True)
            try:
                source, origin = self._placing.placed(source, audio, details)
            except audio_file.NoAudioError:
                if details.recorder:
                    self._recorders.heard(
                        details.recorder, source.channel, silent=True, length_s=None
                    )
                raise
            call = _Call(source, origin, recorder=details.recorder, pauses=details.pauses)
            try:
                self._spool.put(source.ref, call.header(), audio)
                call.stored = True
            except OSError:
                call.audio = audio
                held = sum(len(other.audio or b"") for other in tuple(self._calls.values()))
                if held + len(audio) > _MOST_IN_MEMORY_BYTES:
                    self._unheard(source, f"{source.name}: both the disk and memory are full.")
                    return Receipt(False, False)
            self._queue(call)
            return Receipt(False, call.stored)

    def recover(self) -> None:
        """Take up the calls that the last run left."""
        for header in self._spool.left_over():
            if isinstance(header, Path):
                self._wiring.desk.unheard("", f"A damaged call was set aside as {header}.")
                continue
            source, origin = source_from(header["source"]), origin_from(header["origin"])
            if self._log.has_call(source.ref):
                self._spool.remove(source.ref)
            elif header["tries"] >= _MOST_TRIES:
                path = self._spool.set_aside(source.ref)
                self._unheard(source, f"{source.name} keeps stopping the server. It is in {path}.")
            else:
                known = {key: header[key] for key in ("recorder", "pauses") if key in header}
                self._queue(_Call(source, origin, header["tries"] + 1, stored=True, **known))

    def work(self) -> None:
        """One turn of its thread: a block of each call in hand, so a long one holds up no other."""
        self._recorders.check()
        with self._changed:
            self._changed.wait_for(
                lambda: self._waiting or self._hearing, 0.05 if self._heard else 0.5
            )
            ready = [lane for lane in self._waiting if lane not in self._hearing]
            if len(self._hearing) >= _AT_ONCE:
                ready = []
        ready.sort(key=lambda lane: not self._wiring.desk.has_mayday(lane))
        for lane in ready[: _AT_ONCE - len(self._hearing)]:
            self._hearing[lane] = self._hear(self._next_call(lane))
        for lane in list(self._hearing):
            hearing = self._hearing.pop(lane)
            for _ in hearing:
                self._hearing[lane] = hearing
                break
        for call in [call for call in self._heard if not call.ear or call.ear.all_safe]:
            self._heard.remove(call)
            journal = self._wiring.journal
            journal.write(partial(self._log.note_call, call.source.ref, self._wiring.clock()))
            journal.when_stored(partial(self._forget, call.source.ref))

    def _queue(self, call: _Call) -> None:
        self._wiring.desk.unread.add(call.origin, call.source.ref, call.source.epoch_s)
        with self._changed:
            self._calls[call.source.ref] = call
            self._waiting.setdefault(call.origin.lane, []).append(call)
            self._changed.notify()

    def _next_call(self, lane: Lane) -> _Call:
        with self._changed:
            calls = self._waiting.pop(lane)  # Put back last, so that channels take turns.
            first = min(range(len(calls)), key=lambda index: calls[index].source.epoch_s)
            call = calls.pop(first)
            if calls:
                self._waiting[lane] = calls
            return call

    def _hear(self, call: _Call) -> Iterator[None]:
        source = call.source
        try:
            slow_s = source.epoch_s - (call.origin.source.stated_s or source.epoch_s)
            receiver = Receiver(
                channel=channel_key(source.channel),
                source=source.ref,
                recorder=call.recorder,
                upload_digest=call.origin.source.sha256 if is_uploader(call.recorder) else None,
            )
            once = OnceOnly(self._wiring.repeats, receiver, slow_s)
            call.ear = Ear(
                self._wiring,
                source,
                call.origin,
                call.tries > 0,
                once if call.recorder else None,
                call.pauses,
            )
            try:
                yield from self._feed(call, call.ear)
            except FiregroundError as error:
                self._unheard(source, str(error))
            call.ear.flush()
        except Exception:
            self._unheard(source, f"{source.name} crashed the listener, and was not fully heard.")
            if call.ear:
                call.ear.abandon()
            with suppress(OSError):
                self._spool.set_aside(source.ref)
            raise
        finally:
            self._wiring.desk.unread.remove(call.origin.lane, source.ref)
            self._heard.append(call)

    def _feed(self, call: _Call, ear: Ear) -> Iterator[None]:
        source = call.source
        audio = call.audio or self._spool.audio(source.ref) or b""
        if source.encrypted and not audio:
            raise FiregroundError(unheard.encrypted(source))
        if source.emergency and not audio:
            return
        if call.tries:
            with suppress(OSError):
                self._spool.put(source.ref, call.header(), audio)
        silent = True
        for block in audio_file.decode_blocks(io.BytesIO(audio), source.name):
            self._placing.refuse_if_long(source, ear.heard_s - 1)  # Its header may have lied.
            silent = silent and is_flat(block)
            ear.feed(block)
            yield
        recorder = call.recorder or "the API"
        self._recorders.heard(recorder, source.channel, silent=silent, length_s=ear.heard_s)

    def _unheard(self, source: Source, why: str) -> None:
        self._wiring.desk.unheard(source.channel, why)

    def _forget(self, ref: str) -> None:
        del self._calls[ref]
        self._spool.remove(ref)
