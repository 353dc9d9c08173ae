"""Speak the corpus: clean utterances, each with the times of its Maydays. Cached and resumable."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import soxr
import yaml
from numpy.typing import NDArray

from models.recipe import kokoro, voices
from models.recipe.corpus import Utterance

LINES = yaml.safe_load(Path(__file__).with_name("lines.yaml").read_text(encoding="utf-8"))
COUNTS = {"dev": 140, "fast": 2100, "train": 1400, "rushed": 300}
FEWER = {"dev": 140, "fast": 300, "train": 130, "rushed": 22}
"""Enough for tuning the transcriber, and for adapting a spotter that is already trained."""
WORD = re.compile("m[ˈˌ]?eɪd[ˈˌ]?eɪ")
# Stress on either syllable or both, a tapped d, and two accents' vowels.
PRONUNCIATIONS = {
    "mˈeɪdeɪ": 0.42,
    "mˈeɪdˌeɪ": 0.2,
    "mˈeɪdˈeɪ": 0.14,
    "mˈeɪ dˈeɪ": 0.08,
    "mˈeɪɾˌeɪ": 0.06,
    "mˌeɪdˈeɪ": 0.04,
    "mˈeːdˌeː": 0.03,
    "mˈɛɪdˌɛɪ": 0.03,
}
RUSHED = ["mˈeɪdeɪ", "mˈeɪɾeɪ", "mˌeɪɾeɪ", "mˈeɪɾˌeɪ", "mˈeːɾeː", "mˌeɪdˌeɪ"]


def speak_corpus(folder: Path, counts: dict[str, int], seed: int) -> None:
    jobs = [(folder, part, n, seed) for part, count in counts.items() for n in range(count)]
    for job in sorted(jobs, key=lambda job: job[2] / counts[job[1]]):
        _speak(*job)


def _speak(folder: Path, part: str, number: int, seed: int) -> None:
    path = folder / part / f"{number:05}.npz"
    if path.exists():
        return
    rng = np.random.default_rng([seed, list(COUNTS).index(part), number])
    if part == "fast":
        utterance = _by_fast_engine(number, rng)
    elif part == "rushed":
        utterance = by_kokoro(kokoro_in(folder), _run_on_line(rng), part, rng)
    else:
        line = _mayday_line(rng) if number % 2 else _other_line(rng)
        utterance = by_kokoro(kokoro_in(folder), line, part, rng)
    utterance.save(path)


@cache
def kokoro_in(folder: Path) -> kokoro.Kokoro:
    return kokoro.Kokoro(folder)


def _pick(rng: np.random.Generator, options: Any) -> str:
    return str(options[rng.integers(len(options))])


def _mayday_line(rng: np.random.Generator) -> str:
    joint = _pick(rng, [", ", ", ", "! ", " ", ". "])
    line = joint.join(["Mayday"] * rng.choice([1, 2, 3], p=[0.5, 0.3, 0.2]))
    if rng.random() < 0.3:
        before = _pick(rng, LINES["train"]["before"])
        line = f"{before}{' ' if before.endswith((' a', 'your')) else ', '}{line}"
    if rng.random() < 0.4:
        line += _pick(rng, [", ", "! ", " "]) + _pick(rng, LINES["train"]["after"])
    return line + _pick(rng, "!!.")


def _other_line(rng: np.random.Generator) -> str:
    kinds = rng.choice(["sound_alikes", "routine"], rng.integers(1, 4), p=[0.75, 0.25])
    phrases = [_pick(rng, LINES["train"][kind]) for kind in kinds]
    line = _pick(rng, [", ", ", ", "! ", " "]).join(phrases) + _pick(rng, "!.")
    return _other_line(rng) if re.search(r"may\W+day", line, re.IGNORECASE) else line


def _run_on_line(rng: np.random.Generator) -> str:
    """People in a hurry run the word into the next, and stress that one."""
    following = _pick(rng, LINES["train"]["after"] + LINES["train"]["run_on"] * 2)
    return " ".join(["Mayday"] * rng.choice([1, 2], p=[0.75, 0.25]) + [following]) + "."


def by_kokoro(engine: kokoro.Kokoro, line: str, part: str, rng: np.random.Generator) -> Utterance:
    phonemes = engine.phonemes(line)
    stretch = None
    if part in voices.HELD_BACK:
        blend = {_pick(rng, voices.HELD_BACK[part]): 1.0}
        speed, pitch = rng.uniform(1.0, 1.3), rng.choice([1.0, rng.uniform(1.1, 1.5)])
    else:
        blend = training_voice(rng)
        speed, pitch = rng.uniform(0.8, 1.4), rng.choice([1.0, rng.uniform(0.75, 1.8)])
        ways, odds = list(PRONUNCIATIONS), list(PRONUNCIATIONS.values())
        if part == "rushed":
            speed, ways, odds = rng.uniform(1.1, 1.7), RUSHED, [1 / len(RUSHED)] * len(RUSHED)
        phonemes = WORD.sub(str(rng.choice(ways, p=odds)), phonemes)
        stretch = np.exp(rng.normal(0, rng.uniform(0, 0.3), len(phonemes))).astype(np.float32)
    audio, edges_s = engine.speak(phonemes, blend, speed, pitch, stretch)
    # Kokoro's sound runs a little ahead of its own alignment.
    maydays = [
        (max(0.0, edges_s[word.start()] - 0.06), edges_s[word.end()])
        for word in re.finditer("|".join([*PRONUNCIATIONS, *RUSHED]), phonemes)
        if "Mayday" in line
    ]
    audio = soxr.resample(audio, kokoro.RATE_HZ, voices.RATE_HZ)
    return Utterance(audio, line, "+".join(blend), maydays)


def training_voice(rng: np.random.Generator) -> dict[str, float]:
    first = _pick(rng, voices.ENGLISH)
    second = _pick(rng, [v for v in voices.ENGLISH + voices.ACCENTED if v != first])
    share = rng.uniform(-0.25, 1.0)  # Below zero, the voice lies beyond the first.
    return {first: 1 - share, second: share}


def _by_fast_engine(number: int, rng: np.random.Generator) -> Utterance:
    engine = [voices.piper, voices.flite, voices.piper, voices.flite, voices.espeak][number % 5]
    if number % 3:
        line = _other_line(rng)
        return Utterance(_trimmed(engine(line, rng)), line, engine.__name__, [])
    # These engines give no timing, so the word is spoken alone.
    line = _pick(rng, ["Mayday!", "Mayday.", "Mayday,", "May day!", "Mayday?"])
    audio = _trimmed(engine(line, rng))
    return Utterance(audio, line, engine.__name__, [(0.0, len(audio) / voices.RATE_HZ)])


def _trimmed(audio: NDArray[np.float32]) -> NDArray[np.float32]:
    loud = np.flatnonzero(np.abs(audio) > 0.04 * np.abs(audio).max())
    return audio[max(0, loud[0] - 160) : loud[-1] + 160]
