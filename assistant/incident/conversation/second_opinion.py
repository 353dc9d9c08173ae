"""Checks the reader's subjects against the call signs, and against the question just asked."""

from dataclasses import replace

from assistant.events import Fact, Subject, Transmission
from assistant.incident.conversation.turns import (
    CALLS_FOR_HELP,
    POSTS,
    asked_last,
    facts_about,
    is_sure,
    previous,
)
from assistant.incident.state import State
from assistant.incident.units import is_company
from assistant.language.wording.likeness import is_landmark, same_name
from assistant.language.wording.replies import name_in_reply
from assistant.language.wording.version1 import is_elsewhere, reply_to
from assistant.language.wording.whereabouts import last_seen_in


def checked(state: State, said: Transmission) -> Transmission:
    said = _with_last_seen(_with_one_speaker(said))
    if question := previous(state, said):
        said = _as_the_reply(question, said, asked_last(state, said))
        said = _with_the_name_asked_for(question, _with_an_opening_name(question, said))
    said = _as_their_own_call(question, said)
    return _with_doubts(_without_other_places(said))


def as_signed(state: State, said: Transmission) -> Transmission:
    """Without what only its manner suggests: a dispatcher calls units just as command does."""
    signed = said.radio or any(not fact.doubtful for fact in facts_about(said, "speaker", "unit"))
    given = said.typed and "unit" not in said.doubtful
    if said.unit == POSTS["command"] and not (signed or given):
        said = replace(said, unit=None)
    polls = said.called and is_company(said.called) and "says_par" not in said.cues
    unasked = "says_par" not in said.cues and not state.roll_calls
    implied = {"par_request"} if polls else {"par_report"} if unasked else set()
    return replace(said, intents=tuple(name for name in said.intents if name not in implied))


def _with_one_speaker(said: Transmission) -> Transmission:
    """A second call sign is not the speaker's too: it is who is in trouble, or who is called."""
    others = {u.casefold(): u for u in (*said.units, *POSTS.values()) if u != said.unit}
    for sign in facts_about(said, "speaker", "unit")[1:]:
        if unit := others.get(str(sign.value).casefold()):
            hurt = is_company(unit) and not CALLS_FOR_HELP.isdisjoint(said.intents)
            theirs = replace(sign, subject="member" if hurt else "called", unit=unit)
            said = _with(said, sign, theirs)
            said = said if hurt else replace(said, called=said.called or unit)
    return said


def _with_last_seen(said: Transmission) -> Transmission:
    given = facts_about(said, "member", "location", "last_seen")
    place = last_seen_in(said.text) if "missing_member" in said.intents and not given else None
    if place is None:
        return said
    return replace(
        said, facts=(*said.facts, Fact(field="last_seen", value=place, subject="member"))
    )


def _as_the_reply(question: Transmission, said: Transmission, asked: str | None) -> Transmission:
    """A bare "Half" is air when air was asked for."""
    if asked is None or question.voice != "command" or said.voice in POSTS:
        return said
    if said.voice == "member" and said.unit is None and said.called == asked:
        own = [
            replace(f, subject="speaker", field=f.field.replace("destination", "location"))
            if f.subject == "called"
            else f
            for f in said.facts
        ]
        said = replace(said, unit=asked, called=None, facts=tuple(own))
    if said.unit != asked:
        return said
    found, low_air = reply_to(question, said, asked)
    if "air" in found and all(fact.field != "air" for fact in said.facts):
        subject: Subject = "member" if said.voice == "witness" else "speaker"
        air = Fact(field="air", value=found["air"], subject=subject, unit=asked)
        said = replace(said, facts=(*said.facts, air))
    if low_air and "low_air" not in said.intents:
        said = replace(said, intents=(*said.intents, "low_air"))
    return said


