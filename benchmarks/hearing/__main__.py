"""Measures every hearing target, on test voices that the recipe has spoken into its cache."""

import argparse
from pathlib import Path

from benchmarks.hearing import accuracy, live, real_traffic, speed
from models.recipe.corpus import load_utterances

PARTS = ["accuracy", "speed", "live", "real"]

parser = argparse.ArgumentParser(prog="python -m benchmarks.hearing", description=__doc__)
parser.add_argument("recordings", type=Path, help="has scanner, p25, mayday, noise and pass")
parser.add_argument("cache", type=Path, help="the recipe's cache folder")
parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
parser.add_argument(
    "--stock-calls", type=int, default=12, help="given to the slow peer, a condition"
)
parser.add_argument("--channels", type=int, nargs="+", default=[8, 16])
parser.add_argument("--live-seconds", type=int, default=60)
flags = parser.parse_args()
utterances = load_utterances(flags.cache / "test")
if not utterances:
    speak = f"python -m models.recipe {flags.recordings} {flags.cache} --speak test"
    parser.error(f"{flags.cache} has no test voices. Run `{speak}` first.")

if "accuracy" in flags.only:
    accuracy.measure(utterances, flags.recordings, flags.stock_calls)
if "speed" in flags.only:
    speed.measure(flags.recordings)
if "live" in flags.only:
    for channels in flags.channels:
        live.measure(utterances, flags.recordings, channels, flags.live_seconds)
if "real" in flags.only:
    real_traffic.measure(flags.recordings)
