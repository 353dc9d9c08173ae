"""`fireground worker`."""

import logging
from typing import Annotated

import typer

from api.cli import options
from assistant.errors import FiregroundError
from assistant.hearing.transcription import DEFAULT_MODEL, usable_cores

app = typer.Typer()


@app.command()
def worker(
    broker: options.Broker,
    model: options.Model = DEFAULT_MODEL,
    device: options.Device = "cpu",
    processes: Annotated[
        int | None,
        typer.Option(
            min=1, max=256, help="Calls heard at once.", show_default="one a core; one on a GPU"
        ),
    ] = None,
) -> None:
    """Transcribe calls for `serve --broker` and `replay --broker` on other machines."""
    try:
        from assistant.workers.address import parse_address
        from assistant.workers.worker import run_worker
    except ModuleNotFoundError as error:
        raise FiregroundError(
            f"A worker needs {error.name}. Install the project with its `workers` extra."
        ) from error
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("assistant.workers").setLevel(logging.INFO)
    processes = processes or (usable_cores() if device == "cpu" else 1)
    raise typer.Exit(run_worker(parse_address(broker or ""), model, device, processes))
