"""Speed and memory of a review with its report, on some scanner audio and on ten times as much.

Each length is one WAV file, made by repeating the start of each recording in a folder. Each figure
is a whole process, start-up included. The peer is a replay that writes no report.
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.memory import write_repeated


def run(*arguments: object) -> tuple[float, float]:
    """Wall seconds and peak resident megabytes."""
    command = [Path(sys.executable).with_name("fireground"), *map(str, arguments)]
    began_s = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    complaints = process.stderr.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(complaints)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - began_s, peak_bytes / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path)
    parser.add_argument("--minutes", type=float, default=20, help="the shorter length")
    parser.add_argument("--stored", action="store_true", help="by `review`, then `export`")
    flags = parser.parse_args()
    results = []
    for length_s in (flags.minutes * 60, flags.minutes * 600):
        with TemporaryDirectory() as folder:
            audio, report = Path(folder, "archive.wav"), Path(folder, "report.html")
            write_repeated(flags.recordings, audio, flags.minutes * 60, length_s)
            if not results:
                wall_s, peak_mb = run("replay", "--json", audio)
                print(f"No report: {length_s / wall_s:.0f}× real time, peak {peak_mb:.0f} MB")
            if flags.stored:
                runs = [
                    run("review", audio, "--data", folder),
                    run("export", "latest", report, "--data", folder),
                ]
            else:
                runs = [run("replay", "--json", audio, "--report", report)]
            wall_s, peak_mb = sum(s for s, _ in runs), max(mb for _, mb in runs)
            print(
                f"{length_s / 60:g} min: {wall_s:.0f} s, {length_s / wall_s:.0f}× real time, "
                f"peak {peak_mb:.0f} MB, a report of {report.stat().st_size / 1e6:.1f} MB",
                flush=True,
            )
        results.append((wall_s, peak_mb))
    (short_s, short_mb), (long_s, long_mb) = results
    print(f"The longer took {long_s / short_s:.1f}× the time, {long_mb / short_mb:.2f}× the memory")


if __name__ == "__main__":
    main()
