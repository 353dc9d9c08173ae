"""Scores calls for help and routine lines, each heard with nothing before it.

A line is a JSON object: `text`, and its `kind`: `mayday`, `trouble`, `evacuation` or `routine`.
A `place` lists words, split by `/`, of which the place on the member's card must hold one.
Each is read alone, as `fireground parse` does, and as the first line of a typed incident.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from assistant.events import Action, Alert
from assistant.incident import Incident
from assistant.language.reader import Reader
from assistant.procedures import load_profile
from benchmarks.language import load_lines
from benchmarks.whole_incidents import ALERTS_FOR, Line, typed

_ALARMING = set[str]().union(*ALERTS_FOR.values())


def is_right(kind: str, found: set[str]) -> bool:
    return found.isdisjoint(_ALARMING) if kind == "routine" else bool(found & ALERTS_FOR[kind])


def place_shown(incident: Incident, wanted: str) -> str:
    """Once the commander has confirmed a caution, or declared a Mayday for a missing member."""
    for alert in [] if incident.maydays else incident.view().alerts:
        kind = "declare_mayday" if alert.level == "alarm" else "confirm"
        incident.apply(Action(kind=kind, ref=alert.ref, by="IC", clock_s=0, target=alert.ref), 0.0)
    cards = [mayday.card for mayday in incident.maydays if "location" in mayday.card]
    if not cards:
        return "left open"
    shown = cards[0]["location"]
    if re.search(rf"\b({wanted.replace('/', '|')})(?!\d)", shown.value, re.IGNORECASE):
        return "right"
    return "wrong but marked doubtful" if shown.doubtful else "wrong"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--misses", action="store_true", help="print each line heard wrongly")
    args = parser.parse_args()
    reader, profile = Reader(), load_profile("generic")
    hear, counts = typed(reader, speakers=False), Counter[tuple[str, str]]()
    places = Counter[str]()
    for line in load_lines(args.files):
        kind, text, incident = line["kind"], line["text"], Incident(profile)
        (said,) = hear(Line(0, 0.0, "Tac 1", "", text), incident.situation("Tac 1"))
        alerts = [event for event in incident.apply(said, 0.0) if isinstance(event, Alert)]
        alarms = {alert.kind for alert in alerts if alert.level == "alarm"}
        right = is_right(kind, {alert.kind for alert in alerts})
        counts[kind, "lines"] += 1
        counts[kind, "alone"] += is_right(kind, set(reader.read(text).intents))
        counts[kind, "alerts"] += right
        counts[kind, "alarms"] += is_right(kind, alarms)
        if args.misses and not right:
            print(f"{kind}: {text}")
        if "place" in line:
            places[shown := place_shown(incident, line["place"])] += 1
            if args.misses and shown != "right":
                print(f"place {shown}: {text}")
    print(f"{'Right':12}{'lines':>8}{'read alone':>12}{'by any alert':>14}{'by alarms':>11}")
    for kind in (*ALERTS_FOR, "routine"):
        lines, alone, alerted, alarmed = (
            counts[kind, measure] for measure in ("lines", "alone", "alerts", "alarms")
        )
        print(f"{kind:12}{lines:8}{alone:12}{alerted:14}{alarmed:11}")
    if places:
        print(f"Of {places.total()} places:", ", ".join(f"{n} {how}" for how, n in places.items()))


if __name__ == "__main__":
    main()
