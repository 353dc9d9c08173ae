"""Takes one live input's audio, and keeps a line for each of its channels."""

import secrets
import threading
import time
from collections import deque
from collections.abc import Sequence

from assistant.errors import FiregroundError
from assistant.events import Samples, Source
from assistant.hearing.repeats import OnceOnly, Receiver
from assistant.inputs.audio.audio_file import NoAudioError
from assistant.inputs.calls import CallDetails
from assistant.inputs.channels.directory import ChannelNames
from assistant.inputs.files.recording import Recording
from assistant.record.rows import SourceRecord
from assistant.station.health.faults import Faults
from assistant.station.listening.call_intake import Intake
from assistant.station.listening.live.line import Line
from assistant.station.listening.live.spotting import LiveSpotting
from assistant.station.listening.source_listener import Ear, Wiring
from assistant.station.origin import Lane, Origin
from assistant.station.tracking.grouping import channel_key

_TURN_S = 0.15
"""Signals and the ends of transmissions are looked for this often. A word does not wait for it."""
_ENDED_AFTER_S = 1.0
_FORGET_AFTER_S = 600.0
_FINISHED_WITHIN_S = 20.0
_RELIEVED_AFTER_S = 10.0


class LiveEars:
    """The `Sink` of one input."""

    def __init__(
        self,
        name: str,
        channels: Sequence[str],
        wiring: Wiring,
        intake: Intake,
        faults: Faults,
        largest_call_bytes: int,
        spotting: LiveSpotting | None = None,
    ) -> None:
        """Inputs that share their `spotting` are scouted in one batch."""
        self.name = name
        self._wiring, self._intake, self._faults = wiring, intake, faults
        self._largest_call_bytes = largest_call_bytes
        self._named = tuple(channels)
        self._spotting = spotting or LiveSpotting(lambda: wiring.pipeline.spotter)
        self.stir, self.hurry = self._spotting.stir, self._spotting.hurry
        self._lines: dict[str, Line] = {}
        self._adding = threading.Lock()
        self._crashes: deque[BaseException] = deque(maxlen=1)
        self._overloaded_s: float | None = None
        self._next_turn_s = 0.0
        self._faulted: set[str] = set()
        for channel in channels:
            wiring.meters.of(Lane(channel)).input = name

    @property
    def healthy(self) -> bool:
        return not self._faulted

    @property
    def lag_s(self) -> float:
        """How far the spotter is behind the radio."""
        now_s = self._wiring.clock()
        waiting_s = (line.waiting_since_s for line in self._lines.copy().values())
        return now_s - min((since_s for since_s in waiting_s if since_s is not None), default=now_s)

    def audio(self, channel: str, samples: Samples) -> None:
        if line := self._lines.get(channel):
            line.wait_for_room()
        with self._adding:
            self._line(channel).add_audio(samples, self._wiring.clock(), _ENDED_AFTER_S)

    def tuned(self, line: str, names: ChannelNames) -> None:
        now_s = self._wiring.clock()
        with self._adding:
            self._line(line).retune(lambda: self._intake.channels.of(names, now_s), now_s)

    def buffered(self, channel: str, is_buffered: bool) -> None:
        with self._adding:
            self._line(channel).mark_buffered(is_buffered, self._wiring.clock())

    def speaker(self, channel: str, radio: str, unit: str | None) -> None:
        with self._adding:
            self._line(channel).add_speaker(radio, unit, self._wiring.clock())

    def released(self, channel: str) -> None:
        with self._adding:
            self._line(channel).release(self._wiring.clock())

    def recording(self, recording: Recording) -> None:
        source, path = recording.source, recording.path
        try:
            if recording.samples is None and path.stat().st_size > self._largest_call_bytes:
                raise FiregroundError(
                    f"{source.name}: larger than a call may be. Use `fireground replay`, "
                    "or raise call_megabytes under [limits]."
                )
            system = recording.talkgroup.system if recording.talkgroup else ""
            details = CallDetails(
                recorder=f"{self.name} {system}".strip(),
                channels=recording.channels,
                pauses=recording.pauses,
            )
            self._intake.accept(source, recording.audio_bytes(), details)
        except NoAudioError:
            pass
        except (FiregroundError, OSError) as error:
            self._wiring.desk.unheard(source.channel, str(error))

    def fault(self, input_name: str, cause: str) -> None:
        self._faulted.add(input_name)
        channel = input_name if input_name in self._named else next(iter(self._named), "")
        text = cause if input_name in cause else f"{input_name}: {cause}"
        self._faults.report(f"input:{input_name}", text, channel=channel)

    def recovered(self, input_name: str) -> None:
        self._faulted.discard(input_name)
        self._faults.clear(f"input:{input_name}", f"{input_name} is being heard again.")

    def work(self) -> None:
        """One turn of its thread."""
        time.sleep(max(0.0, self._next_turn_s - time.monotonic()))
        self._next_turn_s = time.monotonic() + _TURN_S
        self._end_the_quiet()
        for line in self._lines.copy().values():
            line.catch_up(wait=False)
        if self._overloaded_s and time.monotonic() - self._overloaded_s > _RELIEVED_AFTER_S:
            self._overloaded_s = None
            self._faults.clear(f"unchecked:{self.name}", f"{self.name} is fully heard again.")
        if self._crashes:
            raise self._crashes.pop()

    def finish(self) -> None:
        """Once its thread has stopped: shelve the transmissions that were still being spoken."""
        lines, deadline_s = self._lines.copy(), time.monotonic() + _FINISHED_WITHIN_S
        for name in lines:
            self.released(name)
        for line in lines.values():
            while line.waiting_since_s is not None and time.monotonic() < deadline_s:
                time.sleep(0.005)
                line.catch_up(wait=False)
        self._faults.clear(f"unchecked:{self.name}", f"{self.name} has been turned off.")

    def new_ear(self, channel: str, now_s: float) -> Ear:
        ref = f"live-{secrets.token_hex(8)}"
        source = Source(ref=ref, name=self.name, channel=channel, epoch_s=now_s)
        receiver = Receiver(channel=channel_key(channel), source=ref, recorder=self.name, live=True)
        once = OnceOnly(self._wiring.repeats, receiver)
        ear = Ear(self._wiring, source, Origin(SourceRecord.of(source)), once=once)
        ear.meter.input = self.name
        return ear

    def crashed(self, error: BaseException) -> None:
        """From any thread. Its own thread raises the error, where the supervisor sees it."""
        self._crashes.append(error)

    def overloaded(self, channel: str) -> None:
        self._overloaded_s = time.monotonic()
        self._faults.report(
            f"unchecked:{self.name}",
            f"This computer is overloaded, so a faint Mayday on {self.name} may raise no alert "
            "until it is transcribed. Clear ones still alarm at once. Close other programs.",
            "caution",
            channel,
        )

    def _line(self, name: str) -> Line:
        if name not in self._lines:
            self._lines[name] = Line(name, self, self._wiring.clock())
        return self._lines[name]

    def _end_the_quiet(self) -> None:
        with self._adding:
            now_s = self._wiring.clock()
            for name, line in self._lines.copy().items():
                idle_s, is_heard = now_s - line.played_out_s, line.waiting_since_s is None
                if line.flowing and idle_s > _ENDED_AFTER_S and is_heard:
                    line.release(now_s)
                elif idle_s > _FORGET_AFTER_S and is_heard:
                    del self._lines[name]
