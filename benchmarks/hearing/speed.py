"""Whole-process time, memory and word errors on real P25 calls, beside stock faster-whisper."""

import csv
import re
from pathlib import Path

from rapidfuzz.distance import Levenshtein
from text_to_num import alpha2digit

from benchmarks.hearing.command import replay_each, run_stock


def words(text: str) -> list[str]:
    """Numbers count digit by digit, however they were written."""
    text = re.sub("INDISCERNABLE|GARBLED|SHORT|SILENT", "", text).lower().replace("’", "'")
    return re.findall(r"\d|[a-z']+", alpha2digit(text.replace("-", " "), "en", 0))


def measure(recordings: Path) -> None:
    with (recordings / "p25/transcripts.tsv").open(encoding="utf-8") as file:
        truth = {row["file"]: words(row["text"]) for row in csv.DictReader(file, delimiter="\t")}
    files = [recordings / "p25" / name for name in truth]
    runs = {
        "stock base": run_stock(*files),
        "fireground": replay_each(*files),
        "fireground --model tiny": replay_each("--model", "tiny", *files),
    }
    print("| Program | Wall time | Speed | Word errors | Peak memory |")
    for program, run in runs.items():
        heard: dict[str, list[str]] = {name: [] for name in truth}
        for event in run.of_type("transmission"):
            heard[event["source"]] += words(event["text"])
        errors = sum(Levenshtein.distance(truth[name], heard[name]) for name in truth)
        print(
            f"| {program} | {run.wall_s:.1f} s | {runs['stock base'].wall_s / run.wall_s:.1f}× "
            f"| {errors} in {sum(map(len, truth.values()))} | {run.peak_mb:.0f} MB |"
        )
