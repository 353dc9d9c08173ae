"""Turns the findings of field rules into values, in the words that were heard."""

from collections.abc import Sequence

from assistant.events import Fields
from assistant.language.findings import Finding
from assistant.language.retractions import takes_back
from assistant.language.words import PAUSES, Word, is_number

MAX_PARTS = 3

_WHOLE_NUMBERS = {"count", "others", "expected", "missing", "code", "alarm"}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()
_PARTIES = {"speaker", "called", "company"}
_SINGLE = {"signal", "channel", "assignment"}


def heard_words(text: str, words: Sequence[Word], start: int, end: int) -> str:
    kept = [word for word in words[start:end] if word.plain not in PAUSES]
    return " ".join(text[kept[0].start : kept[-1].end].split()) if kept else ""


def read_fields(text: str, words: Sequence[Word], findings: Sequence[Finding]) -> Fields:
    by_field: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.rule.field and finding.rule.field not in _PARTIES:
            by_field.setdefault(finding.rule.field, []).append(finding)
    fields: Fields = {}
    for name, found in by_field.items():
        if name in _WHOLE_NUMBERS:
            value: str | int | None = _first_number(words, found)
        elif name in _SINGLE or found[0].rule.value:
            rule, start, end, _, _ = found[0]
            value = rule.value or heard_words(text, words, start, end)
        else:
            value = _joined(text, words, _not_taken_back(words, found))
        if value is not None and value != "":
            fields[name] = value
    _work_out_counts(fields)
    return fields


def _work_out_counts(fields: Fields) -> None:
    """Officers leave the sums to the listener: "me plus three", "I have three of four"."""
    others, expected = fields.pop("others", None), fields.pop("expected", None)
    if isinstance(others, int):
        fields["count"] = others + 1
    count = fields.get("count")
    if isinstance(count, int) and isinstance(expected, int) and expected > count:
        fields.setdefault("missing", expected - count)


def _first_number(words: Sequence[Word], findings: Sequence[Finding]) -> int | None:
    for rule, start, end, _, _ in findings:
        heard = [word.plain for word in words[start:end]]
        for plain in [rule.value] if rule.value else heard:
            if plain in _ORDINALS:
                return _ORDINALS.index(plain) + 1
            if is_number(digits := plain.rstrip("stndrh")):
                return int(digits)
    return None


def _not_taken_back(words: Sequence[Word], findings: Sequence[Finding]) -> list[Finding]:
    plain = [word.plain for word in words]
    return [
        found
        for found in findings
        if not any(takes_back(plain[found.value_end : later.value_start]) for later in findings)
    ]


def _joined(text: str, words: Sequence[Word], findings: Sequence[Finding]) -> str:
    """A place or a need often comes in pieces: "second floor ... Charlie side"."""
    spans: list[list[int]] = []
    for start, end in sorted((found.value_start, found.value_end) for found in findings):
        if spans and start <= spans[-1][1]:
            spans[-1][1] = max(end, spans[-1][1])
        else:
            spans.append([start, end])
    parts: dict[str, str] = {}
    for start, end in spans:
        heard = heard_words(text, words, start, end)
        if not any(heard.lower() in earlier for earlier in parts):
            parts = {key: part for key, part in parts.items() if key not in heard.lower()}
            parts[heard.lower()] = heard
        if len(parts) == MAX_PARTS:
            break
    return ", ".join(parts.values())
