"""The frozen values that cross folders, and their JSON form.

There are two clocks. `at`, `start` and `end` are seconds from the start of the event's source.
`clock_s` is the same moment on the clock that all sources share: Unix seconds when the time of day
is known, else seconds from the start of the first source.
"""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

RATE_HZ = 16_000
Samples: TypeAlias = NDArray[np.float32]
"""Mono audio at `RATE_HZ`, with full scale at 1."""

Level: TypeAlias = Literal["caution", "alarm"]
ALARMING_INTENTS = ("distress", "missing_member", "evacuation")
"""Those that can sound an alarm without the word "Mayday"."""
Fields: TypeAlias = dict[str, str | int]
Subject: TypeAlias = Literal["speaker", "called", "member", "company"]
"""Whom a fact is about: I or we; you; a firefighter in trouble, spoken of; a company named."""


@dataclass(frozen=True)
class Speaker:
    """A radio that a recorder heard key up."""

    start_s: float
    """Seconds into the source's audio."""
    radio: str
    unit: str | None = None
    """The radio's name, from the recorder or the unit tags."""


@dataclass(frozen=True, kw_only=True)
class Source:
    """One unbroken run of audio or typed lines: a file, an uploaded call, or a live input."""

    ref: str
    """Safe in a file name or URL. The same call offered twice has the same ref."""
    name: str
    channel: str
    epoch_s: float = 0.0
    """Where its first sample lies on the shared clock."""
    speakers: tuple[Speaker, ...] = ()
    emergency: bool = False
    """The recorder's emergency flag."""
    encrypted: bool = False
    recorder: int = 0
    """In a replay, which recorder's clock timed it."""


@dataclass(frozen=True, kw_only=True)
class Sighting:
    """Something urgent in the sound itself, reported while the microphone may still be keyed."""

    type: ClassVar[str] = "sighting"
    kind: Literal["mayday", "emergency_button", "pass_alarm"]
    transmission: str
    """The ref of the transmission that it lies in. A later sighting there replaces an earlier."""
    source: str
    channel: str
    at: float
    clock_s: float
    heard_by: str
    """`spotter`, `mdc1200`, `recorder` or `pass_detector`."""
    sure: bool = True
    likely: bool = False
    """Short of sure, but a call unless the transcript shows a sound-alike."""
    repeats: int = 1
    """How many times the word has been heard so far."""
    opening: bool = False
    """The word began the transmission, as it does in a call and seldom in talk about one."""
    radio: str | None = None
    unit: str | None = None


@dataclass(frozen=True, kw_only=True)
class Clip:
    """The audio of one transmission, before it is transcribed."""

    ref: str
    """Becomes the transmission's ref. Hearing a source again gives the same refs."""
    source: Source
    start_s: float
    end_s: float
    samples: Samples = field(repr=False, compare=False)
    radio: str | None = None
    unit: str | None = None
    spotted: bool = False
    """The spotter heard a Mayday in it, so it is a transmission even with no transcript."""
    expected: tuple[str, ...] = ()
    """Units, names and streets that the incident knows. The transcriber leans towards them."""


@dataclass(frozen=True)
class HeardWord:
    """One of the space-separated words of a transcript."""

    text: str
    start_s: float
    """Seconds into the transmission's own audio."""
    end_s: float
    confidence: float
    """From 0 to 1."""


class Transcript(str):
    """A clip's text, with one `HeardWord` for each item of `split()` where they are known."""

    words: tuple[HeardWord, ...]

    def __new__(cls, text: str = "", words: tuple[HeardWord, ...] = ()) -> "Transcript":
        transcript = super().__new__(cls, text)
        transcript.words = words
        return transcript


@dataclass(frozen=True, kw_only=True)
class Fact:
    """One thing said about somebody."""

    field: str
    """A key of `Reading.fields`, or `rank`."""
    value: str | int
    subject: Subject
    unit: str | None = None
    """The subject's company, where the words or the conversation give it."""
    doubtful: bool = False
    """The transcriber or the reader was unsure of it."""
    start_s: float | None = None
    """Where its words lie in the transmission's own audio."""
    end_s: float | None = None


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What the words of one transmission mean."""

    unit: str | None = None
    """The speaker."""
    called: str | None = None
    """The unit spoken to."""
    intents: tuple[str, ...] = ()
    fields: Fields = field(default_factory=dict)
    units: tuple[str, ...] = ()
    """Every unit named, in order."""
    cues: tuple[str, ...] = ()
    """Finer meanings than the intents, such as `acknowledge` or `under_control`."""
    facts: tuple[Fact, ...] = ()
    """What `fields` holds and more, each with its subject."""
    voice: str | None = None
    """The speaker's part: `member`, `witness`, `rescuer`, `command`, `dispatch` or `crew`."""
    doubtful: tuple[str, ...] = ()
    """Which of its intents, and whether its `unit`, the reader is unsure of."""


