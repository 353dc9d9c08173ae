"""Hears a Mayday answered, its rescuers sent, and its member reached. None of it ends a Mayday."""

from assistant.events import Transmission
from assistant.incident.conversation import members
from assistant.incident.conversation.slow_clocks import SLOW_CLOCK_S, VERY_SLOW_CLOCK_S, maybe_after
from assistant.incident.conversation.turns import (
    called_in,
    facts_about,
    is_sure,
    previous,
    sure_speaker,
)
from assistant.incident.guidance import channels, checklist
from assistant.incident.mayday import card, progress
from assistant.incident.state import Occasion, State, heard_in
from assistant.incident.units import is_company
from assistant.incident.view import CARD_FIELDS, Mayday
from assistant.language.wording.likeness import mentions, same_place
from assistant.language.wording.whereabouts import says_out, says_with_us

_TAKING_CHARGE = frozenset({"clear_channel", "nucan_request", "activate_pass"})
_ASKING = frozenset({"asks_location", "asks_air", "asks_name", "asks_needs"})


def hear(state: State, said: Transmission, about: Mayday | None) -> None:
    everyone = [mayday for mayday in state.open_maydays if mayday.briefed]
    if not everyone:
        progress.hear_without_a_mayday(state, said)
        return
    both = "both_maydays" in said.cues and len(everyone) == 2
    for mayday in everyone if both else [m for m in everyone if m is about]:
        early_s = mayday.called_s - said.clock_s
        if early_s <= 0 or _is_an_early_answer(state, mayday, said):
            _hear_answer(state, mayday, said)
        if mayday.transmission == said.ref and len(state.maydays) == 1:
            for other in maybe_after(state, said, VERY_SLOW_CLOCK_S):
                if _is_an_early_answer(state, mayday, other):
                    _hear_answer(state, mayday, other)
        if early_s <= 0 and said.voice != "member":
            _hear_rescuers(state, mayday, said)
        if early_s <= 0:
            _hear_reached(state, mayday, said)
    if about is None and len(everyone) == 1 and _copies_the_call(state, everyone[0], said):
        progress.acknowledge(state, everyone[0], heard_in(said))


def says_reached(said: Transmission, intent: str) -> bool:
    """A member who is missing, or only seen or heard, is never located."""
    denied = {"not_found", "missing_member"}.intersection((*said.intents, *said.cues))
    return is_sure(said, intent) and not denied


def _is_an_early_answer(state: State, mayday: Mayday, said: Transmission) -> bool:
    within_s = VERY_SLOW_CLOCK_S if len(state.maydays) == 1 else SLOW_CLOCK_S
    return mayday.called_s - said.clock_s < within_s and is_sure(said, "answers_mayday")


def _hear_answer(state: State, mayday: Mayday, said: Transmission) -> None:
    if mayday.acknowledged or (mayday.transmission == said.ref and mayday.cause != "missed"):
        return
    meant, called = {*said.intents, *said.cues} - {*said.inferred}, called_in(said)
    if said.voice != "command":
        to_command = any(not is_company(unit) for unit in called)
        if {"acknowledge", "mayday_traffic"} <= meant and said.voice != "member" and not to_command:
            checklist.bring_due(state, Occasion("answered_by_other", mayday.ref, rescue=True))
        return
    theirs = any(members.same_company(u, mayday.unit) or u == mayday.reported_by for u in called)
    to_them = theirs or members.is_named(mayday, members.member_in(said).name)
    engages = meant & {"mayday_traffic", "missing_member", "acknowledge", "read_back", *_ASKING}
    alone = len(state.open_maydays) == 1 or "both_maydays" in meant
    to_nobody_else = not called and alone and {"acknowledge", "mayday_traffic"} <= meant
    in_charge = alone and any(is_sure(said, meaning) for meaning in _TAKING_CHARGE)
    teams = [unit for unit in called if unit in state.board and state.board[unit].rescue_team]
    in_charge |= (
        alone and is_sure(said, "rit_deploy") and bool(teams or "names_rescue_team" in meant)
    )
    answers = is_sure(said, "answers_mayday") and (to_them or not _is_aside(state, mayday, said))
    answers = answers or bool(to_them and engages) or to_nobody_else
    if answers or in_charge or _copies_the_call(state, mayday, said):
        if mayday.unit is None and len(called) == 1 and is_company(called[0]) and answers:
            mayday.unit, mayday.unit_guessed = called[0], True
        progress.acknowledge(state, mayday, heard_in(said))


def _is_aside(state: State, mayday: Mayday, said: Transmission) -> bool:
    """A "copy" that tells nothing of the member is for whoever is called, or spoke last."""
    if "mayday_traffic" in said.intents or facts_about(said, "member", *CARD_FIELDS):
        return False
    if called := called_in(said):
        return not is_company(called[0]) or bool(mayday.unit and not called[0].isdigit())
    last = previous(state, said)
    interrupted = last is not None and last.voice == "crew" and last.unit != mayday.unit
    return said.channel != mayday.channel or interrupted


def _copies_the_call(state: State, mayday: Mayday, said: Transmission) -> bool:
    """A bare "copy" is for the caller only straight after the call."""
    last = previous(state, said)
    follows = last is not None and any(call.transmission == last.ref for call in mayday.calls)
    to_the_caller = last is not None and {*called_in(said)} <= {last.unit}
    return said.voice == "command" and "acknowledge" in said.cues and follows and to_the_caller


def _hear_rescuers(state: State, mayday: Mayday, said: Transmission) -> None:
    speaker = sure_speaker(said) if is_company(said.unit) else None
    place = mayday.card["location"].value if "location" in mayday.card else None
    teams = [u for u in called_in(said) if u in state.board and state.board[u].rescue_team]
    sent_there = any(
        fact.field == "destination" and fact.unit in teams and same_place(place, str(fact.value))
        for fact in said.facts
    )
    sent: list[str | None] = []
    ordered = is_sure(said, "rit_deploy") or (sent_there and "rit_assigned" not in said.cues)
    # A caller who asks for the rescue team has not sent it.
    if ordered and said.voice != "witness":
        progress.deploy(state, mayday, heard_in(said))
        others = [unit for unit in called_in(said) if unit != mayday.unit]
        sent = [*(teams or others)] if said.voice in ("command", "dispatch") else [speaker]
    elif said.voice == "rescuer" and all(speaker not in m.rescuers for m in state.open_maydays):
        sent = [speaker]
    rescuers = [unit for unit in (*mayday.rescuers, *sent) if unit and is_company(unit)]
    mayday.rescuers = [*dict.fromkeys(rescuers)][-20:]


def _hear_reached(state: State, mayday: Mayday, said: Transmission) -> None:
    name = None if said.voice == "member" else members.member_in(said).name
    surname = card.surname(mayday)
    if name and surname and not (members.is_named(mayday, name) or mentions(said.text, surname)):
        return
    if mayday.transmission == said.ref or ("distress" in said.intents and said.voice == "member"):
        return
    mark = heard_in(said)
    with_us = says_with_us(said, surname)
    if (says_reached(said, "member_located") or with_us) and not mayday.located:
        progress.reach(state, mayday, "located", mark)
        channels.keep_with_the_member(state, said.unit)
    out = says_reached(said, "mayday_resolved") or says_out(said, surname)
    if out and not mayday.removed:
        # Whoever brings the member out has reached them.
        if said.voice == "rescuer":
            mayday.located = mayday.located or mark
        progress.reach(state, mayday, "removed", mark)
