"""What an incident's radio traffic shows, each finding tied to its transmission."""

from dataclasses import dataclass

from assistant.review.findings.load import ChannelLoad, channel_loads
from assistant.review.findings.maydays import MaydayFindings, mayday_findings
from assistant.review.findings.roll_calls import ParFindings, par_findings
from assistant.review.findings.score import Score, score_of
from assistant.review.findings.steps import StepFinding, step_findings
from assistant.review.review import Review


@dataclass(frozen=True)
class Findings:
    maydays: list[MaydayFindings]
    roll_calls: list[ParFindings]
    steps: list[StepFinding]
    channels: list[ChannelLoad]
    score: Score | None
    """For a drill with a Mayday in it."""


def findings_of(review: Review) -> Findings:
    maydays = mayday_findings(review)
    real = [mayday for mayday in maydays if mayday.status != "dismissed"]
    return Findings(
        maydays=maydays,
        roll_calls=[par_findings(roll_call) for roll_call in review.view.roll_calls],
        steps=step_findings(review),
        channels=channel_loads(review, [(m.channel, m.called_s, m.ended_s) for m in real]),
        score=score_of(review, maydays) if review.evidence.mode == "drill" else None,
    )
