"""What `review`, `export` and `search` share: the archive and the terminal."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import Progress

from api.cli.progress import advancing
from api.cli.timeline import plain
from assistant.errors import FiregroundError
from assistant.record.audio import AudioStore
from assistant.record.folder import default_data_dir
from assistant.record.log import EventLog
from assistant.review import times
from assistant.review.reports.digest import digest_of
from assistant.review.reports.exports import findings_json
from assistant.review.review import Review
from assistant.review.storage.archive import Archive, summary_of

_STYLES = {"plain": "", "heading": "bold", "alarm": "bold red"}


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
    bar = Progress(console=console, transient=True, disable=not console.is_terminal)
    with advancing(bar, "Listening") as advance:
        yield advance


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
    for text, weight in digest_of(review):
        show(text, _STYLES[weight])
    show(f"Stored as {ref}. For its report: fireground export {ref} report.html", "dim")
