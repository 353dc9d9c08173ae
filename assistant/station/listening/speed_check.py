"""Checks every input's transmissions for a wrong sample rate, on a thread that no alarm needs."""

import queue
from contextlib import suppress
from dataclasses import replace

from assistant.events import Clip
from assistant.hearing import priority
from assistant.hearing.wrong_speeds import WrongSpeeds
from assistant.pipeline import Pipeline
from assistant.pipeline.path import follow_now
from assistant.station.health.faults import Faults
from assistant.station.origin import Origin
from assistant.station.tracking.destination import LiveChannel
from assistant.station.tracking.router import Desk
from assistant.station.transcription.backlog import Backlog

_MOST_WAITING = 200


class SpeedCheck:
    def __init__(self, pipeline: Pipeline, desk: Desk, backlog: Backlog, faults: Faults) -> None:
        self._pipeline, self._desk, self._backlog, self._faults = pipeline, desk, backlog, faults
        self._speeds = WrongSpeeds(pipeline.listener)
        self._waiting: queue.Queue[tuple[Clip, Origin]] = queue.Queue(_MOST_WAITING)

    def add(self, clip: Clip, origin: Origin) -> None:
        """Never blocks. A wrong rate lasts, so a later transmission shows it too."""
        if not origin.lane.drill:
            with suppress(queue.Full):
                self._waiting.put_nowait((clip, origin))

    def work(self) -> None:
        """One turn of its thread."""
        try:
            clip, origin = self._waiting.get(timeout=0.5)
        except queue.Empty:
            return
        with priority.in_background():
            verdict, channel = self._speeds.judge(clip), clip.source.channel
        if verdict.mayday:
            # As it came, it is already on its way to the transcriber under its own ref.
            (sighting, right), ref = verdict.mayday, f"{clip.ref}-rate"
            destination = LiveChannel(self._desk, origin)
            follow_now(replace(sighting, transmission=ref), self._pipeline, destination)
            order_s = origin.source.epoch_s
            self._backlog.add(replace(right, ref=ref), origin, order_s, sighted=True, again=False)
        if verdict.fault:
            self._faults.report(f"speed:{channel}", verdict.fault, "caution", channel)
        elif verdict.right_again:
            self._faults.clear(f"speed:{channel}", f"Speech on {channel} is at its speed again.")
