"""Carries out a person's action. Each checks its target before it changes anything."""

from dataclasses import replace

from assistant.errors import FiregroundError
from assistant.events import Action
from assistant.incident import actions
from assistant.incident.accountability import board, missing, roll_calls
from assistant.incident.folding import outside_changes
from assistant.incident.guidance import channels, checklist, scene, signals
from assistant.incident.mayday import calls, dangers, maydays, progress, regrouping
from assistant.incident.state import State, remember, with_confirmation
from assistant.incident.view import (
    BY_A_PERSON,
    CardEntry,
    DueStep,
    Mark,
    Mayday,
    ParAnswer,
    StandingAlert,
)
from assistant.procedures.responses import signal_name


def carry_out(state: State, action: Action) -> None:
    values, target = actions.checked_values(action), action.target or ""
    mark = Mark(clock_s=action.clock_s, confirmed_s=action.clock_s, by=action.by, action=action.ref)
    match action.kind, values:
        case "acknowledge", _:
            _acknowledge(state, target, mark)
        case "deploy", _:
            progress.deploy(state, _briefed(state, target), mark)
        case "locate", _:
            progress.reach(state, _briefed(state, target), "located", mark)
        case "resolve", _:
            maydays.close(state, _open(state, target), mark, false_alarm=False)
        case "dismiss", _:
            _dismiss(state, target, mark)
        case "tick" | "confirm", _:
            _confirm(state, target, mark)
        case "start_par", _:
            roll_calls.start(state, mark)
        case "evacuate", _:
            dangers.evacuate(state, mark)
        case "merge" | "split", _ if target in state.same_or_another:
            question = state.same_or_another[target]
            regrouping.answer(state, question, mark, same=action.kind == "merge")
        case _, actions.Merger() as merger:
            _merge(state, _open(state, target), merger.into)
        case _, actions.Separation() as separation:
            regrouping.split(state, _open(state, target), separation.transmission, mark)
        case _, actions.DispatchNotice() as notice:
            outside_changes.note_dispatch(state, notice)
        case _, actions.CrewsChange() as roster:
            outside_changes.change_crews(state, roster.crews)
        case _, actions.ProfileChange() as procedure:
            state.next_profile = procedure.profile
        case _, actions.Declaration() as declaration:
            _declare(state, target, declaration, mark)
        case _, actions.CardEdit() as edit:
            _edit_card(state, target, edit, mark)
        case _, actions.CompanyMark() as change:
            _mark_company(state, " ".join(target.split())[:100], change, mark)
        case _, actions.SignalOrder(cancel=True) as order:
            signals.cancel(state, signal_name(state.profile, order.signal), mark)
        case _, actions.SignalOrder() as order:
            name = signal_name(state.profile, order.signal)
            signals.transmit(state, name, mark, order.code, order.alarm)
    if action.kind in ("start_par", "evacuate", "mark_company", "declare_mayday"):
        scene.note_signs(state)


def _open(state: State, ref: str) -> Mayday:
    mayday = maydays.find(state, ref)
    if mayday is None:
        raise _unknown(ref, "Mayday")
    if not mayday.is_open:
        raise FiregroundError(f"{ref}: that Mayday is {mayday.status}. Undo that to reopen it.")
    return mayday


def _briefed(state: State, ref: str) -> Mayday:
    mayday = _open(state, ref)
    if not mayday.briefed:
        maydays.brief(state, mayday)
    return mayday


def _unknown(ref: str, what: str) -> FiregroundError:
    return FiregroundError(
        f"{ref[:100]}: this incident has no such {what}. Take a ref from its state."
    )


def _merge(state: State, twin: Mayday, into: str | None) -> None:
    others = [_open(state, into)] if into else state.open_maydays
    others = [mayday for mayday in others if mayday is not twin]
    if len(others) != 1:
        raise FiregroundError(f"{twin.ref}: give the ref of another open Mayday as `into`.")
    first, second = (others[0], twin) if into else sorted((twin, *others), key=lambda m: m.called_s)
    if not first.briefed:
        maydays.brief(state, first)
    regrouping.merge(state, second, first)


def _acknowledge(state: State, ref: str, mark: Mark) -> None:
    alert = state.alerts.get(ref)
    if alert and not alert.mayday:
        alert.acknowledged = alert.acknowledged or mark
    elif alert or maydays.find(state, ref):
        progress.acknowledge(state, _briefed(state, (alert and alert.mayday) or ref), mark)
    else:
        raise _unknown(ref, "Mayday or standing alert")


