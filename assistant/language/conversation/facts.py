"""Turns a line's tags into facts, each with its subject's company and its place in the audio."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeAlias

from assistant.events import Fact, Fields, Situation
from assistant.language.conversation.call_signs import CallSign, in_full, known_units, resolve
from assistant.language.conversation.counts import people_in
from assistant.language.fields import MAX_PARTS, heard_words
from assistant.language.line import Line
from assistant.language.trained.labels import CALL_SIGNS, Tag

SURE_CHANCE = 0.75
"""Below it, the network is unsure of a tag."""
SURE_CONFIDENCE = 0.5
"""Below it, the transcriber is unsure of a word."""
_LEAST_OF_A_NEW_UNIT, _SURE_OF_A_NEW_UNIT = 0.3, 0.75
"""For the number of a company that the incident does not know. Under the first, half are wrong."""

_COUNTS = ("count", "missing")
_FIELDS = ("name", "location", "assignment", "conditions", "air", "actions", "needs", *_COUNTS)
_SAID_AS = {"location": ("location", "last_seen", "destination")}
_FIRST_SUBJECTS = ("member", "speaker", "called", "company")
_MISHEARD_EASILY = frozenset(
    {*CALL_SIGNS, *_COUNTS, "name", "location", "last_seen", "destination", "air"}
)
_SMALL_WORDS = frozenset("a an the of in on at by to and my our about".split())
_LISTING = frozenset({",", "and", "or"})
_Signs: TypeAlias = dict[Tag, CallSign | None]
_POSSESSIVE = re.compile(r"['’]s$")


def call_sign(line: Line, tag: Tag, likely: Sequence[str] = ()) -> CallSign | None:
    situation = line.situation or Situation()
    if tag.value is not None:
        sign: CallSign | None = in_full(str(tag.value), situation, likely)
    else:
        sign = resolve(line.plain[tag.start : tag.end], line.knowledge.units, situation, likely)
    if sign is None:
        return None
    numbers = [w.confidence for w in line.heard_at(tag.start, tag.end) if w.text[0].isdigit()]
    confidence = min(numbers) if numbers and sign.unit not in known_units(situation) else 1
    if confidence < _LEAST_OF_A_NEW_UNIT:
        return None
    is_unsure = confidence < _SURE_OF_A_NEW_UNIT or _is_doubtful(line, tag)
    return sign._replace(guessed=sign.guessed or is_unsure)


def _is_doubtful(line: Line, tag: Tag) -> bool:
    spoken = line.heard_at(tag.start, tag.end)
    telling = [word for word in spoken if word.text.lower() not in _SMALL_WORDS]
    faint = any(word.confidence < SURE_CONFIDENCE for word in telling)
    return tag.chance < SURE_CHANCE or (faint and tag.kind in _MISHEARD_EASILY)


def facts_of(line: Line, tags: Sequence[Tag], speaker: str | None) -> list[Fact]:
    """In the order spoken. A call sign is a fact too, of the field `unit`."""
    signs = _call_signs(line, tags, speaker)
    facts = []
    for tag in tags:
        value = _value(line, tag)
        if value is None or value == "":
            continue
        spoken = line.heard_at(tag.start, tag.end)
        fact = Fact(
            field="unit" if tag.kind in CALL_SIGNS else tag.kind,
            value=value,
            subject=tag.subject,
            doubtful=_is_doubtful(line, tag),
            start_s=spoken[0].start_s if spoken else None,
            end_s=spoken[-1].end_s if spoken else None,
        )
        if tag.kind in CALL_SIGNS:
            owners = [signs[tag]] if signs[tag] else []
        else:
            owners = _owners(line, tag, signs, speaker) or [None]
        facts += [
            replace(fact, unit=sign.unit, doubtful=fact.doubtful or sign.guessed) if sign else fact
            for sign in owners
        ]
    return facts


def _call_signs(line: Line, tags: Sequence[Tag], speaker: str | None) -> _Signs:
    situation = line.situation or Situation()
    recent = situation.recent
    last = [recent[-1].unit] if recent and recent[-1].unit else []
    hurt = [member.unit for member in situation.in_trouble if member.unit]
    likely = {"from": [speaker] if speaker else [], "to": last, "of": hurt, "other": []}
    signs: _Signs = {}
    for tag in tags:
        if tag.kind == "from" and speaker:
            signs[tag] = CallSign(speaker)
        elif tag.kind in CALL_SIGNS:
            signs[tag] = call_sign(line, tag, likely[tag.kind])
    return signs


def _owners(line: Line, tag: Tag, signs: _Signs, speaker: str | None) -> list[CallSign | None]:
    """The companies that a fact is said of: those last named in its subject's role."""
    if tag.subject == "speaker":
        return [CallSign(speaker)] if speaker else []
    named = [other for other in signs if other.subject == tag.subject]
    before = [other for other in named if other.start < tag.start]
    if not before:
        if named:
            return [signs[named[0]]]
        recent = line.situation.recent if line.situation else ()
        answered = recent[-1].unit if recent and tag.subject == "called" else None
        return [CallSign(answered)] if answered and answered != speaker else []
    listed = [before.pop()]
    while before and _LISTING.issuperset(line.plain[before[-1].end : listed[0].start]):
        listed.insert(0, before.pop())
    return list(dict.fromkeys(signs[other] for other in listed))


def _value(line: Line, tag: Tag) -> str | int | None:
    if tag.kind in _COUNTS:
        return people_in(line.plain[tag.start : tag.end]) if tag.value is None else tag.value
    if tag.value is not None and tag.kind not in CALL_SIGNS:
        return tag.value
    words = heard_words(line.text, line.words, tag.start, tag.end)
    return _POSSESSIVE.sub("", words)


def fields_of(facts: Sequence[Fact], speaker: str | None) -> Fields:
    """One value for each field. A member in trouble comes before the speaker who tells of them."""
    fields: Fields = {}
    for name in _FIELDS:
        said = [fact for fact in facts if fact.field in _SAID_AS.get(name, (name,))]
        subject = min((fact.subject for fact in said), key=_FIRST_SUBJECTS.index, default=None)
        values = list(dict.fromkeys(fact.value for fact in said if fact.subject == subject))
        if values:
            whole = name in (*_COUNTS, "name", "air")
            fields[name] = values[0] if whole else ", ".join(map(str, values[:MAX_PARTS]))
    for fact in facts:
        if (fact.field, fact.subject) == ("unit", "member") and fact.unit and fact.unit != speaker:
            fields.setdefault("company", fact.unit)
    return fields
