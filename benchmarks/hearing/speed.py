"""Whole-process time, memory and word errors on real P25 calls, beside stock faster-whisper."""

import csv
from pathlib import Path

from benchmarks.hearing.command import replay_each, run_stock
from models.transcriber.word_errors import word_errors


def measure(recordings: Path, peer: Path | None) -> None:
    with (recordings / "p25/transcripts.tsv").open(encoding="utf-8") as file:
        truth = {row["file"]: row["text"] for row in csv.DictReader(file, delimiter="\t")}
    files = [recordings / "p25" / name for name in truth]
    runs = {
        "stock base": run_stock(*files),
        "fireground": replay_each(*files),
        "fireground --model base": replay_each("--model", "base", *files),
    }
    if peer:
        runs["peer"] = replay_each(*files, fireground=peer)
    print("| Program | Wall time | Speed | Word errors | Peak memory |")
    for program, run in runs.items():
        heard = dict.fromkeys(truth, "")
        for event in run.of_type("transmission"):
            heard[event["source"]] += f" {event['text']}"
        errors, words = word_errors(list(truth.values()), list(heard.values()))
        print(
            f"| {program} | {run.wall_s:.1f} s | {runs['stock base'].wall_s / run.wall_s:.1f}× "
            f"| {errors} in {words} | {run.peak_mb:.0f} MB |"
        )
