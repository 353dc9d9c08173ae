"""Keeps a Ctrl-C that a library swallows. PyAV's resampler loses those that land inside it."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def remembering_ctrl_c() -> Iterator[Callable[[], None]]:
    """Gives a check to call between steps of work. It raises a lost KeyboardInterrupt again."""
    pressed = False

    def remember(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    def check() -> None:
        if pressed:
            raise KeyboardInterrupt

    # A background job ignores Ctrl-C, and a program that embeds this one may handle it itself.
    is_ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if is_ours:
        signal.signal(signal.SIGINT, remember)
    try:
        yield check
        check()
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
