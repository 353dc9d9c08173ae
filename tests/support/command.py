"""The installed `fireground` command, run as a user would run it."""

import json
import subprocess
import sys
from pathlib import Path

from tests.support.server import PATIENCE_S

FIREGROUND = Path(sys.executable).with_name("fireground")


def fireground(*arguments, **options):
    command = [FIREGROUND, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, timeout=2 * PATIENCE_S, **options
    )


def json_lines(output):
    return [json.loads(line) for line in output.splitlines()]


def having(events, **wanted):
    return [e for e in events if all(e.get(key) == value for key, value in wanted.items())]
