"""What the viewer draws and plays. Its times are seconds from the review's start."""

from collections.abc import Iterator
from typing import Any

from assistant.events import ALARMING_INTENTS, Alert
from assistant.review.findings import Findings
from assistant.review.review import Line, Review

_TONES = {
    "alarm": {"mayday", *ALARMING_INTENTS},
    "good": {"member_located", "mayday_resolved"},
    "caution": {"hazard", "low_air", "emergency_traffic"},
    "par": {"par_request", "par_report"},
}
_FLAGS = {
    "mayday": "MAYDAY",
    "distress": "Distress",
    "missing_member": "Missing member",
    "evacuation": "Evacuation",
    "mayday_resolved": "Out",
    "member_located": "Located",
    "emergency_traffic": "Emergency traffic",
    "low_air": "Low air",
    "hazard": "Warning",
    "par_request": "PAR",
    "rit_deploy": "RIT",
    "channel_change": "Channel",
    "signal": "Signal",
    "command_established": "Command",
    "command_transferred": "Command transferred",
    "all_clear": "All clear",
    "water_on_fire": "Water on fire",
    "under_control": "Under control",
    "defensive": "Defensive",
    "on_scene": "On scene",
    "benchmark": "Benchmark",
}
_WORDLESS_ALERTS = {
    "emergency_button": "Emergency button",
    "pass_alarm": "PASS alarm",
    "system": "Unheard",
}


def tone_of(line: Line) -> str:
    return next((tone for tone, of in _TONES.items() if of & {*line.said.intents}), "plain")


def timeline_of(review: Review, findings: Findings) -> dict[str, Any]:
    def at(clock_s: float) -> float:
        return round(clock_s - review.start_s, 2)

    sounds = review.evidence.sounds
    lanes = {channel: lane for lane, channel in enumerate(review.channels)}
    return {
        "duration_s": at(review.end_s),
        "channels": review.channels,
        "lines": [
            {
                "lane": lanes[line.said.channel],
                "start": at(line.start_s),
                "end": at(line.end_s),
                "unit": line.said.unit,
                "tone": tone_of(line),
                "peaks": sounds.peaks(line.ref) if sounds and not line.said.typed else "",
            }
            for line in review.lines
        ],
        "marks": [
            {"at": at(clock_s), "lane": lanes[channel], "label": label, "tone": tone}
            for clock_s, channel, label, tone in _marks(review, findings)
            if channel in lanes
        ],
        "maydays": [
            [at(m.called_s), at(m.ended_s)] for m in findings.maydays if m.status != "dismissed"
        ],
        "panels": {
            name: [[(at(clock_s), cells) for clock_s, cells in row] for row in rows.values()]
            for name, rows in review.standings.panels.items()
        },
    }


def _marks(review: Review, findings: Findings) -> Iterator[tuple[float, str, str, str]]:
    for line in review.lines:
        said = line.said
        meanings = {*said.intents, *(said.cues if "benchmark" in said.intents else ())}
        if label := next((label for name, label in _FLAGS.items() if name in meanings), None):
            yield line.start_s, said.channel, label, tone_of(line)
    for mayday in findings.maydays:
        call = review.line(mayday.transmission)
        if call is None or tone_of(call) != "alarm":
            yield mayday.called_s, mayday.channel, "MAYDAY", "alarm"
    for par in findings.roll_calls:
        if par.transmission is None:
            yield par.called_s, par.channel, "PAR", "par"
    for event in review.events:
        if isinstance(event, Alert) and event.kind in _WORDLESS_ALERTS and not event.recovered:
            yield event.clock_s, event.channel, _WORDLESS_ALERTS[event.kind], event.level
