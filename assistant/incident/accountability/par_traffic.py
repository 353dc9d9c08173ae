"""Follows a roll call, whether it is asked of everyone or taken one company at a time."""

import math

from assistant.events import Transmission
from assistant.incident.accountability import board, missing, roll_calls
from assistant.incident.conversation.slow_clocks import SLOW_CLOCK_S, maybe_after
from assistant.incident.conversation.turns import (
    POSTS,
    called_in,
    facts_about,
    is_sure,
    previous,
    sure_speaker,
)
from assistant.incident.guidance import checklist
from assistant.incident.state import Occasion, State, heard_in
from assistant.incident.units import companies_named, is_command, is_company
from assistant.incident.view import ParAnswer, RollCall
from assistant.language.wording.unit_kinds import is_supervisor

NEXT_COMPANY_WITHIN_S = 120
ASKED_AGAIN_WITHIN_S = 45


def hear(state: State, said: Transmission) -> None:
    speaker = sure_speaker(said) if is_company(said.unit) else None
    if "par_called_off" in said.cues and "negated" not in said.cues:
        if said.voice == "command" and not companies_named(said):
            roll_calls.call_off(state)
    elif said.voice in POSTS or (speaker and is_supervisor(speaker) and said.called):
        if "par_request" in said.intents or _is_a_poll(said):
            _hear_request(state, said)
            _hear_early_reports(state, said)
        elif speaker and said.voice not in POSTS and "par_report" in said.intents:
            _hear_report(state, said, speaker)
    elif "stand_by" in said.cues and not facts_about(said, "speaker", "count", "missing"):
        return
    elif "par_report" in said.intents or _answers_in_other_words(state, said):
        if speaker:
            _hear_report(state, said, speaker)
        elif roll := roll_calls.running(state):
            roll.unplaced_answers += 1
    elif "par_request" in said.intents and said.unit is None:
        _hear_request(state, said)


def _is_a_poll(said: Transmission) -> bool:
    """Command's "Engine 2, PAR" asks for one. Its read-back says "copy", or gives the count."""
    reads_back = {"acknowledge", "read_back"} & {*said.cues} or any(
        f.field != "unit" for f in said.facts
    )
    to_a_company = said.voice == "command" and is_company(said.called)
    return "par_report" in said.intents and to_a_company and not reads_back


def _answers_in_other_words(state: State, said: Transmission) -> bool:
    roll, question = roll_calls.running(state), previous(state, said)
    if roll is None or said.unit not in roll.waiting:
        return False
    if facts_about(said, "speaker", "missing"):
        return True
    polled = question and state.polled == said.unit and said.unit in called_in(question)
    says_yes = "affirmative" in said.cues and "negated" not in said.cues
    return bool(polled and (says_yes or facts_about(said, "speaker", "count")))


def _hear_request(state: State, said: Transmission) -> None:
    called = called_in(said)
    if "check_for" in said.cues:
        return
    # Dispatch only reminds command, or asks for the result. No company has been asked.
    if said.voice == "dispatch" and any(is_command(state, unit) for unit in called):
        return
    polled, mark = [unit for unit in called if is_company(unit)], heard_in(said)
    state.polled = polled[-1] if polled else None
    roll = state.roll_calls[-1] if state.roll_calls else None
    quiet_s = said.clock_s - _last_heard_s(roll) if roll else 0.0
    if not polled or "all_units" in said.cues:
        if not (roll and said.voice == "dispatch" and quiet_s < ASKED_AGAIN_WITHIN_S):
            roll_calls.start(state, mark)
        return
    lost = [m.unit for m in state.open_maydays if not (m.located or m.removed)]
    asked = [unit for unit in polled if unit not in lost]
    again = roll is not None and polled[-1] in roll.answers
    if roll and quiet_s < (ASKED_AGAIN_WITHIN_S if again else NEXT_COMPANY_WITHIN_S):
        roll_calls.go_on(state, roll, asked)
    elif asked:
        roll_calls.start(state, mark, asked)


def _hear_early_reports(state: State, request: Transmission) -> None:
    """Not those that answered the roll call before, or that a Mayday has overtaken."""
    used = {a.transmission for roll in state.roll_calls for a in roll.answers.values()}
    since_s = max((mayday.called_s for mayday in state.open_maydays), default=-math.inf)
    for said in maybe_after(state, request, SLOW_CLOCK_S):
        roll, unit = roll_calls.running(state), sure_speaker(said)
        is_report = "par_report" in said.intents and said.ref not in used and said.clock_s > since_s
        if is_report and roll and unit and unit in roll.waiting:
            _hear_report(state, said, unit)


def _last_heard_s(roll: RollCall) -> float:
    return max([roll.started.clock_s, *(answer.clock_s for answer in roll.answers.values())])


def _hear_report(state: State, said: Transmission, unit: str) -> None:
    def last(field: str) -> str | int | None:
        facts = [fact for fact in facts_about(said, "speaker", field) if not fact.doubtful]
        # "My 4, plus 2 off the engine" and "in with 4, out with 3" do not say which is the count.
        values = {fact.value for fact in facts}
        return facts[-1].value if len(values) == 1 or (facts and field == "air") else None

    count, short_by, air = last("count"), last("missing"), last("air")
    report = ParAnswer(
        count=count if isinstance(count, int) else None,
        missing=short_by if isinstance(short_by, int) else int(is_sure(said, "missing_member")),
        air=str(air)[:100] if air else None,
        **heard_in(said).model_dump(),
    )
    known = board.company(state, unit)
    expected = known.count if known.count is not None else len(known.members)
    theirs = [mayday for mayday in state.open_maydays if mayday.unit == unit]
    fewer = report.count is not None and report.count < expected and not report.missing
    # A company that was short stays short when it gives the same count again.
    short = fewer or (report.count is not None and known.short_at == report.count <= expected)
    short |= said.voice in ("witness", "member") and not is_sure(said, "member_located")
    short |= "missing_member" in said.intents or "not_found" in said.cues
    known.short_at = report.count if short or report.missing else None
    roll_calls.record(state, unit, report, fewer=short)
    if fewer and not theirs:
        known.par = "short"
        text = f"{unit} counted {report.count}, and had {expected}."
        missing.note_doubt(state, unit, text, said.ref)
    elif short and any(not (mayday.located or mayday.removed) for mayday in theirs):
        known.par = "short"
    elif not report.missing and report.air is None:
        checklist.bring_due(state, Occasion("par_without_air", details={"unit": unit}))
    if not (short or report.missing) and "negated" not in said.cues:
        _hear_for_others(state, said, unit)


def _hear_for_others(state: State, said: Transmission, unit: str) -> None:
    """A supervisor answers for the companies that it names, and anyone may relay a count."""
    counts = {fact.unit: int(fact.value) for fact in facts_about(said, "company", "count")}
    vouches = is_supervisor(unit) or "all_of_them" in said.cues
    for other in companies_named(said):
        known = state.board.get(other)
        whole = other in counts and counts[other] >= ((known and known.count) or 0)
        if (vouches or whole) and not is_command(state, other):
            report = ParAnswer(count=counts.get(other), **heard_in(said).model_dump())
            roll_calls.record(state, other, report)