def _with_an_opening_name(question: Transmission, said: Transmission) -> Transmission:
    """The reader may pass over a name that it has never seen, as in "Silveira, 2200"."""
    if question.voice != "command" or said.voice not in ("member", "witness"):
        return said
    name = name_in_reply(question.text, said.text)
    if not name or any(f.field == "name" or name in str(f.value) for f in said.facts):
        return said
    subject: Subject = "speaker" if said.voice == "member" else "member"
    named = Fact(field="name", value=name, subject=subject, doubtful=True)
    return replace(said, facts=(named, *said.facts))


def _with_the_name_asked_for(question: Transmission, said: Transmission) -> Transmission:
    """A witness who opens with a name, when asked or before their own, names the member."""
    names = facts_about(said, "speaker", "name")
    asked = "asks_name" in question.cues or name_in_reply(question.text, said.text)
    unasked = not asked and "voice" in said.doubtful
    if unasked and [(fact.field, fact.subject) for fact in said.facts] == [("name", "member")]:
        return replace(said, facts=())
    if said.voice != "witness" or not names or facts_about(said, "member", "name"):
        return said
    opens = all(fact.field == "rank" for fact in said.facts[: said.facts.index(names[0])])
    two_people = not same_name(str(names[0].value), str(names[-1].value))
    if not (opens and (asked or (two_people and "of_another" in said.cues))):
        return said
    return _with(said, names[0], replace(names[0], subject="member", doubtful=len(names) == 1))


def _as_their_own_call(last: Transmission | None, said: Transmission) -> Transmission:
    """Whoever gives their own name with the trouble, and speaks of nobody else, is the member."""
    names_another = facts_about(said, "member", "name", "unit") or {"of_another", "is_well"} & {
        *said.cues
    }
    if "caught_too" in said.cues and "mayday" in said.intents:
        kept = tuple(fact for fact in said.facts if fact.subject != "member")
        return replace(said, voice="member", facts=kept)
    unclear = "voice" in said.doubtful and is_company(said.unit)
    if names_another or not (unclear or said.voice in ("member", "witness", "crew")):
        return said
    only_says_who = all(fact.field in ("name", "rank", "unit") for fact in said.facts)
    goes_on = (
        last is not None and last.voice == "member" and not facts_about(last, "speaker", "name")
    )
    goes_on &= "about_emergency" in said.cues and (only_says_who or "voice" in said.doubtful)
    calls = not CALLS_FOR_HELP.isdisjoint(said.intents)
    gives_name = facts_about(said, "speaker", "name") and (calls or goes_on)
    if not (gives_name or (said.voice == "member" and calls)):
        return said
    own = (replace(f, subject="speaker") if f.subject == "member" else f for f in said.facts)
    return replace(said, voice="member", facts=tuple(own))


def _without_other_places(said: Transmission) -> Transmission:
    """Where the speaker hears something, is going, or needs a ladder, is not where they are."""
    kept = []
    for before, fact in zip((None, *said.facts), said.facts, strict=False):
        place = str(fact.value) if fact.field == "location" else ""
        for_the_need = before is not None and before.field == "needs" and is_landmark(place)
        if not (place and (for_the_need or is_elsewhere(place, said.text))):
            kept.append(fact)
    return replace(said, facts=tuple(kept))


def _with_doubts(said: Transmission) -> Transmission:
    """Trouble without the word is sure only if the rest of the reading bears it out."""
    told = any(fact.field in ("conditions", "air") for fact in said.facts)
    in_part = said.voice != "crew" and {"guessed", "voice"}.isdisjoint((*said.cues, *said.doubtful))
    counted = {"par_report", "check_for"} & {*said.intents, *said.cues}
    borne_out = {
        "distress": told or in_part,
        "missing_member": bool(
            counted or "about_emergency" in said.cues or said.voice == "witness"
        ),
    }
    doubts = [name for name, holds in borne_out.items() if is_sure(said, name) and not holds]
    return replace(said, doubtful=(*said.doubtful, *doubts))


def _with(said: Transmission, old: Fact, new: Fact) -> Transmission:
    return replace(said, facts=tuple(new if fact is old else fact for fact in said.facts))
