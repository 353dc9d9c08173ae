"""What `review`, `export` and `search` share: the archive, and findings worded for a terminal."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from api.cli.timeline import plain
from assistant.errors import FiregroundError
from assistant.record.audio import AudioStore
from assistant.record.folder import default_data_dir
from assistant.record.log import EventLog
from assistant.review import times
from assistant.review.archive import Archive, summary_of
from assistant.review.exports import findings_json
from assistant.review.findings import findings_of
from assistant.review.findings.maydays import MaydayFindings
from assistant.review.review import Review


@contextmanager
def open_archive(data: Path | None, *, create: bool = False) -> Iterator[Archive]:
    if data and not create and not (data / "events.db").exists():
        raise FiregroundError(f"{data}: nothing is stored there. Give the server's --data folder.")
    data_dir = data or default_data_dir()
    with EventLog(data_dir) as log:
        yield Archive(data_dir, log, AudioStore(data_dir))


def show(text: str, style: str = "", *, stderr: bool = False) -> None:
    Console(stderr=stderr).print(plain(text, style), soft_wrap=True)


@contextmanager
def progress_bar() -> Iterator[Callable[[float, float], None]]:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Listening", total=None)
        yield lambda done_s, total_s: bar.update(task, completed=done_s, total=total_s)


def list_incidents(archive: Archive, as_json: bool) -> None:
    records = archive.records()
    for record in records:
        if as_json:
            print(json.dumps(summary_of(record)))
        else:
            opened = f"{times.local(record.opened_s):%Y-%m-%d %H:%M}"
            show(f"{record.ref}  {opened}  {record.mode:<6}  {record.title}")
    if not records:
        show("Nothing is stored yet. Try `fireground review RECORDING`.", stderr=True)


def show_findings(ref: str, review: Review, as_json: bool) -> None:
    if as_json:
        print(json.dumps({**findings_json(review), "incident": ref, "start_s": review.start_s}))
        return
    findings, profile = findings_of(review), review.evidence.profile.name
    show(review.evidence.title, "bold")
    show(
        f"{times.length(review.duration_s)}, {_transmissions(len(review.lines))}, profile {profile}"
    )
    for mayday in findings.maydays:
        _show_mayday(mayday, times.elapsed(mayday.called_s - review.start_s))
    for alert in findings.alerts:
        line = review.line(alert.transmission)
        at = times.elapsed((line.start_s if line else alert.clock_s) - review.start_s)
        show(f"{at} {alert.level}: {alert.text}" if alert.channel else f"Not heard: {alert.text}")
    if not findings.maydays and all(alert.kind != "mayday" for alert in findings.alerts):
        show("No Mayday was heard.")
    for par in findings.roll_calls:
        took = "not completed" if par.took_s is None else f"complete in {times.length(par.took_s)}"
        missed = f"; missed by {', '.join(par.missed)}" if par.missed else ""
        show(f"PAR at {times.elapsed(par.called_s - review.start_s)}: {took}{missed}")
    for load in findings.channels:
        busy = f", busy {load.share:.0%} of the time" if load.busy_s else ""
        show(f"{load.channel}: {_transmissions(load.transmissions)}{busy}")
    if due := [step.standing for step in findings.steps if step.due_s is not None]:
        counts = (f"{due.count(name)} {name}" for name in ("confirmed", "heard", "not heard"))
        show(f"Steps that came due: {', '.join(counts)}. Not heard does not mean not done.")
    if findings.score:
        show(f"Practice score: {findings.score.percent} out of 100", "bold")
    show(f"Stored as {ref}. For its report: fireground export {ref} report.html", "dim")


def _show_mayday(mayday: MaydayFindings, at: str) -> None:
    caller = f"Mayday from {mayday.unit or 'an unknown unit'} on {mayday.channel} at {at}"
    if mayday.status == "dismissed":
        show(f"{caller}, dismissed as a false alarm")
        return
    show(caller, "bold red")
    rows = {
        **{
            milestone.label: "not heard"
            if milestone.after_s is None
            else f"after {times.length(milestone.after_s)}"
            for milestone in mayday.milestones
        },
        "Never given": ", ".join(mayday.never_given) or "nothing",
        "Repeats before answer": len(mayday.repeats),
        "Warnings before": len(mayday.warnings),
        "Other traffic": len(mayday.other_traffic),
    }
    for label, value in rows.items():
        show(f"  {label:<23}{value}")


def _transmissions(count: int) -> str:
    return f"{count:,} transmission{'' if count == 1 else 's'}"
