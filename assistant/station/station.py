"""Builds the live service from its parts, starts them and stops them."""

import json
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout

from assistant.errors import FiregroundError
from assistant.events import to_json
from assistant.hearing.repeats import Repeats
from assistant.inputs.files.recording import Recording
from assistant.inputs.opening import LiveInput
from assistant.notify import Notifier
from assistant.pipeline import open_pipeline
from assistant.procedures import Profile
from assistant.record import retention
from assistant.record.audio import AudioStore
from assistant.record.log import EventLog
from assistant.record.rows import Entry
from assistant.station.clock import SteadyClock
from assistant.station.configuration import open_incidents
from assistant.station.configuration.department import Department, load_department
from assistant.station.configuration.settings import Settings
from assistant.station.health import watchdog
from assistant.station.health.faults import Faults
from assistant.station.health.supervisor import Stages
from assistant.station.listening.call_intake import Intake
from assistant.station.listening.drill import Drill, channels_of
from assistant.station.listening.live.spotting import LiveSpotting
from assistant.station.listening.live_input import LiveEars
from assistant.station.listening.meters import Meters
from assistant.station.listening.running_inputs import RunningInputs
from assistant.station.listening.source_listener import Wiring
from assistant.station.listening.speed_check import SpeedCheck
from assistant.station.origin import Lane
from assistant.station.refusals import ConflictError
from assistant.station.storage.clip_store import Shelf
from assistant.station.storage.disk import Disk
from assistant.station.storage.event_publisher import Journal
from assistant.station.storage.recent_speech import RecentSpeech
from assistant.station.storage.work_folder import Spool
from assistant.station.tracking.router import Desk
from assistant.station.transcription.backlog import Backlog

_TICK_S = 0.2
_WATCH_S = 0.5
_SWEEP_S = 600.0
_MOST_DRILLS = 8
_RUNNING = "running"


