"""Takes one transmission through every rule, in the order that they depend on each other."""

from dataclasses import replace

from assistant.events import Transmission
from assistant.incident import fusion, version1
from assistant.incident.accountability import companies, par_traffic, searches
from assistant.incident.conversation import hails, mayday_mentions, members, second_opinion, turns
from assistant.incident.guidance import heard_steps, scene, signals
from assistant.incident.mayday import (
    calls,
    card,
    dangers,
    matching,
    milestones,
    regrouping,
    trouble,
    unsure,
)
from assistant.incident.state import State, remember
from assistant.incident.units import is_company
from assistant.incident.version1 import traffic as version1_traffic
from assistant.incident.view import Mayday

RECENT = 8


def hear(state: State, given: Transmission, *, corrected: bool) -> Transmission:
    """Apply a transmission, and return it as it was understood."""
    said = _with_the_sound(state, given, corrected=corrected)
    if version1.applies_to(said):
        said = in_part = version1_traffic.hear(state, said, corrected=corrected)
    else:
        said = turns.understood(state, said)
        in_part = follow(state, said, corrected=corrected)
    channel, called = said.channel, said.called
    remember(state.addressed, channel, called if is_company(called) else None)
    remember(state.last_words, channel, in_part)
    remember(state.recent, channel, (*state.recent.get(channel, ())[1 - RECENT :], in_part))
    return said


def follow(state: State, said: Transmission, *, corrected: bool) -> Transmission:
    """The rules for one transmission. Gives it back with the part that its speaker had."""
    said = said if corrected else second_opinion.checked(state, said)
    said = replace(said, voice=turns.part_of(state, said))
    signed = second_opinion.as_signed(state, said)
    trusted = scene.on_fireground(state, signed) or corrected
    scene.hear_arrival(state, signed, trusted=trusted)
    certain = corrected or said.typed
    confirmed = unsure.hear_confirmation(state, said)
    is_call, mayday = trouble.hear_call(state, said, certain=certain)
    if is_call and mayday is None:
        mayday_mentions.note_doubtful_call(state, said)
    mayday = mayday or confirmed
    if not (is_call or confirmed):
        mayday = _hear_of_trouble(state, said, trusted=trusted, certain=certain)
    if mayday:
        mayday = regrouping.join_twins(state, mayday)
        said = members.as_heard_on(mayday, said)
        remember(state.talked_of, said.channel, (mayday.ref, said.clock_s))
    elif said.voice == "member" and _has_nobody_in_trouble(state, said):
        said = replace(said, voice="crew")
    if state.open_maydays and (mayday or is_call or "mayday_traffic" in said.intents):
        scene.note_signs(state)
        trusted = True
    from_the_member = is_call or (mayday is not None and said.voice == "member")
    companies.hear(state, said, trusted=trusted or scene.has_shown_a_fire(state))
    if is_call:
        dangers.hear_repeated_call(state, said)
    else:
        dangers.hear_warnings(state, said, trusted=trusted, from_the_member=from_the_member)
    if "evacuation" in said.intents:
        dangers.hear_evacuation(state, said, trusted=trusted and turns.is_sure(said, "evacuation"))
    hails.count_hails(state, signed, trusted=trusted)
    if trusted:
        par_traffic.hear(state, said)
    searches.hear_news(state, said, mayday)
    milestones.hear(state, said, mayday)
    if trusted or "command_established" in said.cues:
        scene.hear_benchmarks(state, said)
    signals.hear_signal(state, said)
    heard_steps.hear_steps(state, said, from_the_member=from_the_member)
    return said


def _hear_of_trouble(
    state: State, said: Transmission, *, trusted: bool, certain: bool
) -> Mayday | None:
    """The emergency that words short of a Mayday call open, or are about."""
    rescued = "member_located" in said.intents or "mayday_resolved" in said.intents
    reports = {"distress", "missing_member"}.intersection(said.intents)
    if not reports and "mayday_traffic" not in said.doubtful:
        mayday_mentions.hear_talk(state, said, certain=certain)
    if "distress" in reports and not (rescued and state.open_maydays):
        return trouble.hear_distress(state, said, trusted=trusted)
    if "missing_member" in reports and not milestones.says_reached(said, "member_located"):
        return searches.hear_report(state, said, trusted=trusted)
    if mayday := matching.concerned(state, said, members.member_in(said)):
        card.take(state, mayday, members.as_heard_on(mayday, said))
    return mayday


def _has_nobody_in_trouble(state: State, said: Transmission) -> bool:
    """The speaker sounds like a member in trouble, calls for no help, and fits no card."""
    others = all(members.in_another_company(mayday, said.unit) for mayday in state.open_maydays)
    return others and turns.CALLS_FOR_HELP.isdisjoint(said.intents)


def _with_the_sound(state: State, said: Transmission, *, corrected: bool) -> Transmission:
    if said.inferred:
        in_words = tuple(name for name in said.intents if name not in said.inferred)
        said = replace(said, intents=in_words, inferred=())
    if corrected:
        return said
    sighting, others_open = state.sightings.get(said.ref), calls.others_open(state, said.ref)
    return fusion.with_sighting(said, sighting, mayday_open=others_open)
