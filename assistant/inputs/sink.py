"""The seam between a live input and whatever listens to it."""

import threading
from typing import Protocol

from assistant.events import Samples
from assistant.inputs.channels.directory import ChannelNames
from assistant.inputs.files.recording import Recording


class Sink(Protocol):
    """Called from each input's own thread."""

    def audio(self, channel: str, samples: Samples) -> None: ...

    def speaker(self, channel: str, radio: str, unit: str | None) -> None:
        """The audio that follows is this radio's. An empty `radio` is an unknown one."""

    def released(self, channel: str) -> None:
        """The audio has stopped. What comes next on the channel comes after a gap."""

    def recording(self, recording: Recording) -> None:
        """A finished call, perhaps offered before. Returns once it is safely taken."""

    def fault(self, input_name: str, cause: str) -> None: ...

    def recovered(self, input_name: str) -> None: ...


def tune(sink: Sink, line: str, names: ChannelNames) -> None:
    """Says which channel the audio that follows under the name `line` is on.

    The two differ for a second site or a patch. A sink need not have `tuned`.
    """
    if tuned := getattr(sink, "tuned", None):
        tuned(line, names)


def mark_buffered(sink: Sink, channel: str, is_buffered: bool) -> None:
    """Says whether the audio that follows is a stream's buffer, which may have been heard already.

    A sink need not have `buffered`.
    """
    if buffered := getattr(sink, "buffered", None):
        buffered(channel, is_buffered)


class LiveInput(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def channels(self) -> tuple[str, ...]:
        """Those known in advance. Scanner software brings a channel for each talkgroup."""

    def run(self, sink: Sink, stop: threading.Event) -> None:
        """Blocks until `stop` is set, reporting faults and recovering from them by itself."""


class Health:
    """Reports each cause of an outage once, and its end once."""

    def __init__(self, input_name: str, sink: Sink) -> None:
        self._input_name = input_name
        self._sink = sink
        self._causes: set[str] = set()

    def fault(self, cause: str) -> None:
        if cause not in self._causes:
            self._causes.add(cause)
            self._sink.fault(self._input_name, cause)

    def report(self, cause: str | None) -> None:
        if cause:
            self.fault(cause)
        else:
            self.working()

    def working(self) -> None:
        if self._causes:
            self._causes.clear()
            self._sink.recovered(self._input_name)
