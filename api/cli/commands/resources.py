"""`fireground resources`: the total response for a signal."""

import json
from typing import Annotated

import typer

app = typer.Typer()


@app.command()
def resources(
    signal: Annotated[str, typer.Argument(help="10-66 or 10-60.")],
    code: Annotated[int | None, typer.Option(help="A 10-60's code: 1 or 2.")] = None,
    alarm: Annotated[
        int | None, typer.Option(help="The alarm that follows a 10-60, or that a 10-66 brings.")
    ] = None,
    profile: Annotated[str, typer.Option(help="The profile that defines the signal.")] = "fdny",
    as_json: Annotated[
        bool, typer.Option("--json", help="Print one object: resource name to count.")
    ] = False,
) -> None:
    """Show the total response for an FDNY signal."""
    from assistant.procedures import load_profile
    from assistant.procedures.responses import response_to

    response = response_to(load_profile(profile), signal, code, alarm)
    if as_json:
        print(json.dumps(response.totals))
        return
    print(f"{response.name}: {response.signal.title}\n{response.signal.cite}\n")
    for name, count in response.totals.items():
        print(f"{count:>4}  {name}")
    for heading, lines in (
        ("Notes", response.signal.notes),
        ("Special calls", response.signal.special_calls),
    ):
        if lines:
            print(f"\n{heading}", *(f"  - {line}" for line in lines), sep="\n")
