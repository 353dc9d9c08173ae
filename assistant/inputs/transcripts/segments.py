"""Transcripts in JSON, as Whisper, WhisperX, whisper.cpp and Transformers write them."""

import json
import re
import unicodedata
from typing import Any

from assistant.errors import FiregroundError
from assistant.inputs.calls import number
from assistant.inputs.transcripts.bare_numbers import are_milliseconds
from assistant.inputs.transcripts.transcript import TypedLine, length_s
from assistant.inputs.transcripts.words import spoken, unit_named

STAMP = r"(?:\d{1,4}:){1,2}\d\d?(?:[.,]\d{1,6})?"
_LISTS = ("segments", "transcription", "chunks", "utterances")
_SIGNS = re.compile(rf'"(?:{"|".join(_LISTS)})"\s*:\s*\[')
_UNSPOKEN = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\ud800-\udfff]")
_LONGEST_S = 1e7


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*(\{\s*"|\[\s*\{)', text))


def has_segments(text: str) -> bool:
    """Even in a file that is cut short, which must be reported and not passed over."""
    if re.search(r'"text"\s*:', text) and _SIGNS.search(text):
        return True
    try:
        return bool(read_segments(text, ""))
    except FiregroundError:
        return False


def stamp_s(stamp: str) -> float:
    parts = reversed(stamp.replace(",", ".").split(":"))
    return sum(float(part) * 60.0**place for place, part in enumerate(parts))


def read_segments(text: str, name: str) -> list[TypedLine]:
    """From one document, or from one segment a line."""
    segments = _listed(text, name)
    spans = [_span(one) if isinstance(one, dict) else (None, None) for one in segments]
    lengths = [end - start for start, end in spans if start is not None and end]
    unit_s = 0.001 if are_milliseconds(lengths) and all(n % 1 == 0 for n in lengths) else 1
    lines = []
    for count, (segment, (start, end)) in enumerate(zip(segments, spans, strict=True), 1):
        if start is None or not 0 <= start * unit_s < _LONGEST_S or "text" not in segment:
            raise FiregroundError(f"{name}: segment {count} needs a 'start' and a 'text'.")
        words = unicodedata.normalize("NFC", _UNSPOKEN.sub(" ", str(segment["text"] or "")))
        start_s, unit = start * unit_s, unit_named(segment.get("speaker"))
        lasts_s = length_s(start_s, end and end * unit_s)
        lines.append(TypedLine(round(start_s, 3), spoken(words), None, unit, lasts_s))
    return lines


def _listed(text: str, name: str) -> list[Any]:
    try:
        try:
            found = json.loads(text)
        except ValueError:
            found = [json.loads(line) for line in text.split("\n") if line.strip()]
    except (ValueError, RecursionError) as error:
        raise FiregroundError(f"{name}: its JSON is damaged or cut short.") from error
    if isinstance(found, dict):
        lists = (found.get(key) for key in _LISTS)
        alone = [found] if "start" in found else None
        found = next((one for one in lists if isinstance(one, list)), alone)
    if not isinstance(found, list):
        raise FiregroundError(f"{name}: this JSON is no transcript: it has no timed 'segments'.")
    return found


def _span(segment: dict[str, Any]) -> tuple[float | None, float | None]:
    match segment:
        case {"offsets": {"from": start} as offsets}:
            start_ms, end_ms = number(start), number(offsets.get("to"))
            return start_ms and start_ms / 1000, end_ms and end_ms / 1000
        case {"timestamp": [start, end]} | {"timestamps": {"from": start, "to": end}}:
            return _time(start), _time(end)
    return _time(segment.get("start")), _time(segment.get("end"))


def _time(value: object) -> float | None:
    is_stamp = isinstance(value, str) and re.fullmatch(STAMP, value, re.ASCII)
    return stamp_s(str(value)) if is_stamp else number(value)
