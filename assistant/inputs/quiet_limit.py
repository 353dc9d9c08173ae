"""Raises a fault when an input has brought no sound for longer than it was told to expect."""

import math
import threading
import time

import numpy as np

from assistant.events import RATE_HZ, Samples
from assistant.inputs.channels.directory import ChannelNames
from assistant.inputs.files.recording import Recording
from assistant.inputs.sink import LiveInput, Sink, mark_buffered, tune

_POLL_S = 0.25
_FIRST_FLOOR, _LOWEST_FLOOR = 3e-3, 2e-4
_OVER_FLOOR = 3.0
_FLOOR_RISE_S = 3.0


def quiet_fault(limit_s: float, where: str = "") -> str:
    length = f"{limit_s:g} s" if limit_s < 120 else f"{limit_s / 60:.0f} minutes"
    return f"Nothing heard{where} for {length}. Is the radio or recorder still working?"


class QuietLimit:
    """Any input, with a limit on its quiet."""

    def __init__(self, live: LiveInput, limit_s: float) -> None:
        self.name, self.channels = live.name, live.channels
        self._live, self._limit_s = live, limit_s

    def run(self, sink: Sink, stop: threading.Event) -> None:
        timed, ended = _TimedSink(sink, self, self._limit_s), threading.Event()

        def watch() -> None:
            while not ended.wait(_POLL_S):
                timed.check()

        threading.Thread(target=watch, name=f"quiet on {self.name}", daemon=True).start()
        try:
            self._live.run(timed, stop)
        finally:
            ended.set()


class _TimedSink:
    def __init__(self, sink: Sink, live: LiveInput, limit_s: float) -> None:
        self._sink, self._name, self._limit_s = sink, live.name, limit_s
        self.speaker = sink.speaker
        sides = live.channels if len(live.channels) > 1 else ("",)
        self._heard_s = dict.fromkeys(sides, time.monotonic())
        self._floors: dict[str, float] = {}
        self._is_quiet = self._has_own_fault = False
        self._lock = threading.Lock()

    def audio(self, channel: str, samples: Samples) -> None:
        self._sink.audio(channel, samples)
        # A radio that is switched off still leaves hiss or hum, which is steady.
        level = float(np.std(samples)) if len(samples) else 0.0
        floor = self._floors.get(channel, _FIRST_FLOOR)
        if level > floor * _OVER_FLOOR:
            self._heard(channel)
        risen = floor * math.exp(min(1, len(samples) / RATE_HZ / _FLOOR_RISE_S))
        self._floors[channel] = max(_LOWEST_FLOOR, min(level, risen))

    def tuned(self, line: str, names: ChannelNames) -> None:
        tune(self._sink, line, names)

    def buffered(self, channel: str, is_buffered: bool) -> None:
        mark_buffered(self._sink, channel, is_buffered)

    def released(self, channel: str) -> None:
        self._floors.pop(channel, None)
        self._sink.released(channel)

    def recording(self, recording: Recording) -> None:
        self._sink.recording(recording)
        self._heard("")

    def fault(self, input_name: str, cause: str) -> None:
        with self._lock:
            self._has_own_fault = True
            self._sink.fault(input_name, cause)

    def recovered(self, input_name: str) -> None:
        with self._lock:
            self._has_own_fault = self._is_quiet = False
            self._sink.recovered(input_name)

    def check(self) -> None:
        with self._lock:
            since_s = time.monotonic() - self._limit_s
            quiet = [side for side, heard_s in self._heard_s.items() if heard_s < since_s]
            if self._has_own_fault or bool(quiet) == self._is_quiet:
                return
            self._is_quiet = bool(quiet)
            if quiet:
                where = f" on {' and '.join(quiet)}" if quiet[0] else ""
                self._sink.fault(self._name, quiet_fault(self._limit_s, where))
            else:
                self._sink.recovered(self._name)

    def _heard(self, channel: str) -> None:
        self._heard_s[channel if channel in self._heard_s else ""] = time.monotonic()
