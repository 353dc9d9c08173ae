"""What the ways of receiving a scanner's call have in common."""

import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from assistant.events import Speaker
from assistant.inputs.channels.directory import ChannelNames, Talkgroup
from assistant.inputs.names import Names

_LONGEST_LABEL = 100
_LAST_EPOCH_S = 4e9
_LONGEST_PAUSES_S = 600
_MOST_PATCHED = 32


@dataclass(frozen=True, kw_only=True)
class CallDetails:
    """What a recorder says of a call, beyond its `Source`."""

    recorder: str = ""
    """Calls with the same one were timed by the same clock."""
    channels: ChannelNames | None = None
    pauses: tuple[tuple[float, float], ...] = ()
    """Places in the audio, each with all the silence that the recorder had left out by then."""


def make_ref(*parts: object) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update((part if isinstance(part, bytes) else ascii(part).encode()) + b"\0")
    return digest.hexdigest()[:16]


def number(value: object) -> float | None:
    """A finite number, from the number or text that a recorder wrote."""
    try:
        result = float(value) if isinstance(value, str | int | float) else math.nan
    except (ValueError, OverflowError):
        return None
    return result if math.isfinite(result) else None


def identifier(value: object) -> str | None:
    """A talkgroup or radio id. Recorders write 0 or -1 for one that they do not know."""
    found = number(value)
    return str(int(found)) if found and 1 <= found < 2**63 else None


def flag(value: object) -> bool:
    return bool(number(value)) or (isinstance(value, str) and value.strip().lower() == "true")


def tag(value: object) -> str | None:
    """Where they have no name, Trunk Recorder writes a dash and SDRTrunk `null`."""
    return None if (found := label(value)) in ("-", "null") else found


def patched_with(listed: object, system: str) -> list[Talkgroup]:
    numbers = map(identifier, listed[:_MOST_PATCHED]) if isinstance(listed, list) else ()
    return [Talkgroup(number, system) for number in numbers if number]


def unnumbered(frequency_hz: object, system: str, its_tag: str | None) -> Talkgroup | None:
    """The channel of a call with no talkgroup, which its frequency or tag still tells apart."""
    if hertz := identifier(frequency_hz):
        return Talkgroup(hertz, system, its_tag or f"{int(hertz) / 1e6:.7g} MHz")
    return Talkgroup(system or "0", system, its_tag or system) if its_tag or system else None


def first_key_up(speakers: Sequence[Speaker], start_s: float | None) -> tuple[str, float] | None:
    return (speakers[0].radio, start_s) if speakers and start_s else None


def label(value: object) -> str | None:
    text = value[:_LONGEST_LABEL] if isinstance(value, str) else ""
    return "".join(c if c.isprintable() else " " for c in text).strip() or None


def epoch_s(value: object) -> float | None:
    """Unix seconds, from seconds or milliseconds."""
    found = number(value) or 0
    found = found / 1000 if found > _LAST_EPOCH_S else found
    return found if 0 < found < _LAST_EPOCH_S else None


def speakers_of(entries: Iterable[Any], names: Names) -> tuple[Speaker, ...]:
    """The changes of speaker in a recorder's list of `src`, `pos` and `tag`."""
    speakers: list[Speaker] = []
    listed = [entry for entry in entries if isinstance(entry, Mapping)]
    for entry in sorted(listed, key=lambda entry: number(entry.get("pos")) or 0):
        radio = identifier(entry.get("src")) or ""
        # An unknown radio still ends the turn of a known one, whose name it must not take.
        if radio != (speakers[-1].radio if speakers else ""):
            unit = (names.unit(radio) if radio else None) or label(entry.get("tag"))
            speakers.append(
                Speaker(
                    max(0.0, number(entry.get("pos")) or 0),
                    radio,
                    unit or (label(entry.get("tag_ota")) if radio else None),
                )
            )
    return tuple(speakers)


def pauses_of(entries: Iterable[Any], began_s: float | None) -> tuple[tuple[float, float], ...]:
    """Each key-up's place in the audio, and the silence that the recorder had left out by then."""
    pauses = []
    for entry in entries:
        if began_s and isinstance(entry, Mapping) and (keyed_s := epoch_s(entry.get("time"))):
            audio_s = number(entry.get("pos")) or 0
            # The times are whole seconds, so less than one says nothing.
            if audio_s > 0 and 1 <= (left_out_s := keyed_s - began_s - audio_s) < _LONGEST_PAUSES_S:
                pauses.append((audio_s, round(left_out_s, 2)))
    return tuple(pauses)


def left_out_s(pauses: Iterable[Sequence[float]], start_s: float) -> float:
    """How far the shared clock is ahead of the audio for a transmission that starts there."""
    # It starts a little before its first word, and a recorder's places are rough.
    return max((out_s for at_s, out_s in pauses if at_s <= start_s + 0.45), default=0.0)
