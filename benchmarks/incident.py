"""How fast an incident takes transmissions, and how much memory it keeps for each.

The traffic is the drill's script over and over, read once beforehand. Reading those same lines is
timed beside it, as the stage that comes before.
"""

import argparse
import time
import tracemalloc
from itertools import cycle, islice

import yaml

from assistant.events import Action, Transmission
from assistant.incident import Incident
from assistant.language.reader import Reader
from assistant.packaged import packaged_file
from assistant.procedures import load_profile

GAP_S = 6.0


def traffic(lines, count):
    for number, (text, reading) in enumerate(islice(cycle(lines), count)):
        at = number * GAP_S
        place = {"source": "drill", "channel": "Tac 1", "start": at, "end": at + 4, "clock_s": at}
        yield Transmission(ref=f"t{number}", text=text, typed=True, **place, **vars(reading))


def folded(profile, lines, count):
    incident = Incident(profile)
    for transmission in traffic(lines, count):
        incident.apply(transmission, transmission.clock_s)
    return incident


def timed(work):
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--transmissions", type=int, default=20_000)
    parser.add_argument("--profile", default="monterey")
    args = parser.parse_args()
    count, profile, reader = args.transmissions, load_profile(args.profile), Reader()
    script = yaml.safe_load(packaged_file("audio_fixtures/drill.yaml").read_text())
    texts = [line["text"] for line in script["lines"]]
    lines = list(zip(texts, reader.read_many(texts), strict=True))

    _, reading_s = timed(lambda: reader.read_many(texts * 20))
    incident, folding_s = timed(lambda: folded(profile, lines, count))
    print(f"reading      {len(texts) * 20 / reading_s:9,.0f} lines a second")
    print(f"incident     {count / folding_s:9,.0f} transmissions a second")
    print(f"view         {timed(incident.view)[1] * 1000:9.1f} ms")
    now_s = count * GAP_S
    for label, number in (("latest", count - 1), ("first", 0)):
        fix = Action(kind="correct", ref=label, by="benchmark", clock_s=now_s, target=f"t{number}")
        _, correcting_s = timed(lambda fix=fix: incident.apply(fix, now_s))
        print(f"correct      {correcting_s * 1000:9.1f} ms, the {label} of {count:,}")

    for size in (count // 10, count):
        tracemalloc.start()
        incident = folded(profile, lines, size)
        print(f"memory       {tracemalloc.get_traced_memory()[0] / 1e6:9.2f} MB after {size:,}")
        tracemalloc.stop()


if __name__ == "__main__":
    main()
