"""Each step of the profile: confirmed, heard, or not heard."""

from dataclasses import dataclass

from assistant.incident.view import DueStep
from assistant.procedures import Step
from assistant.procedures.profile import PLACEHOLDER
from assistant.review.findings.milestones import Standing
from assistant.review.review import Review

_BLANKS = {"unit": "the unit", "who": "the member", "rescue_team": "the rescue team"}


@dataclass(frozen=True, kw_only=True)
class StepFinding:
    step: str
    text: str
    cite: str
    role: str
    audible: bool
    """The profile says what it sounds like on the radio. Else only a tap can show it done."""
    standing: Standing = "not heard"
    due_s: float | None = None
    """None if it never came due."""
    done_s: float | None = None
    transmission: str | None = None
    by: str | None = None


def step_findings(review: Review) -> list[StepFinding]:
    """Those that came due, in that order, and then the rest."""
    profile = review.evidence.profile
    steps = {step.id: step for step in profile.steps}
    came_due = {due.step for due in review.view.steps}
    return [
        *(_due(due, steps.get(due.step)) for due in review.view.steps),
        *(_never_due(s, profile.alternate_channel) for s in profile.steps if s.id not in came_due),
    ]


def _due(due: DueStep, step: Step | None) -> StepFinding:
    first = due.heard or due.done
    return StepFinding(
        step=due.step,
        text=due.text,
        cite=due.cite,
        role=due.role,
        audible=bool(step and step.heard_as),
        standing="not heard" if due.status == "due" else due.status,
        due_s=due.due_s,
        done_s=first.clock_s if first else None,
        transmission=first.transmission if first else None,
        by=due.done.by if due.done else None,
    )


def _never_due(step: Step, alternate_channel: str) -> StepFinding:
    blanks = {**_BLANKS, "alternate_channel": alternate_channel}
    if step.after_s:
        blanks["minutes"] = f"{step.after_s / 60:g}"
    text = PLACEHOLDER.sub(lambda blank: blanks.get(blank[1], "…"), step.say).replace("….", "…")
    return StepFinding(
        step=step.id, text=text, cite=step.cite, role=step.role, audible=bool(step.heard_as)
    )
