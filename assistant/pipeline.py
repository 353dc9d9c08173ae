"""Wires hearing to language. Live listening and replay both run through it."""

import threading
from collections.abc import Callable
from importlib import metadata
from typing import TYPE_CHECKING, Any, Self

from assistant.errors import FiregroundError
from assistant.events import Clip, Source, Transmission
from assistant.hearing.transcription import DEFAULT_MODEL, LocalTranscription, Transcription

if TYPE_CHECKING:
    from assistant.hearing.listener import Listener
    from assistant.hearing.spotter import Spotter
    from assistant.inputs.names import Names
    from assistant.language.reader import Reader


class Pipeline:
    """Each model loads on first use, so typed transcripts wait for no audio model."""

    def __init__(
        self,
        transcription: Transcription,
        reader: "Reader | None" = None,
        names: "Names | None" = None,
    ) -> None:
        self.transcription = transcription
        self._names = names
        self._reader = reader
        self._spotter: Spotter | None = None
        self._loading_reader, self._loading_spotter = threading.Lock(), threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.transcription.close()

    def load(self) -> None:
        """Load every model now, so that the first call waits for none."""
        _ = self.spotter, self.reader
        if isinstance(self.transcription, LocalTranscription):
            self.transcription.load()

    @property
    def reader(self) -> "Reader":
        with self._loading_reader:
            if self._reader is None:
                from assistant.language.reader import Reader

                self._reader = Reader()
            return self._reader

    @property
    def spotter(self) -> "Spotter":
        with self._loading_spotter:
            if self._spotter is None:
                from assistant.hearing.spotter import Spotter

                self._spotter = Spotter()
            return self._spotter

    @property
    def versions(self) -> dict[str, str]:
        return {
            "fireground": metadata.version("fireground-assistant"),
            "transcriber": self.transcription.version,
            "spotter": self.spotter.version,
        }

    def listener(self, source: Source) -> "Listener":
        from assistant.hearing.listener import Listener

        return Listener(source, self.spotter, self._unit_of)

    def _unit_of(self, radio: str) -> str | None:
        # An alarm must not wait for a reader to load, and only a given one has a roster.
        if self._reader and (member := self._reader.roster.owner(radio)):
            return member.unit
        return self._names.unit(radio) if self._names else None

    def transmission(self, clip: Clip, text: str) -> Transmission | None:
        """The clip and its words, read. None if it held nothing but noise."""
        if not text and not clip.spotted:
            return None
        return self._read(
            clip.source,
            text,
            clip.unit,
            ref=clip.ref,
            channel=clip.source.channel,
            start=clip.start_s,
            end=clip.end_s,
            radio=clip.radio,
        )

    def typed(
        self,
        source: Source,
        text: str,
        start_s: float,
        ref: str,
        unit: str | None = None,
        channel: str | None = None,
    ) -> Transmission:
        channel = channel or source.channel
        return self._read(
            source, text, unit, ref=ref, channel=channel, start=start_s, end=start_s, typed=True
        )

    def _read(self, source: Source, text: str, unit: str | None, **known: Any) -> Transmission:
        reading = self.reader.read(text, radio=known.get("radio"), unit=unit)
        clock_s = source.epoch_s + known["start"]
        return Transmission(
            source=source.name, clock_s=clock_s, text=text, **vars(reading), **known
        )


def open_pipeline(
    model: str = DEFAULT_MODEL,
    device: str = "cpu",
    broker: str | None = None,
    reader: "Reader | None" = None,
    on_fault: Callable[[str, str | None], None] = lambda key, cause: None,
    names: "Names | None" = None,
) -> Pipeline:
    """A pipeline that transcribes here or, given a broker, on its workers."""
    if broker is None:
        return Pipeline(LocalTranscription(model, device), reader, names)
    try:
        from assistant.workers.transcription import WorkerTranscription
    except ModuleNotFoundError as error:
        raise FiregroundError(
            f"--broker needs {error.name}. Install the project with its `workers` extra."
        ) from error
    workers = WorkerTranscription(broker, lambda: LocalTranscription(model, device), on_fault)
    return Pipeline(workers, reader, names)