class Station:
    """Once made, it takes calls and keeps them. It hears them from `start` on."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.department = (
            settings,
            load_department(settings, settings.data / "inputs"),
        )
        self.ready = False
        self.clock = SteadyClock()
        self.watched_s = time.monotonic()
        self.disk = Disk(settings.data)
        self.disk.release_ballast()
        self.log, self.audio = EventLog(settings.data), AudioStore(settings.data)
        self._lock = _lock(settings.data)
        self.journal = Journal(self.log)
        self.faults = Faults(self.journal, self.clock)
        self.stages = Stages(self.faults)
        self.pipeline = open_pipeline(
            settings.model,
            settings.device,
            settings.broker,
            self.department.reader,
            self.faults.caution,
            self.department.names,
            live=True,
        )
        self.pipeline.second_listen.enabled = settings.second_listen
        self._notifier = Notifier(settings.notify, settings.data, self.faults.caution)
        self.journal.subscribers.append(self._notify)
        self._wire()
        self.drills: dict[str, Drill] = {}
        self.desk.incidents.crews = self.department.crews
        self.desk.incidents.restore(self.faults)
        self.backlog.recover()
        self.intake.recover()

    def start(self) -> None:
        """Returns once the models are loaded and every input is being listened to."""
        self.stages.repeat("The event log", self.journal.store_some)
        self.stages.repeat("The audio store", self.shelf.store_one)
        self.pipeline.load()
        self.desk.incidents.versions = self.pipeline.versions
        self._own_up_to_a_crash()
        self.stages.repeat("Transcription", self.backlog.work)
        self.stages.repeat("The hearing of calls", self.intake.work)
        self.stages.repeat("The check of sample rates", self._speeds.work)
        self.stages.repeat("The incident clock", self._tick)
        self.stages.repeat("The watchdog", self._watch)
        self.stages.run("Retention", self._sweep)
        self.inputs.start()
        self.ready = True

    @property
    def ears(self) -> list[LiveEars]:
        return self.inputs.ears

    def reconfigure(self, settings: Settings, department: Department) -> None:
        """Applies what differs, and leaves the rest running."""
        before, had, now_s = self.settings, self.department, self.clock()
        self.department, self.settings = department, settings
        self.desk.reconfigure(settings, department.profiles)
        self.pipeline.second_listen.enabled = settings.second_listen
        if settings.notify != before.notify:
            self._notifier.change(settings.notify)
        if department.reader and department.reader is not had.reader:
            self.pipeline.use_reader(department.reader)
            open_incidents.give_crews(self.desk, department.crews, now_s)
        old, new = had.profile(before.profile), department.profile(settings.profile)
        if new != old:
            open_incidents.give_profile(self.desk, old, new, settings.groups, now_s)
        for group in settings.groups:
            if group not in before.groups:
                open_incidents.gather(self.desk, group)
        self.inputs.change_to(department.inputs)

    def refuse_during_a_mayday(self, so: str) -> None:
        for kept in open_incidents.with_a_mayday(self.desk):
            raise ConflictError(f"{kept.record.title} has a Mayday open, so {so} until it is over.")

    def close(self) -> None:
        """What is still unheard stays on disk for the next start."""
        self.inputs.signal_stop()
        self.stages.stop()
        for ears in self.ears:
            ears.finish()
        while self.shelf.store_one(wait_s=0):
            pass
        if self.ready:
            self.journal.write(partial(self.log.set_mark, _RUNNING, 0))
        self.journal.close()
        self._notifier.close()
        self.pipeline.close()
        self.log.close()
        self._lock.release()

    def play(
        self,
        recordings: Sequence[Recording],
        profile: Profile | str | None = None,
        title: str = "Drill",
        delay_s: float = 0.0,
    ) -> str:
        """Play them into a new drill in real time, `delay_s` from now, and give its ref."""
        self.drills = {ref: drill for ref, drill in self.drills.items() if not drill.finished}
        if len(self.drills) >= _MOST_DRILLS:
            raise ConflictError(f"{_MOST_DRILLS} drills are playing already. Close one first.")
        if not isinstance(profile, Profile):
            profile = self.department.profile(profile or self.settings.profile)
        kept = self.desk.incidents.draft(title, channels_of(recordings), profile, "drill", True)
        ref = kept.record.ref
        self.drills[ref] = drill = Drill(ref, recordings, self.wiring)
        self.desk.incidents.open(kept, None)
        self.stages.run("A drill", partial(drill.play, self.stages.stopping, delay_s))
        return ref

    def _wire(self) -> None:
        settings, limits = self.settings, self.settings.limits
        rules_crashed = partial(self.stages.crashed, "The incident's rules")
        self.desk = Desk(
            settings,
            self.department.profiles,
            self.log,
            self.journal,
            self.faults,
            self.clock,
            rules_crashed,
        )
        self.meters = Meters()
        self.shelf = Shelf(Spool(settings.data / "clips"), self.audio, self.journal)
        self.backlog = Backlog(
            self.pipeline,
            self.desk,
            self.shelf,
            self.journal,
            self.faults,
            workers=settings.broker is not None,
        )
        recent = RecentSpeech(settings.data / "fingerprints")
        self._speeds = SpeedCheck(self.pipeline, self.desk, self.backlog, self.faults)
        self.wiring = wiring = Wiring(
            self.pipeline,
            self.desk,
            self.backlog,
            self.shelf,
            self.journal,
            self.meters,
            self.clock,
            Repeats(recent.load()),
            recent.keep,
            self._speeds.add,
        )
        calls = Spool(settings.data / "calls")
        self.intake = Intake(
            calls,
            self.log,
            wiring,
            limits.call_minutes * 60,
            faults=self.faults,
            quiet_limit_s=limits.upload_quiet_s,
            grouped=lambda: [name for group in self.settings.groups for name in group.channels],
        )
        self._spotting = LiveSpotting(lambda: self.pipeline.spotter)
        self.inputs = RunningInputs(wiring, self.stages, self.faults, self._ears_for)
        self.inputs.change_to(self.department.inputs)

    def _ears_for(self, live: LiveInput) -> LiveEars:
        largest = self.settings.limits.call_bytes
        return LiveEars(
            live.name, live.channels, self.wiring, self.intake, self.faults, largest, self._spotting
        )

    def _notify(self, entries: Sequence[Entry]) -> None:
        for event in (json.loads(entry.body) for entry in entries if self.settings.notify):
            if not event.get("drill"):
                self._notifier.offer(event)

    def _own_up_to_a_crash(self) -> None:
        if self.log.mark(_RUNNING) and any(live.channels for live in self.department.inputs):
            text = "The server stopped without warning. Live audio was not heard until now."
            alert = self.faults.notice(f"restart:{self.clock()}", text)
            self.journal.publish([to_json(alert)], None, alert.clock_s)
        self.journal.write(partial(self.log.set_mark, _RUNNING, 1))

    def _tick(self) -> None:
        self.desk.tick()
        self.stages.stopping.wait(_TICK_S)

    def _watch(self) -> None:
        self.stages.check()
        watchdog.watch_backlog(self.faults, self.backlog, self.intake)
        watchdog.watch_spotters(self.faults, self.ears)
        watchdog.watch_disk(self.faults, self.disk, self.journal, self.shelf)
        for lane in self.meters.all():
            if lane.drill and not self.desk.incidents.on(Lane("", lane.drill)):
                self.meters.remove(lane)
        self.watched_s = time.monotonic()
        self.stages.stopping.wait(_WATCH_S)

    def _sweep(self) -> None:
        while not self.stages.stopping.is_set():
            retention.sweep(self.audio, self.log, self.settings.retention, self.clock())
            self.stages.stopping.wait(_SWEEP_S)


def _lock(data_dir: Path) -> FileLock:
    lock = FileLock(data_dir / "serve.lock", thread_local=False)
    try:
        lock.acquire(timeout=2)
    except Timeout:
        raise FiregroundError(
            f"{data_dir}: another server is using it. Stop it, or give this one its own --data."
        ) from None
    return lock
