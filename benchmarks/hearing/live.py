"""The wall-clock delay from a first "Mayday" to its alert, while many live channels talk."""

import json
import socket
import threading
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import numpy as np
import psutil

from assistant.events import RATE_HZ
from benchmarks.hearing.other_radio import held_back_noise, over_the_air
from models.recipe.corpus import Utterance
from tests.support.server import Server, free_port, stream_messages

PACKET = RATE_HZ // 25
TALKING_SHARE = 0.3


def measure(utterances: list[Utterance], recordings: Path, channels: int, length_s: int) -> None:
    tracks, word_ends_s = _tracks(utterances, recordings, channels, length_s)
    port, arrivals = free_port(), []
    with (
        TemporaryDirectory() as folder,
        Server(folder, "--input", f"udp://127.0.0.1:{port}") as server,
    ):
        threading.Thread(target=_watch, args=(server, arrivals), daemon=True).start()
        time.sleep(2)
        process = psutil.Process(server.process.pid)
        process.cpu_percent()
        began_s = _send(tracks, port)
        cores, memory_mb = process.cpu_percent() / 100, process.memory_info().rss / 1e6
        waiting = server.get("status")["backlog"]["clips"]
    delays_s = []
    for channel, end_s in word_ends_s:
        after_s = [at - began_s - end_s for name, at in arrivals if name == str(channel + 1)]
        delays_s.append(min((late for late in after_s if -0.2 < late < 10), default=np.inf))
    print(
        f"| {channels} channels | median {np.median(delays_s):.2f} s | worst {max(delays_s):.2f} s "
        f"of {len(delays_s)} calls | {cores:.1f} cores | {waiting} waiting | {memory_mb:.0f} MB |",
        flush=True,
    )


def _tracks(
    utterances: list[Utterance], recordings: Path, channels: int, length_s: int
) -> tuple[np.ndarray, list[tuple[int, float]]]:
    """Each channel's audio, and when each call's first "Mayday" ends. A channel has one call."""
    noise, rng = held_back_noise(recordings), np.random.default_rng(channels)
    calls = [u for u in utterances if len(u.maydays) > 1 and u.maydays[0][0] < 0.6]
    others = [u for u in utterances if not u.maydays]
    tracks, word_ends_s = np.zeros((channels, (length_s + 12) * RATE_HZ), np.float32), []
    for channel, track in enumerate(tracks):
        start, due_s = int(rng.uniform(0, 6) * RATE_HZ), rng.uniform(5, length_s - 18)
        while start < length_s * RATE_HZ:
            is_call = start > due_s * RATE_HZ
            line = rng.choice(calls if is_call else others)
            audio = over_the_air(line.audio, "mask", noise, rng, lead=PACKET)
            track[start : start + len(audio)] = audio
            if is_call:
                word_ends_s.append((channel, (start + PACKET) / RATE_HZ + line.maydays[0][1]))
                due_s = np.inf
            start += int(len(audio) / TALKING_SHARE)
    return tracks[:, : length_s * RATE_HZ], word_ends_s


def _send(tracks: np.ndarray, port: int) -> float:
    """As Trunk Recorder does: a packet once its audio has been spoken, and none in silence."""
    began_s = time.perf_counter()
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for start in range(0, tracks.shape[1], PACKET):
            time.sleep(max(0, began_s + (start + PACKET) / RATE_HZ - time.perf_counter()))
            for channel, audio in enumerate(tracks[:, start : start + PACKET]):
                if audio.any():
                    notes = {
                        "event": "audio",
                        "talkgroup": channel + 1,
                        "audio_sample_rate": RATE_HZ,
                    }
                    head, pcm = json.dumps(notes).encode(), (audio * 32767).astype("<i2").tobytes()
                    sender.sendto(len(head).to_bytes(4, "little") + head + pcm, ("127.0.0.1", port))
    return began_s


def _watch(server: Server, arrivals: list[tuple[str, float]]) -> None:
    with suppress(httpx.TransportError), server.http.stream("GET", "/api/v1/stream") as response:
        for _, event in stream_messages(response):
            if event.get("type") == "alert" and event["kind"] == "mayday":
                arrivals.append((event["channel"], time.perf_counter()))
