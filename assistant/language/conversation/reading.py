"""Puts a reading together from a Doc's categories and spans."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from assistant.events import Fact, Fields, Reading, Situation
from assistant.language.conversation import turns
from assistant.language.conversation.call_signs import COMMAND, DISPATCH, CallSign, in_full
from assistant.language.conversation.facts import SURE_CONFIDENCE, call_sign, facts_of, fields_of
from assistant.language.conversation.intents import HOLDS
from assistant.language.line import Line
from assistant.language.roster import Member, Roster
from assistant.language.trained.labels import ACTS, CALL_SIGNS, INTENTS, Tag
from assistant.language.wording.cues import cues_in

SURE_VOICE_CHANCE = 0.75
_ABOUT_SOMEBODY = ("name", "location", "air")


def reading_of(
    line: Line,
    scores: Mapping[str, float],
    tags: Sequence[Tag],
    roster: Roster,
    owner: Member | None,
) -> Reading:
    """`owner` holds the radio that spoke."""
    voice, sure_of_voice = _voice(line)
    sign = _speaker(line, tags, roster)
    speaker = sign.unit if sign else None
    facts = _with_roster(line, facts_of(line, tags, speaker), roster, owner, voice)
    called = [f.unit for f in facts if (f.field, f.subject) == ("unit", "called")]
    intents = tuple(intent for intent in INTENTS if scores[intent] >= HOLDS)
    cues = [finding.rule.cue for finding in line.findings if finding.rule.cue]
    if line.situation:
        cues += [*(act for act in ACTS if scores[act] >= HOLDS), *cues_in(line.text)]
    if line.guess in intents:
        cues.append("guessed")
    unsure = {"unit": sign and sign.guessed, "voice": voice and not sure_of_voice}
    return Reading(
        unit=speaker,
        called=next((unit for unit in called if unit and unit != speaker), None),
        intents=intents,
        fields=_fields(line, facts, speaker, roster, owner),
        units=_units(line, tags, speaker),
        cues=tuple(dict.fromkeys(cues)),
        facts=tuple(facts),
        voice=voice,
        doubtful=(
            *(name for name in (*intents, *cues) if name in line.doubted),
            *(name for name, holds in unsure.items() if holds),
        ),
    )


def _voice(line: Line) -> tuple[str | None, bool]:
    """A line that is read alone has none."""
    if line.situation is None:
        return None, False
    if line.opinion is None:
        return "crew", False
    voice, chance = max(line.opinion.voices.items(), key=lambda pair: pair[1])
    return voice, chance >= SURE_VOICE_CHANCE


def _speaker(line: Line, tags: Sequence[Tag], roster: Roster) -> CallSign | None:
    """Known from the radio, else by its own call sign, its name on the roster, or its turn."""
    if line.speaker:
        return CallSign(line.speaker)
    situation = line.situation
    in_turn = [unit for unit in turns.candidates(situation) if unit] if situation else []
    for tag in tags:
        if tag.kind == "from" and (sign := call_sign(line, tag, in_turn[:2])):
            return sign
    if line.scopes.holds("own_name") and "name" in line.fields:
        member = roster.member_named(str(line.fields["name"]))
        if member:
            return CallSign(member.unit)
    if situation is None or line.opinion is None:
        return None
    unit, chance = turns.likeliest_speaker(line.opinion, situation)
    called = [call_sign(line, tag) for tag in tags if tag.kind == "to"]
    if unit is None or any(sign and sign.unit == unit for sign in called):
        return None
    is_garbled = any(word.confidence < SURE_CONFIDENCE for word in line.heard)
    if is_garbled and called and unit in (COMMAND, DISPATCH) and not situation.commander:
        return None  # A crew's call that was misheard reads like an order to that crew.
    return CallSign(unit, guessed=chance < turns.SURE_CHANCE)


def _with_roster(
    line: Line, facts: list[Fact], roster: Roster, owner: Member | None, voice: str | None
) -> list[Fact]:
    """Names as the roster spells them, and the name of a member in trouble on their own radio."""
    for at, fact in enumerate(facts):
        if fact.field == "name" and (member := roster.member_named(str(fact.value))):
            facts[at] = replace(
                fact, value=member.name or fact.value, unit=fact.unit or member.unit
            )
    named = any((fact.field, fact.subject) == ("name", "speaker") for fact in facts)
    in_trouble = voice == "member" or (voice is None and line.scopes.holds("own_trouble"))
    if owner and owner.name and in_trouble and not named:
        facts.append(Fact(field="name", value=owner.name, subject="speaker", unit=line.speaker))
    return facts


def _fields(
    line: Line, facts: Sequence[Fact], speaker: str | None, roster: Roster, owner: Member | None
) -> Fields:
    learnt, fields = fields_of(facts, speaker), dict(line.fields)
    if line.situation and line.opinion:
        return {name: v for name, v in fields.items() if name not in _ABOUT_SOMEBODY} | learnt
    if "company" in learnt:
        fields["company"] = learnt["company"]
        if line.scopes.holds("own_name"):
            fields.pop("name", None)
    if "name" in fields:
        if member := roster.member_named(str(fields["name"])):
            fields["name"] = member.name or fields["name"]
    elif owner and owner.name and line.scopes.holds("own_trouble"):
        fields["name"] = owner.name
    return fields


def _units(line: Line, tags: Sequence[Tag], speaker: str | None) -> tuple[str, ...]:
    situation = line.situation or Situation()
    named = {
        mention.start: in_full(mention.name, situation).unit
        for mention in line.mentions
        if mention.word_class == "<unit>" or mention.name == speaker
    }
    for tag in tags:
        if tag.kind in CALL_SIGNS:
            sign = call_sign(line, tag, [speaker] if speaker and tag.kind == "from" else [])
            if sign and (line.situation or tag.value):
                named.setdefault(tag.start, sign.unit)
    return tuple(dict.fromkeys(named[start] for start in sorted(named)))
