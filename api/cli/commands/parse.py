"""`fireground parse`: text in, readings out."""

import io
import json
import sys
from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated, Any, cast

import typer

from api.cli import options

app = typer.Typer()


@app.command()
def parse(
    phrases: options.Phrases = None,
    roster: options.Roster = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Add the unit called, the cues and the evidence.")
    ] = False,
) -> None:
    """Read one transmission a line from standard input, and print one JSON object a line."""
    from assistant.language.reader import MAX_CHARACTERS, Reader
    from assistant.language.roster import load_roster

    reader = Reader(load_roster(roster) if roster else None, phrases or ())
    if sys.stdin.isatty():
        print("Type one transmission a line. An end of file (Ctrl-D) stops.", file=sys.stderr)
    for number, text in enumerate(_typed_lines(), start=1):
        if len(text) > MAX_CHARACTERS:
            print(f"line {number}: only {MAX_CHARACTERS:,} characters are read.", file=sys.stderr)
        reading = reader.read(text)
        result: dict[str, Any] = {
            "text": text,
            "unit": reading.unit,
            "intents": reading.intents,
            "fields": reading.fields,
        }
        if explain:
            evidence = [asdict(found) for found in reader.explain(text)]
            result |= {"called": reading.called, "cues": reading.cues, "evidence": evidence}
        print(json.dumps(result), flush=True)


def _typed_lines() -> Iterator[str]:
    from assistant.language.saved_text import encoding_of

    stream = cast("io.BufferedReader", sys.stdin.buffer)
    encoding = encoding_of(stream.peek(4)[:4])
    if encoding.startswith(("utf-16", "utf-32")):
        for line in io.TextIOWrapper(stream, encoding, errors="replace"):
            yield line.rstrip("\n")
        return
    # A pipe cannot be read twice, so each line is judged alone. Latin-1 keeps its bytes.
    for line in io.TextIOWrapper(stream, "latin-1"):
        saved = line.encode("latin-1")
        yield saved.decode(encoding_of(saved + b"\n"), errors="replace").rstrip("\n")
