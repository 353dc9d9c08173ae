"""The progress bar of a command that hears recordings."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import Progress

from api.cli.interrupts import remembering_ctrl_c


@contextmanager
def advancing(bar: Progress, label: str) -> Iterator[Callable[[float, float], None]]:
    """Gives an `on_progress`, which also stops the work after Ctrl-C."""
    with remembering_ctrl_c() as stop_if_pressed, bar:
        task = bar.add_task(label, total=None)

        def advance(done_s: float, total_s: float) -> None:
            stop_if_pressed()
            bar.update(task, completed=done_s, total=total_s)

        yield advance
