"""Maydays alerted, and other lines alarmed on, in each radio condition."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from assistant.record.audio import wav_bytes
from benchmarks.hearing.command import replay_each, run_stock
from benchmarks.hearing.other_radio import NOISE_BELOW_DB, held_back_noise, over_the_air
from models.recipe.corpus import Utterance


def measure(utterances: list[Utterance], recordings: Path, stock_calls: int) -> None:
    noise, rng = held_back_noise(recordings), np.random.default_rng(1)
    print("| Condition | Alerted | At alarm | Triples | Other lines: alarms, cautions | Stock |")
    for condition in NOISE_BELOW_DB:
        with TemporaryDirectory() as folder:
            words = {}
            for number, utterance in enumerate(utterances):
                path = Path(folder, f"line{number}.wav")
                path.write_bytes(wav_bytes(over_the_air(utterance.audio, condition, noise, rng)))
                words[path.name] = len(utterance.maydays)
            calls = {name for name, count in words.items() if count}
            alerts = replay_each(folder).of_type("alert")
            sample = [Path(folder, name) for name in words if name in calls][:stock_calls]
            texts = [event["text"] for event in run_stock(*sample).events]
        alerted = {a["source"] for a in alerts if a["kind"] == "mayday"} & calls
        alarmed = {a["source"] for a in alerts if (a["kind"], a["level"]) == ("mayday", "alarm")}
        triples = {name for name, count in words.items() if count == 3}
        wrong = {a["source"] for a in alerts if a["level"] == "alarm"} - calls
        doubted = {a["source"] for a in alerts} - calls - wrong
        found = sum(bool(re.search(r"may[ -]?day", text, re.IGNORECASE)) for text in texts)
        print(
            f"| {condition} | {len(alerted)}/{len(calls)} | {len(alarmed & calls)} "
            f"| {len(alarmed & triples)}/{len(triples)} "
            f"| {len(wrong)}, {len(doubted)} of {len(words) - len(calls)} | {found}/{len(texts)} |",
            flush=True,
        )
