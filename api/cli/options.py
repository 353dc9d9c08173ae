"""Flags that several commands share, so that each is spelt and explained once."""

from pathlib import Path
from typing import Annotated

from typer import Option

Profile = Annotated[
    str,
    Option(help="The procedure: generic, elgin, glastonbury, monterey, fdny, or a YAML file."),
]
Model = Annotated[str, Option(help="A faster-whisper model's name or folder.")]
Device = Annotated[str, Option(help="Where Whisper runs: cpu or cuda.")]
Broker = Annotated[
    str | None,
    Option(
        metavar="URL",
        envvar="FIREGROUND_BROKER",
        help="The Redis through which workers transcribe: redis://… or rediss://…",
    ),
]
SecondListen = Annotated[
    bool,
    Option(
        envvar="FIREGROUND_SECOND_LISTEN",
        help="Hear each Mayday again with the larger model, if that is installed.",
    ),
]
Roster = Annotated[
    Path | None, Option(metavar="CSV", help="The crews: a unit, name and radio on each row.")
]
Phrases = Annotated[
    list[Path] | None, Option(metavar="YAML", help="More phrases to read. May be repeated.")
]
Talkgroups = Annotated[
    list[Path] | None, Option(metavar="CSV", help="A recorder's talkgroups. May be repeated.")
]
Units = Annotated[
    list[Path] | None, Option(metavar="CSV", help="A recorder's radio ids. May be repeated.")
]
Data = Annotated[
    Path | None, Option(metavar="DIR", help="The folder of the event log, audio and tokens.")
]
Start = Annotated[
    list[str] | None,
    Option(
        metavar="[FILE=]TIME",
        help="When recordings, or one of them, began: 2026-03-14T21:05. May be repeated.",
    ),
]
Zone = Annotated[
    str | None,
    Option(metavar="NAME", help="The zone of times that state none: America/Chicago or -06:00."),
]
Json = Annotated[bool, Option("--json", help="Print JSON Lines, and nothing else.")]
