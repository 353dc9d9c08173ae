"""Plays samples to a Listener."""

import numpy as np

from assistant.events import RATE_HZ, Clip, Sighting, Source
from assistant.hearing.listener import Listener


def listen(spotter, audio, block=RATE_HZ // 2, **source):
    """Its sightings and its clips."""
    listener = Listener(Source(ref="call", name="call.wav", channel="Tac 1", **source), spotter)
    audio = np.asarray(audio, np.float32)
    heard = [h for n in range(0, len(audio), block) for h in listener.feed(audio[n : n + block])]
    heard += listener.finish()
    return [h for h in heard if isinstance(h, Sighting)], [h for h in heard if isinstance(h, Clip)]


def silence(seconds):
    return np.zeros(round(seconds * RATE_HZ), np.float32)


def static(seconds, level=0.1):
    noise = np.random.default_rng(0).normal(0, level, round(seconds * RATE_HZ))
    return noise.astype(np.float32)


def tone(pitch_hz, seconds):
    turns = np.arange(round(seconds * RATE_HZ)) * pitch_hz / RATE_HZ
    return (0.9 * np.sin(2 * np.pi * turns)).astype(np.float32)
