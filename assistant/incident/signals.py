"""Signals such as 10-66, the alarm level, and the resources that they bring."""

from collections import Counter
from contextlib import suppress

from assistant.errors import FiregroundError
from assistant.events import Transmission
from assistant.incident import checklist
from assistant.incident.state import Occasion, State, heard_in
from assistant.incident.view import ActiveSignal, Mark
from assistant.procedures import vocabulary
from assistant.procedures.responses import listed, response_to


def hear_signal(state: State, transmission: Transmission) -> None:
    if "question" in transmission.cues:
        return
    fields, mark = transmission.fields, heard_in(transmission)
    code, alarm = (
        v if isinstance(v := fields.get(key), int) else None for key in ("code", "alarm")
    )
    for name in _signals_in(state, transmission):
        if "cancel" in transmission.cues:
            cancel(state, name, mark)
            break
        # The radio may give a code or an alarm that the order does not pair with this signal.
        for tier in ((code, alarm), (code, None), (None, None)):
            with suppress(FiregroundError):
                transmit(state, name, mark, *tier)
                break
    if "extra_alarm" in transmission.cues:
        raise_alarm(state, alarm, mark)


def transmit(state: State, name: str, mark: Mark, code: int | None, alarm: int | None) -> None:
    earlier = state.signals.get(name)
    raises_alarm = state.profile.signals[name].raises_alarm
    if earlier and raises_alarm:
        return
    if raises_alarm:
        alarm = max(alarm or 0, state.alarm_level + 1)
    elif earlier:
        code = max(code or 0, earlier.code or 0) or None
        alarm = max(alarm or 0, earlier.alarm or 0) or None
    response = response_to(state.profile, name, code, alarm)
    if earlier and response.totals == earlier.resources:
        return
    first_mark = (earlier or mark).model_dump(include=set(Mark.model_fields))
    state.signals[name] = ActiveSignal(
        signal=name, code=code, alarm=alarm, resources=response.totals, **first_mark
    )
    text = f"{response.name}, total response: {listed(response.totals)}."
    if earlier:
        balance = dict(Counter(response.totals) - Counter(earlier.resources))
        text += f" Still to send: {listed(balance)}."
    elif response.signal.special_calls:
        text += f" Special calls: {'; '.join(response.signal.special_calls)}."
    state.facts.add(name)
    checklist.mark_steps(state, {name}, mark)
    details = {"resources": text, "unit": response.name}
    checklist.bring_due(state, Occasion(vocabulary.response(name), details=details))
    if not earlier:
        checklist.bring_due(state, Occasion(name, rescue=state.rescuing))
    raise_alarm(state, alarm or response.lowest_alarm, mark)


def cancel(state: State, name: str, mark: Mark) -> None:
    if state.signals.pop(name, None):
        state.facts.discard(name)
        checklist.mark_steps(state, {vocabulary.cancelled(name)}, mark)
        for step in state.profile.steps:
            if {name, vocabulary.response(name)}.issuperset(step.when):
                checklist.retire(state, step.id)
        checklist.bring_due(state, Occasion(vocabulary.cancelled(name)))


def raise_alarm(state: State, alarm: int | None, mark: Mark) -> None:
    """To the alarm named, or else to the next, unless this is only a read-back."""
    last_s = state.alarm_raised_s
    read_back = last_s is not None and state.time_s - last_s < checklist.READ_BACK_S
    alarm = alarm or state.alarm_level + (not read_back)
    if alarm <= state.alarm_level:
        return
    state.alarm_level, state.alarm_raised_s = alarm, state.time_s
    if alarm == 2:
        checklist.bring_due(state, Occasion("second_alarm", rescue=state.rescuing))
    for signal in list(state.signals.values()):
        with suppress(FiregroundError):
            transmit(state, signal.signal, mark, None, alarm)


def _signals_in(state: State, transmission: Transmission) -> list[str]:
    """This department's signals in it. The field holds one, and two may be sent together."""
    if "signal" not in transmission.intents:
        return []
    first = transmission.fields.get("signal")
    sent = [name for name in state.profile.signals if name == first or name in transmission.text]
    return sorted(sent, key=lambda name: name != first)
