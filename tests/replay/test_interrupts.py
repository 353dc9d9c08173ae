import signal
from contextlib import suppress

import pytest
from rich.progress import Progress

from api.cli.progress import advancing


@pytest.fixture(autouse=True)
def ctrl_c_as_in_a_terminal():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def swallow_ctrl_c():
    with suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def test_a_ctrl_c_that_a_library_swallows_stops_the_work_at_its_next_step():
    done = []
    with pytest.raises(KeyboardInterrupt), advancing(Progress(disable=True), "") as advance:
        for step in range(4):
            advance(step, 4)
            done.append(step)
            if step == 1:
                swallow_ctrl_c()
    assert done == [0, 1]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_one_swallowed_in_the_last_step_still_counts():
    with pytest.raises(KeyboardInterrupt), advancing(Progress(disable=True), ""):
        swallow_ctrl_c()


def test_a_background_job_goes_on_ignoring_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with advancing(Progress(disable=True), "") as advance:
        signal.raise_signal(signal.SIGINT)
        advance(1, 1)
    assert signal.getsignal(signal.SIGINT) is signal.SIG_IGN
