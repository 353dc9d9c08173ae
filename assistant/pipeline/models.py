"""The models that the path runs on: spotter, transcriber, reader and second listen."""

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import metadata
from typing import TYPE_CHECKING, Self

from assistant.errors import FiregroundError
from assistant.events import Clip, HeardWord, Reading, Situation, Source, Transcript, Transmission
from assistant.hearing.transcription import DEFAULT_MODEL, LocalTranscription, Transcription
from assistant.pipeline.second_listen import SecondListen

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
        second_listen: SecondListen | None = None,
    ) -> None:
        self.transcription = transcription
        self.second_listen = second_listen or SecondListen(enabled=False)
        self._names = names
        self._reader = reader
        self._spotter: Spotter | None = None
        self._loading_reader, self._loading_spotter = threading.Lock(), threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.second_listen.close()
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

    def use_reader(self, reader: "Reader") -> None:
        """Read later transmissions with it, as after a change of roster."""
        with self._loading_reader:
            self._reader = reader

    @property
    def spotter(self) -> "Spotter":
        with self._loading_spotter:
            if self._spotter is None:
                from assistant.hearing.spotter import Spotter

                self._spotter = Spotter()
            return self._spotter

    @property
    def versions(self) -> dict[str, str]:
        second = self.second_listen.model
        return {
            "fireground": metadata.version("fireground-assistant"),
            "transcriber": self.transcription.version,
            "spotter": self.spotter.version,
            **({"second listen": second} if second else {}),
        }

    def listener(self, source: Source) -> "Listener":
        from assistant.hearing.listener import Listener

        return Listener(source, self.spotter, self._unit_of)

    def _unit_of(self, radio: str) -> str | None:
        # An alarm must not wait for a reader to load, and only a given one has a roster.
        if self._reader and (member := self._reader.roster.owner(radio)):
            return member.unit
        return self._names.unit(radio) if self._names else None

    def reading(
        self, text: str, radio: str | None, unit: str | None, situation: Situation | None
    ) -> Reading:
        return self.reader.read(
            str(text), radio=radio, unit=unit, situation=situation, words=_words_of(text)
        )

    def transmission(
        self, clip: Clip, text: str, situation: Situation | None = None
    ) -> Transmission | None:
        """The clip and its words, read. None if it held nothing but noise."""
        if not text and not clip.spotted:
            return None
        return spoken_transmission(clip, text, self.reading(text, clip.radio, clip.unit, situation))

    def typed(
        self,
        source: Source,
        text: str,
        start_s: float,
        ref: str,
        unit: str | None = None,
        channel: str | None = None,
        situation: Situation | None = None,
    ) -> Transmission:
        source = replace(source, channel=channel or source.channel)
        reading = self.reading(text, None, unit, situation)
        return typed_transmission(source, text, start_s, ref, reading)


def spoken_transmission(clip: Clip, text: str, reading: Reading) -> Transmission:
    placed = typed_transmission(clip.source, str(text), clip.start_s, clip.ref, reading)
    return replace(placed, typed=False, end=clip.end_s, radio=clip.radio, words=_words_of(text))


def typed_transmission(
    source: Source, text: str, start_s: float, ref: str, reading: Reading
) -> Transmission:
    return Transmission(
        ref=ref,
        source=source.name,
        channel=source.channel,
        start=start_s,
        end=start_s,
        clock_s=source.epoch_s + start_s,
        text=text,
        typed=True,
        recorder=source.recorder,
        **vars(reading),
    )


def _words_of(text: str) -> tuple[HeardWord, ...]:
    return text.words if isinstance(text, Transcript) else ()


def open_pipeline(
    model: str = DEFAULT_MODEL,
    device: str = "cpu",
    broker: str | None = None,
    reader: "Reader | None" = None,
    on_fault: Callable[[str, str | None], None] = lambda key, cause: None,
    names: "Names | None" = None,
    second_listen: bool = True,
    live: bool = False,
) -> Pipeline:
    """A pipeline that transcribes here or, given a broker, on its workers.

    If `live`, transcripts give way to the alarm.
    """
    local = partial(LocalTranscription, model, device, live=live)
    second = SecondListen(None, device, on_fault, enabled=second_listen)
    if broker is None:
        return Pipeline(local(), reader, names, second)
    try:
        from assistant.workers.transcription import WorkerTranscription
    except ModuleNotFoundError as error:
        raise FiregroundError(
            f"--broker needs {error.name}. Install the project with its `workers` extra."
        ) from error
    workers = WorkerTranscription(broker, local, on_fault)
    return Pipeline(workers, reader, names, second)
