"""Shows a replay: events on standard output; progress and bad files on standard error."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn

from api.cli.progress import advancing
from api.cli.timeline import Timeline, plain, print_json
from assistant.errors import FiregroundError
from assistant.incident import Incident
from assistant.inputs.files.discovery import Recording
from assistant.pipeline import Pipeline
from assistant.procedures import Profile
from assistant.replay import replay, replay_each

if TYPE_CHECKING:
    from assistant.review.reports.draft import Draft


class Replaying:
    def __init__(self, profile: Profile, crews: dict[str, list[str]] | None, json: bool) -> None:
        self._profile, self._crews, self._json = profile, crews, json
        self._notes, out = Console(stderr=True), Console()
        # Only lines that go through the progress bar's own console scroll cleanly above it.
        self._has_bar = self._notes.is_terminal and not (json and out.is_terminal)
        self._timeline = Timeline(self._notes if self._has_bar and out.is_terminal else out)
        self._show = print_json if json else self._timeline.show
        self._faults: dict[str, str] = {}
        self._errors: list[FiregroundError] = []

    @property
    def has_failed(self) -> bool:
        return bool(self._errors)

    def together(
        self, recordings: Sequence[Recording], pipeline: Pipeline, draft: "Draft | None" = None
    ) -> None:
        on_clip = draft.add_clip if draft else None
        with self._progress() as advance:
            events = replay(
                recordings, pipeline, self._incident(), advance, self.name_error, on_clip
            )
            with closing(events):
                for event, now_s in events:
                    self._show(event)
                    if draft:
                        draft.add_event(event, now_s)

    def each(self, recordings: Sequence[Recording], pipeline: Pipeline) -> None:
        shown = None
        with self._progress() as advance:
            events = replay_each(recordings, pipeline, self._incident, advance, self.name_error)
            with closing(events):
                for event, recording in events:
                    if recording is not shown and not self._json:
                        self._timeline.begin(recording.source.name, recording.source.epoch_s)
                    shown = recording
                    self._show(event)

    def with_report(
        self, recordings: Sequence[Recording], pipeline: Pipeline, path: Path, private: bool
    ) -> None:
        from assistant.review.reports.draft import Draft
        from assistant.review.reports.output import check_writable

        check_writable(path)
        if path.exists() and any(path.samefile(recording.path) for recording in recordings):
            raise FiregroundError(f"{path}: this is one of the recordings. Name another report.")
        is_typed = all(recording.typed for recording in recordings)  # Then no model plays a part.
        versions = (
            {"fireground": version("fireground-assistant")} if is_typed else pipeline.versions
        )
        with Draft(self._profile, recordings, versions, self._crews) as draft:
            self.together(recordings, pipeline, draft)
            draft.write_report(path, private=private, unread=self._errors)
        self._note(f"Wrote {path}")

    def name_error(self, error: FiregroundError) -> None:
        self._errors.append(error)
        self._note(str(error), "red")

    def name_guesses(self, recordings: Sequence[Recording]) -> None:
        for note in dict.fromkeys(note for recording in recordings for note in recording.notes):
            self._note(note, "yellow")

    def name_fault(self, key: str, cause: str | None) -> None:
        """The workers' faults are not the incident's, so they stay out of its events."""
        if cause is None:
            self._note(f"Over: {self._faults.pop(key)}", "green")
        else:
            self._faults[key] = cause
            self._note(cause, "yellow")

    def _note(self, text: str, style: str = "") -> None:
        self._notes.print(plain(text, style), soft_wrap=True)

    def _incident(self) -> Incident:
        return Incident(self._profile, self._crews)

    @contextmanager
    def _progress(self) -> Iterator[Callable[[float, float], None]]:
        bar = Progress(
            "Listening",
            BarColumn(),
            TaskProgressColumn(),
            TimeRemainingColumn(),
            console=self._notes,
            transient=True,
            refresh_per_second=4,
            redirect_stdout=False,
            disable=not self._has_bar,
        )
        with advancing(bar, "") as advance:
            yield advance
        if not self._json:
            self._timeline.summarise()
