"""Each PAR: how long it took, and who missed it."""

from dataclasses import dataclass

from assistant.incident.view import ParAnswer, RollCall
from assistant.review.findings.milestones import completion


@dataclass(frozen=True, kw_only=True)
class ParFindings:
    channel: str
    called_s: float
    transmission: str | None
    took_s: float | None
    """To the start of the last answer. None if it was never completed."""
    answers: dict[str, ParAnswer]
    missed: list[str]
    """Companies that were never heard to answer."""
    late: list[str]
    short: list[str]
    unplaced_answers: int


def par_findings(roll_call: RollCall) -> ParFindings:
    answers, called_s, last = roll_call.answers, roll_call.started.clock_s, completion(roll_call)
    asked = dict.fromkeys([*roll_call.waiting, *roll_call.overdue])
    return ParFindings(
        channel=roll_call.channel,
        called_s=called_s,
        transmission=roll_call.started.transmission,
        took_s=last.clock_s - called_s if last else None,
        answers=answers,
        missed=[unit for unit in asked if unit not in answers],
        late=[unit for unit in roll_call.overdue if unit in answers],
        short=[unit for unit, answer in answers.items() if answer.missing],
        unplaced_answers=roll_call.unplaced_answers,
    )