def _dismiss(state: State, ref: str, mark: Mark) -> None:
    if ref in state.maydays:
        maydays.close(state, _open(state, ref), mark, false_alarm=True)
    elif ref in state.alerts:
        remember(state.dismissed_alerts, ref, state.alerts.pop(ref).kind)
        missing.end_search(state, ref)
    elif ref in state.same_or_another:
        del state.same_or_another[ref]
    elif news := state.confirmations.pop(ref, None):
        setattr(state.maydays[news.mayday], news.milestone, None)
    elif due := state.steps.get(ref):
        if due.status == "heard":
            checklist.unhear(state, due)
        else:
            checklist.retire(state, due.step, only=due)
    else:
        raise _unknown(ref, "Mayday, standing alert, confirmation or step")


def _confirm(state: State, ref: str, mark: Mark) -> None:
    if due := state.steps.get(ref):
        _tick(state, due, mark)
    elif news := state.confirmations.get(ref):
        progress.reach(state, state.maydays[news.mayday], news.milestone, mark)
    elif maydays.find(state, ref):
        progress.acknowledge(state, _briefed(state, ref), mark)
    elif ref in state.alerts and _may_be_a_mayday(state, state.alerts[ref]):
        _declare(state, ref, actions.Declaration(), mark)
    elif ref in state.alerts:
        _acknowledge(state, ref, mark)
    else:
        raise _unknown(ref, "step or item to confirm")


def _may_be_a_mayday(state: State, alert: StandingAlert) -> bool:
    unsure_report = alert.kind == "missing_member" and alert.ref in state.doubtful_calls
    return alert.kind in ("mayday", "distress") or unsure_report


def _tick(state: State, due: DueStep, mark: Mark) -> None:
    due.done = with_confirmation(due.done, mark)
    # The step may be one of an earlier procedure.
    means = next((step.heard_as for step in state.profile.steps if step.id == due.step), ())
    mayday = maydays.find(state, due.mayday)
    if state.channel_move and state.channel_move.step == due.ref:
        channels.make_move(state, mark)
    if mayday and mayday.is_open and "mayday_acknowledged" in means:
        progress.acknowledge(state, mayday, mark)
    if mayday and mayday.is_open and "rit_deploy" in means:
        progress.deploy(state, mayday, mark)
    if "check_for" in means and due.details["trigger"] == "no_contact":
        missing.called_for(state, due.details.get("unit", "").split(", "), mark)
        checklist.mark_steps(state, {"check_for"}, mark)


def _declare(state: State, target: str, values: actions.Declaration, mark: Mark) -> None:
    ref = target if target in state.alerts else calls.call_ref(target or state.moment.ref)
    mayday = maydays.find(state, (ref in state.alerts and state.alerts[ref].mayday) or ref)
    if values.channel:
        state.moment = replace(state.moment, channel=values.channel)
    if mayday is None and ref in state.alerts:
        mayday = calls.open_from_caution(state, ref, "declared")
        missing.declared_for(state, mayday)
    elif mayday is None or not mayday.is_open:
        words = state.doubtful_calls.pop(target, None)
        if target and not (words or mayday):
            raise _unknown(target, "transmission or standing alert")
        mayday = calls.declare(state, words, values.unit or None, mark)
    if values.unit:
        mayday.unit, mayday.unit_guessed, mayday.unit_from = values.unit, False, BY_A_PERSON
    maydays.brief(state, mayday, await_answer=False)
    # Whoever declares it knows of it. Whether the member has been answered is a step of its own.
    maydays.stop_escalating(state, mayday)


def _edit_card(state: State, ref: str, edit: actions.CardEdit, mark: Mark) -> None:
    mayday = maydays.find(state, ref)
    if mayday is None:
        raise _unknown(ref, "Mayday")
    for field, value in edit.model_dump(exclude_unset=True, exclude={"note"}).items():
        if field == "unit":
            mayday.unit, mayday.unit_guessed, mayday.unit_from = value or None, False, BY_A_PERSON
        elif value:
            mayday.card[field] = CardEntry(value=value, **mark.model_dump())
        else:
            mayday.card.pop(field, None)
            mayday.statements = [said for said in mayday.statements if said.field != field]


def _mark_company(state: State, unit: str, change: actions.CompanyMark, mark: Mark) -> None:
    known = board.company(state, unit)
    known.at_work = True
    board.edit(known, change, mark)
    if change.par or (change.par is None and change.missing is not None):
        report = ParAnswer(
            count=change.count, missing=change.missing or 0, air=change.air, **mark.model_dump()
        )
        roll_calls.record(state, unit, report)
    elif change.par is False:
        roll_calls.take_back(state, unit)
    if change.missing and not any(search.unit == unit for search in state.searches.values()):
        missing.report_missing(state, unit, None, mark)
    if change.removed:
        roll_calls.excuse(state, unit, mark)
