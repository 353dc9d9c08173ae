"""Speak each script beside this file through a simulated radio, and write its right answers.

Run `python -m audio_fixtures.speak CACHE` with the training recipe's packages installed.
"""

import argparse
import hashlib
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

import av
import numpy as np
import soxr
import yaml

from assistant.events import RATE_HZ, Samples
from models.recipe import kokoro
from models.recipe.radio import Radio, transmit

PAUSE_S = 1.5
BIT_RATE = 24_000
RADIOS = {
    "clear": Radio(muffling=0, noise_below_db=28, drive=1, fireground=False),
    # Mild, so that the smallest Whisper can read a report through it.
    "mask": Radio(muffling=0.2, noise_below_db=22, drive=1.5),
}
ANSWER_KEYS = ("unit", "text", "intents", "fields", "mark")


def speak_script(path: Path, cache_dir: Path) -> None:
    script = yaml.safe_load(path.read_text(encoding="utf-8"))
    pieces: list[Samples] = []
    answers = []
    for number, line in enumerate(script["lines"]):
        speaker = script["speakers"][line["unit"]]
        rng = np.random.default_rng([script["seed"], number])
        pieces.append(_quiet(line.get("pause_s", PAUSE_S)))
        start_s = sum(map(len, pieces)) / RATE_HZ
        speech = _spoken(line, speaker["voice"], cache_dir)
        pieces.append(transmit(speech, RADIOS[speaker["radio"]], rng))
        times = {"start": round(start_s, 2), "end": round(start_s + len(pieces[-1]) / RATE_HZ, 2)}
        answers.append(times | {key: line[key] for key in ANSWER_KEYS if key in line})
    audio = np.concatenate([*pieces, _quiet(PAUSE_S)])
    _write_opus(path.with_suffix(".ogg"), audio)
    summary = {"duration_s": round(len(audio) / RATE_HZ, 2), "lines": answers}
    path.with_suffix(".json").write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")


def _quiet(seconds: float) -> Samples:
    return np.zeros(round(seconds * RATE_HZ), np.float32)


def _spoken(line: dict[str, Any], voice: str, cache_dir: Path) -> Samples:
    text = re.sub(r"\bPAR\b", "par", line["text"])  # In capitals it would be spelt out.
    speed, pitch = line.get("speed", 1.0), line.get("pitch", 1.0)
    digest = hashlib.sha256(repr((text, voice, speed, pitch)).encode()).hexdigest()
    path = cache_dir / "lines" / f"{digest[:16]}.npy"
    if not path.exists():
        engine = _engine(cache_dir)
        audio, _ = engine.speak(engine.phonemes(text), {voice: 1.0}, speed, pitch)
        path.parent.mkdir(exist_ok=True)
        np.save(path, soxr.resample(audio, kokoro.RATE_HZ, RATE_HZ))
    speech: Samples = np.load(path)
    loud = np.flatnonzero(np.abs(speech) > 0.02 * np.abs(speech).max())
    margin = RATE_HZ // 10
    return speech[max(0, loud[0] - margin) : loud[-1] + margin]


@cache
def _engine(cache_dir: Path) -> kokoro.Kokoro:
    return kokoro.Kokoro(cache_dir)


def _write_opus(path: Path, audio: Samples) -> None:
    frame = av.AudioFrame.from_ndarray(audio[None].astype(np.float32), format="flt", layout="mono")
    frame.sample_rate = RATE_HZ
    with av.open(path, "w", options={"fflags": "+bitexact"}) as file:
        stream = file.add_stream("libopus", rate=RATE_HZ, layout="mono")
        stream.bit_rate = BIT_RATE
        file.mux([*stream.encode(frame), *stream.encode(None)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path, help="where the voices and spoken lines are kept")
    cache_dir = parser.parse_args().cache
    for script_path in sorted(Path(__file__).parent.glob("*.yaml")):
        speak_script(script_path, cache_dir)
