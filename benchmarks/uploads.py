"""Loads `serve --broker` with uploads on 200 talkgroups, to find the server's own limit.

The worker is real but for Whisper: it answers at once with a fixed routine line, as if workers
were without number. What remains is the server's part: store, decode, spot, send, read and record.
"""

import argparse
import io
import time
import wave
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil

from assistant.events import RATE_HZ, Clip
from benchmarks.workers import clips_in
from tests.support.broker import RedisServer, Worker
from tests.support.server import TOKEN, Server

ANSWER = "Command from Engine 4, we have water on the fire."
UPLOADERS = 8
TALKING_SHARES = (0.05, 0.3)


def as_wav(clip: Clip) -> bytes:
    data = io.BytesIO()
    with wave.open(data, "wb") as file:
        file.setparams((1, 2, RATE_HZ, 0, "NONE", ""))
        file.writeframes((np.clip(clip.samples, -1, 1) * 32767).astype("<i2").tobytes())
    return data.getvalue()


def unlimited(folder: str, redis: RedisServer, worker: Worker) -> Path:
    """A configuration in which the limit on each token's rate is not what gets measured."""
    path = Path(folder, "fireground.toml")
    lines = [f'broker = "{redis.url}"', f'model = "{worker.model}"']
    path.write_text("\n".join([*lines, "limits.calls_per_minute = 1000000"]))
    return path


def upload(server: Server, audio: bytes, talkgroup: int, start_s: int) -> float:
    """The seconds that the answer took."""
    form = {"key": TOKEN, "system": 1, "talkgroup": talkgroup, "dateTime": start_s}
    reply = server.http.post("/api/call-upload", data=form, files={"audio": ("call.wav", audio)})
    return reply.raise_for_status().elapsed.total_seconds()


def drain(server: Server) -> None:
    while any(server.get("status")["backlog"][stage] for stage in ("calls", "clips")):
        time.sleep(0.2)


def all_events(server: Server) -> list[dict]:
    events: list[dict] = []
    while page := server.events(events[-1]["id"] if events else 0):
        events += page
    return events


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path)
    parser.add_argument("--talkgroups", type=int, default=200)
    parser.add_argument("--calls", type=int, default=2000)
    flags = parser.parse_args()
    clips = clips_in(flags.recordings, min(flags.calls, 100))
    files = [as_wav(clip) for clip in clips]
    audio_s = sum(len(clips[n % len(clips)].samples) for n in range(flags.calls)) / RATE_HZ

    with (
        TemporaryDirectory() as folder,
        RedisServer(folder) as redis,
        Worker(folder, redis.url, answer=ANSWER) as worker,
        Server(folder, "--config", unlimited(folder, redis, worker.ready())) as server,
        ThreadPoolExecutor(UPLOADERS) as uploaders,
    ):
        process, first_s = psutil.Process(server.process.pid), int(time.time())

        def send(number: int) -> float:
            turn, talkgroup = divmod(number, flags.talkgroups)
            return upload(server, files[number % len(files)], talkgroup + 1, first_s + turn)

        began_s, began_cpu_s = time.perf_counter(), sum(process.cpu_times()[:2])
        answers_s = list(uploaders.map(send, range(flags.calls)))
        drain(server)
        wall_s, cpu_s = time.perf_counter() - began_s, sum(process.cpu_times()[:2]) - began_cpu_s
        memory_mb, events = process.memory_info().rss / 1e6, all_events(server)

    heard = [event for event in events if event["type"] == "transmission"]
    print(f"{flags.calls} calls, {audio_s:.0f} s of audio, offered as fast as they were taken")
    print(
        f"Heard {len({event['ref'].rsplit('-', 1)[0] for event in heard})} calls"
        f" on {len({event['channel'] for event in heard})} talkgroups;"
        f" {sum(event['text'] != ANSWER for event in heard)} not by the worker,"
        f" {len(heard) - len({event['ref'] for event in heard})} twice"
    )
    print(f"{flags.calls / wall_s:.1f} calls a second, {audio_s / wall_s:.0f}× real time")
    print(
        f"Server: {1000 * cpu_s / flags.calls:.0f} ms of CPU a call, {memory_mb:.0f} MB at the end"
    )
    median_ms, slow_ms = 1000 * np.percentile(answers_s, [50, 99])
    print(f"Answered in {median_ms:.0f} ms, 99% in {slow_ms:.0f} ms")
    for share in TALKING_SHARES:
        talkgroups = audio_s / wall_s / share
        print(f"Limit: {talkgroups:.0f} talkgroups, each talking {share:.0%} of the time")


if __name__ == "__main__":
    main()
