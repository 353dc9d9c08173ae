"""Scores the card, the board and the alarms on folders of incidents that carry their answers.

Each is run with its speakers known, as a digital radio gives them, and unknown, as an analog one
does. After a row `MM:SS | channel | speaker | words` come its answers:

    ! mayday                    it must be noticed; likewise `trouble` and `evacuation`
    ! may                       an alarm is allowed
    = maydays: 1                how many cards there are
    = where Engine 4: cellar/basement   any of these words; likewise `name`, `air`, `place`, `crew`
    = located Engine 4: yes     likewise `answered`, `par` and `rit`
"""

import argparse
import re
import statistics
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from assistant.events import Alert, Sighting, Situation, Transmission
from assistant.incident import Incident, IncidentView
from assistant.language.reader import Reader
from assistant.procedures import Profile, load_profile

ALERTS_FOR = {
    "mayday": {"mayday"},
    "trouble": {"mayday", "distress", "missing_member"},
    "evacuation": {"evacuation"},
}
_ON_THE_BOARD = ("par", "place", "crew", "rit")
_ANSWERED = ("answered", "short")
_CARD_FIELDS = {"name": "name", "where": "location", "air": "air"}


@dataclass
class Line:
    number: int
    at_s: float
    channel: str
    unit: str
    text: str
    marks: list[str] = field(default_factory=list)
    truths: list[tuple[str, str, str]] = field(default_factory=list)
    """Each is a kind of fact, a unit, and the right answer."""


Hear = Callable[[Line, Situation], Iterable[Sighting | Transmission]]
"""Gives what the product makes of a line, from its text or from its audio."""


@dataclass
class Score:
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    faults: list[str] = field(default_factory=list)
    took_s: list[float] = field(default_factory=list)

    def note(self, group: str, result: str, where: str, detail: str) -> None:
        self.counts[group, result] += 1
        if result != "right":
            self.faults.append(f"{where} {group} {result}: {detail}")

    def total(self, group: str) -> int:
        return sum(count for (name, _), count in self.counts.items() if name == group)

    def share(self, group: str, result: str) -> str:
        count, total = self.counts[group, result], self.total(group)
        return f"{count / max(total, 1):.1%} ({count} of {total})"


def load(path: Path) -> list[Line]:
    lines: list[Line] = []
    for row in map(str.strip, path.read_text(encoding="utf-8").splitlines()):
        if row.startswith("!"):
            lines[-1].marks.append(row.lstrip("! "))
        elif row.startswith("="):
            what, _, answer = row.lstrip("= ").partition(":")
            kind, _, unit = what.partition(" ")
            lines[-1].truths.append((kind, unit.strip(), answer.strip()))
        elif row and not row.startswith("#"):
            clock, channel, unit, text = map(str.strip, row.split("|", 3))
            minutes, _, seconds = clock.partition(":")
            lines.append(Line(len(lines), 60 * int(minutes) + int(seconds), channel, unit, text))
    return lines


def typed(reader: Reader, *, speakers: bool, as_heard: bool = False) -> Hear:
    def hear(line: Line, situation: Situation) -> list[Transmission]:
        reading = reader.read(line.text, unit=line.unit if speakers else None, situation=situation)
        return [
            Transmission(
                ref=f"line-{line.number}",
                source="typed",
                channel=line.channel,
                start=line.at_s,
                end=line.at_s,
                clock_s=line.at_s,
                text=line.text,
                typed=not as_heard,
                **vars(reading),
            )
        ]

    return hear


def play(name: str, lines: Sequence[Line], hear: Hear, profile: Profile, score: Score) -> Incident:
    """Run one incident, and add what it shows after each line to `score`."""
    incident = Incident(profile)
    for line in lines:
        incident.advance(line.at_s)
        began_s = time.process_time()
        heard = hear(line, incident.situation(line.channel))
        events = [made for event in heard for made in incident.apply(event, line.at_s)]
        score.took_s.append(time.process_time() - began_s)
        alerts = [e for e in events if isinstance(e, Alert) and e.kind != "unacknowledged"]
        where = f"{name} {line.at_s // 60:02.0f}:{line.at_s % 60:02.0f}"
        if not line.marks and any(alert.level == "alarm" for alert in alerts):
            score.note("alarm", "false", where, line.text)
        if line.truths or set(line.marks) - {"may"}:
            _check(line, incident.view(), alerts, where, score)
    return incident


