"""Alerts of every kind on real scanner audio, and on the one real Mayday."""

import re
from collections import Counter
from pathlib import Path

from assistant.inputs.audio.audio_file import duration_s
from benchmarks.hearing.command import replay_each
from models.recipe.real_audio import scanner_files

_UNHEARD = ("p25/*.wav", "fire-incident/*.wav", "unheard-feed/*.mp3")


def measure(recordings: Path) -> None:
    for alert in replay_each(recordings / "mayday").of_type("alert"):
        print(f"Marine Mayday relay: {alert['kind']} {alert['level']} at {alert['at']:.1f} s")
    _count_alerts("Other files of the training feeds", scanner_files(recordings, "test"))
    if unheard := sorted(file for pattern in _UNHEARD for file in recordings.glob(pattern)):
        _count_alerts("Systems that trained nothing", unheard)


def _count_alerts(name: str, files: list[Path]) -> None:
    hours = sum(duration_s(path, path.name) or 0 for path in files) / 3600
    run = replay_each(*files)
    last = {alert["ref"]: alert for alert in run.of_type("alert")}
    counts = Counter(f"{alert['kind']} {alert['level']}" for alert in last.values())
    print(
        f"{name}: {hours:.2f} h, {len(run.of_type('transmission'))} transmissions, "
        f"{hours * 3600 / run.wall_s:.0f}× real time, {run.peak_mb:.0f} MB; "
        f"alerts: {dict(counts) or 'none'}"
    )
    written = [e for e in run.of_type("transmission") if re.search(r"may\W?day", e["text"], re.I)]
    print(f'"Mayday" written {len(written)} times:', [event["text"] for event in written])
    texts = {event["ref"]: event["text"] for event in run.of_type("transmission")}
    for alert in last.values():
        print(
            f"  {alert['source']} {alert['at']:.0f} s {alert['kind']}:",
            texts.get(alert["transmission"]),
        )