@dataclass(frozen=True, kw_only=True)
class Transmission(Reading):
    type: ClassVar[str] = "transmission"
    ref: str
    source: str
    channel: str
    start: float
    end: float
    clock_s: float
    """Its start, on the shared clock."""
    text: str
    radio: str | None = None
    typed: bool = False
    """It came as text, and has no audio."""
    inferred: tuple[str, ...] = ()
    """Those of its intents that come from the sound and not from the words."""
    words: tuple[HeardWord, ...] = ()
    recorder: int = 0
    """Its source's. Two that differ in it may have been said in the other order."""
    format: int = 2
    """1 if version 1 of the log stored it. Its incident is then folded by that version's rules."""


@dataclass(frozen=True)
class MemberInTrouble:
    unit: str | None
    name: str | None


@dataclass(frozen=True, kw_only=True)
class Situation:
    """What an incident knows, as data for the stages that come before it."""

    recent: tuple[Transmission, ...] = ()
    """The last few on one channel, oldest first."""
    units: tuple[str, ...] = ()
    """The companies on the board, those on their way included."""
    names: tuple[str, ...] = ()
    address: str | None = None
    commander: str | None = None
    """The unit that has command."""
    in_trouble: tuple[MemberInTrouble, ...] = ()
    rescue_teams: tuple[str, ...] = ()
    awaiting_par: tuple[str, ...] = ()
    """The companies that have yet to answer a roll call."""


@dataclass(frozen=True, kw_only=True)
class Alert:
    type: ClassVar[str] = "alert"
    kind: str
    level: Level
    ref: str
    """An alert that rises, repeats or recovers keeps its ref."""
    source: str
    channel: str
    at: float
    """How much of the source had been heard when it could be raised."""
    clock_s: float
    text: str = ""
    heard_by: tuple[str, ...] = ()
    unit: str | None = None
    transmission: str | None = None
    mayday: str | None = None
    recovered: bool = False
    """The fault that a `system` alert reported is over."""


@dataclass(frozen=True, kw_only=True)
class Prompt:
    type: ClassVar[str] = "prompt"
    kind: str
    ref: str
    source: str
    channel: str
    at: float
    clock_s: float
    text: str
    cite: str = ""
    step: str | None = None
    """The id of the profile's step."""
    role: str = "command"
    """Who is to act: `command` or `dispatch`."""
    mayday: str | None = None


@dataclass(frozen=True, kw_only=True)
class Action:
    """What a person did. `assistant.incident.actions` lists the kinds."""

    type: ClassVar[str] = "action"
    kind: str
    ref: str
    by: str
    clock_s: float
    target: str | None = None
    """The Mayday, step, alert, company, transmission or earlier action that it concerns."""
    values: dict[str, Any] = field(default_factory=dict)


Event: TypeAlias = Sighting | Transmission | Alert | Prompt | Action
EVENT_TYPES: dict[str, type[Event]] = {
    kind.type: kind for kind in (Sighting, Transmission, Alert, Prompt, Action)
}


def to_json(event: Event) -> dict[str, Any]:
    plain: dict[str, Any] = {"type": event.type}
    for name, value in asdict(event).items():
        plain[name] = list(value) if isinstance(value, tuple) else value
    return plain


def from_json(plain: dict[str, Any]) -> Event:
    """The inverse of `to_json`. Keys that the record adds, such as `id`, are passed over."""
    kind = EVENT_TYPES[plain["type"]]
    known = _known_keys(kind, plain)
    known.update({name: tuple(value) for name, value in known.items() if isinstance(value, list)})
    for name, part in (("facts", Fact), ("words", HeardWord)):
        if name in known:
            known[name] = tuple(part(**_known_keys(part, item)) for item in known[name])
    if kind is Transmission:
        known.setdefault("format", 1)
    return kind(**known)


def _known_keys(kind: Any, plain: dict[str, Any]) -> dict[str, Any]:
    return {f.name: plain[f.name] for f in fields(kind) if f.name in plain}
