"""What the ways of receiving a scanner's call have in common."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from typing import Any

from assistant.events import Speaker
from assistant.inputs.names import Names

_LONGEST_LABEL = 100
_LAST_EPOCH_S = 4e9
_LONGEST_PAUSES_S = 600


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