def _check(line: Line, view: IncidentView, new: list[Alert], where: str, score: Score) -> None:
    kinds = {alert.kind for alert in new} | {alert.kind for alert in view.alerts}
    for mark in line.marks:
        if mark != "may":
            noticed = kinds & ALERTS_FOR[mark] or (view.maydays and mark != "evacuation")
            score.note("call", "right" if noticed else "missed", where, line.text)
    for kind, unit, answer in line.truths:
        shown = _shown(view, kind, unit)
        group = "board" if kind in _ON_THE_BOARD else "card"
        detail = f"{kind} {unit} is {answer}, shown as {shown}"
        score.note(group, _verdict(kind, shown, answer), where, detail)


def _shown(view: IncidentView, kind: str, unit: str) -> str | int | bool | None:
    if kind == "maydays":
        return len(view.maydays)
    if kind in _ON_THE_BOARD:
        row = next((company for company in view.board if company.unit == unit), None)
        if kind in ("par", "rit"):
            return bool(row and (row.rescue_team if kind == "rit" else row.par in _ANSWERED))
        return (row.location if kind == "place" else row.count) if row else None
    by_unit = {mayday.unit: mayday for mayday in view.maydays}
    mayday = by_unit.get(unit) or by_unit.get(None)
    if kind in _CARD_FIELDS:
        entry = mayday.card.get(_CARD_FIELDS[kind]) if mayday else None
        return entry.value if entry else None
    return bool(mayday and (mayday.located if kind == "located" else mayday.acknowledged))


def _verdict(kind: str, shown: str | int | bool | None, answer: str) -> str:
    """An empty place on the screen is a gap. Anything untrue there is wrong."""
    if isinstance(shown, bool):
        right, empty = shown == (answer == "yes"), not shown
    elif kind == "maydays":
        right, empty = shown == int(answer), int(shown or 0) < int(answer)
    else:
        choices = "|".join(re.escape(choice.strip()) for choice in answer.split("/"))
        empty = not shown
        right = not empty and re.search(rf"\b({choices})(?!\d)", str(shown), re.I) is not None
    return "right" if right else "gap" if empty else "wrong"


def print_table(scores: dict[str, Score], incidents: int) -> None:
    rows: dict[str, Callable[[Score], str]] = {
        "Card facts right": lambda s: s.share("card", "right"),
        "Card facts wrong": lambda s: s.share("card", "wrong"),
        "Board facts right": lambda s: s.share("board", "right"),
        "Board facts wrong": lambda s: s.share("board", "wrong"),
        "Calls for help missed": lambda s: f"{s.counts['call', 'missed']} of {s.total('call')}",
        f"False alarms in {incidents} incidents": lambda s: str(s.counts["alarm", "false"]),
        "Time a transmission, median": lambda s: f"{statistics.median(s.took_s) * 1000:.1f} ms",
    }
    print(f"{'':32}" + "".join(f"{title:>24}" for title in scores))
    for label, cell in rows.items():
        print(f"{label:32}" + "".join(f"{cell(score):>24}" for score in scores.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="incidents, or folders of them")
    parser.add_argument("--profile", default="monterey")
    parser.add_argument("--faults", action="store_true", help="list every gap and wrong fact")
    parser.add_argument(
        "--as-heard", action="store_true", help="trust the words only as far as radio traffic's"
    )
    args = parser.parse_args()
    files = [f for p in args.paths for f in (sorted(p.glob("*.txt")) if p.is_dir() else [p])]
    if not files:
        parser.error("those folders hold no .txt incident")
    reader, profile = Reader(), load_profile(args.profile)
    scores = {"speakers known": Score(), "speakers unknown": Score()}
    for title, score in scores.items():
        hear = typed(reader, speakers=title == "speakers known", as_heard=args.as_heard)
        for path in files:
            play(path.stem, load(path), hear, profile, score)
        if args.faults:
            print(*(f"{title}: {fault}" for fault in score.faults), sep="\n")
    print_table(scores, len(files))


if __name__ == "__main__":
    main()
