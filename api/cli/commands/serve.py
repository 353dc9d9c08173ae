"""`fireground serve`"""

from pathlib import Path
from typing import Annotated

from typer import Option, Typer

from api.cli import options

app = Typer()
Config = Annotated[
    Path | None,
    Option(metavar="FILE", envvar="FIREGROUND_CONFIG", help="A TOML file. Flags override it."),
]
Inputs = Annotated[
    list[str] | None,
    Option(
        "--input",
        metavar="[NAME=]WHAT",
        help="A sound device, a stream's URL, a folder, udp://HOST:PORT, or - for standard input. "
        "May be repeated.",
    ),
]


@app.command()
def serve(
    inputs: Inputs = None,
    group: Annotated[
        list[str] | None,
        Option(metavar="A,B", help="Channels that share an incident. May be repeated."),
    ] = None,
    config: Config = None,
    host: Annotated[
        str | None, Option(help="0.0.0.0 lets other machines connect.", show_default="127.0.0.1")
    ] = None,
    port: Annotated[int | None, Option(show_default="8473")] = None,
    tls_cert: Annotated[Path | None, Option(metavar="PEM", help="Serve HTTPS.")] = None,
    tls_key: Annotated[Path | None, Option(metavar="PEM", help="The certificate's key.")] = None,
    data: options.Data = None,
    profile: options.Profile = "",
    roster: options.Roster = None,
    phrases: options.Phrases = None,
    talkgroups: options.Talkgroups = None,
    units: options.Units = None,
    model: options.Model = "",
    device: options.Device = "",
    broker: options.Broker = None,
    second_listen: Annotated[
        bool | None,
        Option(
            envvar="FIREGROUND_SECOND_LISTEN",
            help="Hear a Mayday's calls again with a larger model, if it is installed.",
            show_default="on",
        ),
    ] = None,
) -> None:
    """Listen to live radio, and serve the screens and the API."""
    from api import server
    from assistant.inputs.opening import parse_input
    from assistant.station.configuration.settings import load_settings

    settings = load_settings(
        config,
        input=[parse_input(text) for text in inputs or ()],
        group=[{"channels": text.split(",")} for text in group or ()],
        host=host,
        port=port,
        tls_cert=tls_cert,
        tls_key=tls_key,
        data=data,
        profile=profile or None,
        roster=roster,
        phrases=phrases,
        talkgroups=talkgroups or None,
        units=units or None,
        model=model or None,
        device=device or None,
        broker=broker,
        second_listen=second_listen,
    )
    server.serve(settings)
