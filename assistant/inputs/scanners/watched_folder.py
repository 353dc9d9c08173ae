"""A folder that Trunk Recorder, SDRTrunk or any other recorder writes its calls into."""

import re
import threading
import time
from dataclasses import replace
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs.calls import make_ref
from assistant.inputs.files.file_names import channel_folder, is_channel_like, names_nothing
from assistant.inputs.files.placing import folder_channel, is_named_by_its_folder
from assistant.inputs.files.reading import on_its_channel
from assistant.inputs.files.recording import Recording
from assistant.inputs.files.shared_clock import read_zone
from assistant.inputs.names import Names
from assistant.inputs.scanners.arrivals import Arrivals
from assistant.inputs.scanners.folder_scan import FolderScan
from assistant.inputs.scanners.growth import Growth
from assistant.inputs.settings import InputSettings
from assistant.inputs.sink import Health, Sink

_POLL_S = 0.25
_BAD_FILE_SHOWN_S = 30.0


class WatchedFolder:
    channels: tuple[str, ...] = ()

    def __init__(
        self, settings: InputSettings, names: Names, state_dir: Path | None = None
    ) -> None:
        self.name = settings.title
        self._settings, self._names = settings, names
        self._root = root = Path(settings.source).expanduser().absolute()
        if root.is_file():
            raise FiregroundError(
                f"{root.name}: a live input cannot be a file. Give its folder, "
                "or run it with 'fireground replay'."
            )
        scan = FolderScan(root, time.time() - settings.catch_up_s)
        growth = Growth(state_dir and state_dir / f"folder-{make_ref(str(root))}.json")
        zone = read_zone(settings.zone)
        self._arrivals = Arrivals(scan, names, zone, growth, settings.catch_up_s)

    def run(self, sink: Sink, stop: threading.Event) -> None:
        health, well_from_s = Health(self.name, sink), 0.0
        while not stop.is_set():
            try:
                for arrival in self._arrivals.poll(time.monotonic()):
                    if isinstance(arrival, FiregroundError):
                        health.fault(str(arrival))
                        well_from_s = time.monotonic() + _BAD_FILE_SHOWN_S
                    else:
                        sink.recording(self._on_its_channel(_timed(arrival)))
                        well_from_s = 0.0
                    if stop.is_set():
                        return
                if time.monotonic() >= well_from_s:
                    health.working()
            except OSError as error:
                health.fault(f"The folder cannot be heard ({error.strerror}). Is it still there?")
            except FiregroundError as error:
                health.fault(str(error))
            stop.wait(_POLL_S)

    def _on_its_channel(self, recording: Recording) -> Recording:
        name, talkgroup = self._settings.name, recording.talkgroup
        is_untagged = talkgroup and not talkgroup.tag and not recording.named.is_call
        if talkgroup and is_untagged and name and is_channel_like(name):
            tagged = replace(recording, talkgroup=replace(talkgroup, tag=name))
            return on_its_channel(tagged, self._names)
        if talkgroup or self._names_its_channel(recording):
            return recording
        folder = channel_folder(recording.path)
        if self._root in folder.parents and (not name or is_channel_like(folder.name)):
            channel = folder_channel(folder, self._names)
        else:
            channel = name or folder_channel(self._root.resolve(), self._names)
        return replace(recording, source=replace(recording.source, channel=channel))

    def _names_its_channel(self, recording: Recording) -> bool:
        """Other words in a name may be a speaker or a count, and would split one channel."""
        named, name = recording.named, self._settings.name
        if is_channel_like(named.channel):
            return True
        if is_named_by_its_folder(recording):
            return False
        if names_nothing(named.channel) or (named.epoch_s is None and named.time_of_day_s is None):
            return False
        return not name or not (is_channel_like(name) or re.fullmatch(r"\d{1,7}", named.channel))


def _timed(recording: Recording) -> Recording:
    """A file that does not say when it began has just ended."""
    if recording.dated and (recording.samples is not None or not recording.named.hourly):
        return recording
    source = replace(recording.source, epoch_s=time.time() - (recording.duration_s or 0))
    return replace(recording, source=source, dated=True)
