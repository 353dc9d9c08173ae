import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest

from assistant.packaged import packaged_file
from tests.support.command import FIREGROUND, fireground, having, json_lines
from tests.support.server import PATIENCE_S

CALL = "00:10 Mayday, mayday, mayday, Engine 4 is trapped in the basement\n"


@pytest.fixture
def log(tmp_path):
    (tmp_path / "log.txt").write_text(CALL)
    return tmp_path / "log.txt"


def test_bad_files_are_named_and_the_rest_still_run(log, tmp_path):
    (tmp_path / "empty.wav").touch()
    (tmp_path / "photo.mp3").write_bytes(bytes(range(256)))
    run = fireground(
        "replay", "--json", "--each", "empty.wav", log, "photo.mp3", "gone", cwd=tmp_path
    )
    assert run.returncode == 1
    assert len(run.stderr.splitlines()) == 3
    assert all(name in run.stderr for name in ("empty.wav", "photo.mp3", "gone"))
    assert having(json_lines(run.stdout), kind="mayday", level="alarm", source="log.txt", at=10)


def test_a_report_names_the_file_that_it_could_not_read(log, tmp_path):
    (tmp_path / "tac2.wav").touch()
    run = fireground("replay", log, "tac2.wav", "--report", "report.html", cwd=tmp_path)
    assert run.returncode == 1
    assert "tac2.wav" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("start", ["0001-01-01T00:00", "9999-12-31T23:59:59"])
def test_a_start_in_no_real_year_is_refused(log, start):
    run = fireground("replay", log, "--start", start)
    assert run.returncode and "is not a time" in run.stderr and "Traceback" not in run.stderr


def test_people_get_a_timeline_in_which_radio_text_stays_text(log):
    log.write_text(f"{CALL}01:05 [/bold] \x1b[2J\x9b :fire: Engine 2 on scene\n", encoding="utf-8")
    run = fireground("replay", log, "--profile", "monterey")
    assert (run.returncode, run.stderr) == (0, "")
    assert "00:10  ALARM: MAYDAY" in run.stdout
    assert "VFire26" in run.stdout and "2 transmissions" in run.stdout
    assert "[/bold]" in run.stdout and ":fire:" in run.stdout
    assert "\x1b" not in run.stdout and "\x9b" not in run.stdout


def test_a_terminal_gets_colour_and_a_progress_bar(log):
    screen, terminal = pty.openpty()
    env = {name: value for name, value in os.environ.items() if "COLOR" not in name}
    process = subprocess.Popen(
        [FIREGROUND, "replay", log], stdout=terminal, stderr=terminal, env=env | {"TERM": "xterm"}
    )
    os.close(terminal)
    shown = b""
    with os.fdopen(screen, "rb", buffering=0) as output, suppress(OSError):
        while chunk := output.read(4096):
            shown += chunk
    assert process.wait(PATIENCE_S) == 0
    assert b"Listening" in shown
    assert b"\x1b[1;37;41m ALARM: MAYDAY" in shown


@pytest.mark.parametrize("ending", ["closed pipe", "Ctrl-C"])
def test_it_stops_without_a_traceback(ending):
    drill = packaged_file("audio_fixtures/drill.ogg")
    command = [FIREGROUND, "replay", "--json", "--model", "tiny", drill]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background would hand on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline().startswith(b"{"), process.stderr.read()
        if ending == "Ctrl-C":
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
        assert process.stderr.read() == b""
        assert process.wait(PATIENCE_S) == (130 if ending == "Ctrl-C" else 1)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--profile", "gotham"], "gotham"),
        (["--each", "--report", "out.html"], "--each"),
        (["--report", "log.txt"], "log.txt"),
    ],
)
def test_a_mistaken_flag_is_refused_before_any_work(log, flags, said):
    run = fireground("replay", log, *flags, cwd=log.parent)
    assert (run.returncode, run.stdout) == (1, "")
    assert said in run.stderr and "Traceback" not in run.stderr
    assert log.read_text() == CALL
