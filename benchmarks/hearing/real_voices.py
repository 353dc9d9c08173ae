"""Alerts on real readers' "Mayday", joined from syllables of their other words."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from assistant.record.audio import wav_bytes
from benchmarks.hearing.command import replay_each
from benchmarks.hearing.other_radio import held_back_noise, over_the_air
from models.recipe.corpus import load_utterances


def measure(recordings: Path, cache: Path, conditions: list[str], peer: Path | None) -> None:
    noise, rng = held_back_noise(recordings), np.random.default_rng(1)
    with TemporaryDirectory() as folder:
        is_mayday = {}
        for condition in conditions:
            for number, said in enumerate(load_utterances(cache / "spliced-test")):
                path = Path(folder, f"{condition}-line{number:03}.wav")
                path.write_bytes(wav_bytes(over_the_air(said.audio, condition, noise, rng)))
                is_mayday[path] = bool(said.maydays)
        runs = {"fireground": replay_each(*is_mayday)}
        if peer:
            runs["peer"] = replay_each(*is_mayday, fireground=peer)
    print("| Condition | Program | Maydays: alerted, at alarm | Sound-alikes: the same |")
    for program, run in runs.items():
        levels = {a["source"]: a["level"] for a in run.of_type("alert") if a["kind"] == "mayday"}
        for condition in conditions:
            cells = []
            for wanted in (True, False):
                given = [p.name for p, said in is_mayday.items() if said == wanted]
                raised = [levels.get(name) for name in given if name.startswith(condition)]
                alerted = len(raised) - raised.count(None)
                cells.append(f"{alerted}, {raised.count('alarm')} of {len(raised)}")
            print(f"| {condition} | {program} |", " | ".join(cells), "|")
