"""Raises alerts, and keeps those that still stand."""

from assistant.events import Alert, Level
from assistant.incident.state import State, remember
from assistant.incident.view import StandingAlert

MAX_STANDING = 100
PASSING_KINDS = ("hazard", "low_air", "emergency_traffic", "pass_alarm", "evacuation")
"""They tell of a moment, and leave the screen by themselves."""
PASSING_S = 600


def raise_alert(
    state: State,
    kind: str,
    level: Level,
    text: str,
    *,
    ref: str | None = None,
    unit: str | None = None,
    radio: str | None = None,
    transmission: str | None = None,
    mayday: str | None = None,
    heard_by: tuple[str, ...] = (),
    again: bool = False,
) -> StandingAlert:
    """Publish an alert that is new or has risen. Its text holds no member's name or words."""
    moment = state.moment
    ref = ref or f"{kind}-{moment.ref}"
    before = state.alerts.get(ref)
    rises = before is None or (before.level, level) == ("caution", "alarm")
    alert = StandingAlert(
        ref=ref,
        kind=kind,
        level=level,
        text=text,
        channel=moment.channel,
        clock_s=moment.clock_s,
        unit=unit,
        radio=radio,
        transmission=transmission,
        mayday=mayday,
        heard_by=tuple(dict.fromkeys((*(before.heard_by if before else ()), *heard_by))),
    )
    if before and not rises:
        alert.level, alert.clock_s = before.level, before.clock_s
        alert.acknowledged = before.acknowledged
    stand(state, alert)
    if rises or again:
        _publish(state, alert)
    return alert


def raise_again(state: State, alert: StandingAlert) -> None:
    """Things have got worse, so it sounds even if it was acknowledged."""
    alert.acknowledged = None
    _publish(state, alert)


def is_new(state: State, kind: str, whose: str | None, same_within_s: float) -> bool:
    """False if the same warning came from the same place just now."""
    last_s = state.last_warned_s.get((kind, whose))
    if last_s is not None and state.time_s - last_s < same_within_s:
        return False
    remember(state.last_warned_s, (kind, whose), state.time_s)
    return True


def stand(state: State, alert: StandingAlert) -> None:
    state.alerts[alert.ref] = alert
    if len(state.alerts) > MAX_STANDING:
        earlier = (other for other in state.alerts.values() if other is not alert)
        del state.alerts[min(earlier, key=_weight).ref]


def note_system_alert(state: State, alert: Alert) -> None:
    if alert.recovered:
        state.alerts.pop(alert.ref, None)
    else:
        stand(state, StandingAlert.model_validate(alert, from_attributes=True))


def standing(state: State) -> list[StandingAlert]:
    fresh_s = (state.now_s or 0.0) - PASSING_S
    alerts = [
        alert
        for alert in state.alerts.values()
        if alert.kind not in PASSING_KINDS or alert.clock_s > fresh_s
    ]
    return sorted(
        alerts, key=lambda a: (a.acknowledged is not None, a.level != "alarm", -a.clock_s)
    )


def from_whom(what: str, unit: str | None, channel: str) -> str:
    return f"{what} from {unit} on {channel}." if unit else f"{what} on {channel}."


def _publish(state: State, alert: StandingAlert) -> None:
    moment, told = state.moment, alert.model_dump(exclude={"radio", "acknowledged", "clock_s"})
    state.outbox.append(Alert(source=moment.source, at=moment.at, clock_s=moment.clock_s, **told))


def _weight(alert: StandingAlert) -> tuple[bool, bool, float]:
    return alert.kind not in PASSING_KINDS, alert.kind in ("mayday", "system"), alert.clock_s
