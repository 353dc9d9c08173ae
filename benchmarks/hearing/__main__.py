"""Measures every hearing target, with stock Whisper base beside the tuned one."""

import argparse
from pathlib import Path

from benchmarks.hearing import (
    accuracy,
    known_units,
    reading_aloud,
    real_traffic,
    real_voices,
    second_listen,
    speed,
)
from benchmarks.hearing.other_radio import conditions

PARTS = ["accuracy", "known", "voices", "reading", "second", "speed", "real"]

parser = argparse.ArgumentParser(prog="python -m benchmarks.hearing", description=__doc__)
parser.add_argument("recordings", type=Path, help="the folders that docs/benchmarks.md lists")
parser.add_argument("cache", type=Path, help="holds the spoken calls")
parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
parser.add_argument("--conditions", nargs="+", choices=conditions(), default=conditions())
parser.add_argument("--stock-every", type=int, default=3, help="give stock every nth call")
parser.add_argument("--misses", action="store_true", help="print each call that went wrong")
parser.add_argument("--peer", type=Path, help="another install's `fireground`, to run beside")
flags = parser.parse_args()
if {*flags.only} - {"reading", "speed", "real"} and not (flags.cache / "test").is_dir():
    speak = f"python -m benchmarks.hearing.spoken_calls {flags.cache} {flags.recordings}"
    parser.error(f"{flags.cache} has no test voices. Run `{speak}` first.")

if "accuracy" in flags.only:
    accuracy.measure(
        flags.recordings, flags.cache, flags.conditions, flags.stock_every, flags.misses
    )
if "known" in flags.only:
    known_units.measure(flags.recordings, flags.cache)
if "voices" in flags.only:
    real_voices.measure(flags.recordings, flags.cache, flags.conditions, flags.peer)
if "reading" in flags.only:
    reading_aloud.measure(flags.recordings, flags.conditions)
if "second" in flags.only:
    second_listen.measure(flags.recordings, flags.cache)
if "speed" in flags.only:
    speed.measure(flags.recordings, flags.peer)
if "real" in flags.only:
    real_traffic.measure(flags.recordings)
