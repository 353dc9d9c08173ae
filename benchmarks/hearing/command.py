"""Runs a program as a user would, and takes its time and memory."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_FIREGROUND = Path(sys.executable).with_name("fireground")


@dataclass(frozen=True)
class Run:
    events: list[dict[str, Any]]
    wall_s: float
    peak_mb: float

    def of_type(self, name: str) -> list[dict[str, Any]]:
        return [event for event in self.events if event["type"] == name]


def run(*command: str | Path) -> Run:
    began_s = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE)
    events = [json.loads(line) for line in process.stdout or ()]
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed.")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(events, time.perf_counter() - began_s, peak_bytes / 1e6)


def replay_each(*arguments: str | Path, fireground: Path = _FIREGROUND) -> Run:
    return run(fireground, "replay", "--each", "--json", *arguments)


def run_stock(*files: Path) -> Run:
    return run(sys.executable, "-m", "benchmarks.hearing.stock", *files)
