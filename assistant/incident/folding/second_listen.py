"""Takes a better transcript of something already heard. It may raise an alarm, and lowers none."""

from dataclasses import replace

from assistant.events import ALARMING_INTENTS, Transmission
from assistant.incident import version1
from assistant.incident.accountability import companies
from assistant.incident.conversation import members, second_opinion, turns
from assistant.incident.folding import traffic
from assistant.incident.guidance import scene
from assistant.incident.mayday import card, first_words, matching, milestones
from assistant.incident.state import State
from assistant.incident.view import Mayday


def hear_again(state: State, first: Transmission, again: Transmission) -> None:
    if version1.applies_to(again):
        return
    again = turns.understood(state, replace(again, unit=again.unit or first.unit))
    holders = [
        mayday
        for mayday in state.maydays.values()
        if any(mark.transmission == first.ref for mark in (*mayday.statements, *mayday.calls))
    ]
    for mayday in holders:
        for statement in mayday.statements:
            statement.withdrawn |= statement.transmission == first.ref
    if _is_worse(first, again) and not _is_a_call_on_a_card(state, first):
        again = traffic.follow(state, again, corrected=False)
    else:
        again = second_opinion.checked(state, again)
        again = replace(again, voice=turns.part_of(state, again))
        _revise(state, again, next(iter(holders), None))
    for mayday in state.maydays.values():
        if any(statement.transmission == first.ref for statement in mayday.statements):
            card.redraw(mayday)
    recent = state.recent.get(first.channel, ())
    state.recent[first.channel] = tuple(again if one.ref == first.ref else one for one in recent)


def _revise(state: State, again: Transmission, holder: Mayday | None) -> None:
    mayday = holder or matching.concerned(state, again, members.member_in(again))
    if mayday and mayday.is_open and mayday.transmission == again.ref:
        first_words.open_with(state, mayday, again, None)
    elif mayday:
        again = members.as_heard_on(mayday, again)
        card.take(state, mayday, again)
    milestones.hear(state, again, mayday)
    companies.hear(state, again, trusted=scene.on_fireground(state, again))


def _is_worse(first: Transmission, again: Transmission) -> bool:
    def weight(said: Transmission, intent: str) -> int:
        repeated = intent == "mayday" and "repeated" in said.cues
        return (intent in said.intents) * (1 + turns.is_sure(said, intent) + repeated)

    alarming = ("mayday", *ALARMING_INTENTS)
    return any(weight(again, intent) > weight(first, intent) for intent in alarming)


def _is_a_call_on_a_card(state: State, said: Transmission) -> bool:
    calls = (call for mayday in state.maydays.values() for call in mayday.calls)
    return any(call.transmission == said.ref for call in calls)
