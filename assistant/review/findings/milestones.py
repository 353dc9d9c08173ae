"""How long after a Mayday each part of the response came."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from assistant.incident.view import Mark, Mayday, RollCall
from assistant.review.review import Review

Standing: TypeAlias = Literal["confirmed", "heard", "not heard"]

LABELS = {
    "acknowledge": "Acknowledged",
    "deploy": "Rescue team deployed",
    "change_channel": "Channel changed",
    "call_par": "PAR called",
    "complete_par": "PAR complete",
    "locate": "Member located",
    "remove": "Member removed",
}


@dataclass(frozen=True, kw_only=True)
class Milestone:
    name: str
    standing: Standing = "not heard"
    after_s: float | None = None
    """From the start of the first call to the start of its transmission, or to an earlier tap."""
    heard_after_s: float | None = None
    tapped_after_s: float | None = None
    transmission: str | None = None

    @property
    def label(self) -> str:
        return LABELS[self.name]


def milestones_of(review: Review, mayday: Mayday, until_s: float) -> list[Milestone]:
    def on_steps(heard_as: str) -> list[Mark]:
        """Ticking the step that says to do a thing confirms the thing."""
        ids = {step.id for step in review.evidence.profile.steps if heard_as in step.heard_as}
        due = (s for s in review.view.steps if s.step in ids and s.mayday in (None, mayday.ref))
        ticks = [step.done for step in due if step.rescue and step.done]
        return [tick for tick in ticks if tick.clock_s >= mayday.called_s]

    moves = (
        Mark(clock_s=line.start_s, transmission=line.ref)
        for line in review.between(mayday.called_s, until_s)
        if "channel_change" in line.said.intents
    )
    pars = [r for r in review.view.roll_calls if mayday.called_s <= r.started.clock_s <= until_s]
    marks: dict[str, list[Mark | None]] = {
        "acknowledge": [mayday.acknowledged],
        "deploy": [mayday.deployed, *on_steps("rit_deploy")],
        "change_channel": [next(moves, None), *on_steps("channel_change")],
        "call_par": [*(par.started for par in pars[:1]), *on_steps("par_request")],
        "complete_par": [next(filter(None, map(completion, pars)), None)],
        "locate": [mayday.located],
        "remove": [mayday.removed, mayday.resolved],
    }
    return [_milestone(name, [*filter(None, marks[name])], mayday.called_s) for name in LABELS]


def completion(roll_call: RollCall) -> Mark | None:
    """The answer that completed it."""
    if roll_call.completed_s is None:
        return None
    last = max(roll_call.answers.values(), key=lambda answer: answer.clock_s, default=None)
    return last or Mark(clock_s=roll_call.completed_s)


def _milestone(name: str, marks: list[Mark], called_s: float) -> Milestone:
    if not marks:
        return Milestone(name=name)
    heard = min((m for m in marks if m.transmission), key=lambda m: m.clock_s, default=None)
    tapped_s = min((m.confirmed_s for m in marks if m.confirmed_s is not None), default=None)
    first_s = min(min(mark.clock_s, mark.confirmed_s or mark.clock_s) for mark in marks)
    return Milestone(
        name=name,
        standing="heard" if tapped_s is None else "confirmed",
        after_s=max(0.0, first_s - called_s),
        heard_after_s=max(0.0, heard.clock_s - called_s) if heard else None,
        tapped_after_s=None if tapped_s is None else max(0.0, tapped_s - called_s),
        transmission=heard.transmission if heard else None,
    )
