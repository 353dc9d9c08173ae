"""Scores a trainee's taps in a drill. What the recording's own commander says earns nothing."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from assistant.review.findings.maydays import MaydayFindings
from assistant.review.findings.milestones import Milestone
from assistant.review.review import Review

Verdict: TypeAlias = Literal["in time", "late", "too early", "not tapped"]

_WITHIN_S = {"deploy": 60, "change_channel": 90, "call_par": 120}
_NEWS = {"locate": "member_located", "remove": "mayday_resolved"}
_NEWS_WITHIN_S = 30
_TAPS = {
    "acknowledge": ("Acknowledge the Mayday", 30),
    "deploy": ("Deploy the rescue team", 20),
    "change_channel": ("Change channel", 10),
    "call_par": ("Call a PAR", 10),
    "locate": ("Confirm the member located", 5),
    "remove": ("Resolve once the member is out", 5),
}
_CHECKLIST_POINTS = 20


@dataclass(frozen=True, kw_only=True)
class Tap:
    mayday: int
    label: str
    verdict: Verdict
    points: float
    out_of: int
    tapped_after_s: float | None
    target_s: float
    radio_after_s: float | None
    transmission: str | None


@dataclass(frozen=True, kw_only=True)
class Score:
    percent: int
    taps: list[Tap]
    steps_ticked: int
    steps_due: int
    step_points: float
    step_points_out_of: int = _CHECKLIST_POINTS


def score_of(review: Review, maydays: list[MaydayFindings]) -> Score | None:
    taps = [tap for mayday in maydays if _is_real(review, mayday) for tap in _taps(review, mayday)]
    if not taps:
        return None
    steps = [step for step in review.view.steps if step.rescue and step.role == "command"]
    ticked = sum(step.done is not None for step in steps)
    step_points = _CHECKLIST_POINTS * ticked / max(len(steps), 1)
    possible = sum(tap.out_of for tap in taps) + (_CHECKLIST_POINTS if steps else 0)
    return Score(
        percent=round(100 * (sum(tap.points for tap in taps) + step_points) / possible),
        taps=taps,
        steps_ticked=ticked,
        steps_due=len(steps),
        step_points=step_points,
    )


def _is_real(review: Review, mayday: MaydayFindings) -> bool:
    """Dismissing a false alarm costs nothing. Dismissing a call that was plainly made does."""
    call = review.line(mayday.transmission)
    said = call is not None and "mayday" in call.said.intents and not call.said.inferred
    return said or mayday.status != "dismissed"


def _taps(review: Review, mayday: MaydayFindings) -> list[Tap]:
    profile, call = review.evidence.profile, review.line(mayday.transmission)
    call_s = call.end_s - mayday.called_s if call else 0
    targets_s: dict[str, float] = {
        "acknowledge": call_s + profile.timers.acknowledge_within_s,
        **_WITHIN_S,
    }
    if not any(step.kind == "channel_change" for step in profile.steps):
        del targets_s["change_channel"]
    milestones = [mayday.milestone(name) for name in targets_s]
    for name, intent in _NEWS.items():
        news = mayday.milestone(name)
        # Closing the Mayday too soon must not hide the news that came after.
        later = review.between(mayday.ended_s, review.end_s) if news.transmission is None else []
        if line := next((line for line in later if intent in line.said.intents), None):
            heard_s = line.start_s - mayday.called_s
            news = replace(news, heard_after_s=heard_s, transmission=line.ref)
        if news.heard_after_s is not None:
            milestones.append(news)
            targets_s[name] = news.heard_after_s + _NEWS_WITHIN_S
    return [_tap(mayday.number, one, targets_s[one.name]) for one in milestones]


def _tap(mayday: int, milestone: Milestone, target_s: float) -> Tap:
    label, out_of = _TAPS[milestone.name]
    tapped_s, heard_s = milestone.tapped_after_s, milestone.heard_after_s
    verdict: Verdict
    if tapped_s is None:
        verdict = "not tapped"
    elif milestone.name in _NEWS and tapped_s < (heard_s or 0):
        verdict = "too early"
    else:
        verdict = "in time" if tapped_s <= target_s else "late"
    return Tap(
        mayday=mayday,
        label=label,
        verdict=verdict,
        points=out_of * {"in time": 1, "late": 0.5}.get(verdict, 0),
        out_of=out_of,
        tapped_after_s=tapped_s,
        target_s=target_s,
        radio_after_s=heard_s,
        transmission=milestone.transmission,
    )
