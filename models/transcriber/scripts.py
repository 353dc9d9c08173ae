"""What the synthetic voices say: each line as it is written, and as it is spoken."""

import json
import re
from functools import cache
from pathlib import Path

import yaml
from numpy.random import Generator

_MODELS = Path(__file__).parents[1]
_MOST_WORDS = 18
_NOT_FOR_TRAINING = {"held-back.jsonl", "whisper.jsonl"}
_SAID_AS = {
    "RIT": "rit", "RIC": "rick", "IRIC": "I rick", "PAR": "par", "PASS": "pass", "FAST": "fast",
    "CAN": "can", "psi": "P S I", "PSI": "P S I", "OV": "O V", "Tac": "tack", "TIC": "tick",
}  # fmt: skip
_NUMBERS = {
    "n": lambda rng: rng.integers(1, rng.choice([13, 20, 100, 100])),
    # 15 and 50 differ by one weak sound, so it meets many of each.
    "twin": lambda rng: rng.choice([*range(13, 20), *range(30, 100, 10)]) + rng.choice([0, 0, 100]),
    "three": lambda rng: rng.integers(101, rng.choice([300, 1000])),
    "small": lambda rng: rng.integers(1, 7),
    "big": lambda rng: rng.integers(101, rng.choice([1000, 10_000])),
    "room": lambda rng: rng.integers(1, 10) * 100 + rng.integers(1, 25),
    "psi": lambda rng: rng.integers(1, rng.choice([20, 46])) * 100,
}


def training_line(rng: Generator) -> str:
    roll = rng.random()
    if roll < 0.3:
        lines = _written_lines() if roll < 0.19 else _incident_lines()
        return lines[rng.integers(len(lines))]
    templates = ["<call>"] if roll < 0.45 else _lines_with_slots()
    line = expanded(templates[rng.integers(len(templates))], rng)
    return re.sub(r"(^|[.!] )([a-z])", lambda found: found[1] + found[2].upper(), line)


def spoken(line: str, rng: Generator) -> str:
    """3688 is "thirty-six eighty-eight" or four digits, and never "three thousand…"."""

    def number(found: re.Match[str]) -> str:
        digits = found[0]
        if digits.endswith("000") or (digits.endswith("00") and len(digits) == 3):
            return digits
        if digits.endswith("00"):
            return f"{digits[:-2]} hundred"
        if len(digits) == 3 and rng.random() < 0.08:
            return digits
        if rng.random() < (0.08 if len(digits) == 2 else 0.3):
            return " ".join("oh" if digit == "0" else digit for digit in digits)
        return digits if len(digits) == 2 else f"{digits[:-2]} {re.sub('^0', 'oh ', digits[-2:])}"

    line = re.sub(r"(?<=\d)-(?=\d)", " ", line)
    line = re.sub(r"\b[1-9]\d{1,3}\b", number, line)
    line = re.sub(r"\w+", lambda word: _SAID_AS.get(word[0], word[0]), line)
    # People in a hurry leave out the pauses, and an engine would make one at every comma.
    return re.sub(r"[,.!] ", lambda mark: " " if rng.random() < 0.4 else mark[0], line)


def expanded(template: str, rng: Generator) -> str:
    def draw(found: re.Match[str]) -> str:
        name = found[1].lower()
        if name in _NUMBERS:
            return str(_NUMBERS[name](rng))
        options = _grammar()[name]
        return expanded(options[rng.integers(len(options))], rng)

    return re.sub(r"<(\w+)>", draw, template)


@cache
def _grammar() -> dict[str, list[str]]:
    grammar = yaml.safe_load(Path(__file__).with_name("exchanges.yaml").read_bytes())
    spotter_lines = yaml.safe_load((_MODELS / "recipe/lines.yaml").read_bytes())
    return {**grammar, "alike": spotter_lines["train"]["sound_alikes"]}


@cache
def _lines_with_slots() -> list[str]:
    """A grammar has few words, and a model that knows only those hears them everywhere."""
    files = sorted(Path(__file__).with_name("lines").glob("*.txt"))
    return [line for file in files for line in file.read_text(encoding="utf-8").splitlines()]


@cache
def _written_lines() -> list[str]:
    files = sorted((_MODELS / "language/lines").glob("*.jsonl"))
    rows = (
        row
        for file in files
        if file.name not in _NOT_FOR_TRAINING
        for row in file.read_text(encoding="utf-8").splitlines()
    )
    return [text for row in rows if _is_speakable(text := json.loads(row)["text"])]


@cache
def _incident_lines() -> list[str]:
    lines = []
    for file in sorted((_MODELS / "language/incidents/train").glob("*.txt")):
        for said in re.findall(r"^\d.*\| (.*)$", file.read_text(encoding="utf-8"), re.MULTILINE):
            sentences = re.split(r"(?<=[.?!]) ", said)
            lines += [" ".join(sentences[n : n + 2]) for n in range(0, len(sentences), 2)]
    return [line for line in lines if _is_speakable(line)]


def _is_speakable(text: str) -> bool:
    """Some of the reader's lines imitate a bad transcript, which is no label for a good one."""
    return (
        bool(re.fullmatch(r"[A-Z\d][A-Za-z\d ,.?!'-]*[.?!]", text))
        and len(text.split()) <= _MOST_WORDS
        and not text.isupper()
        and not re.search(r"may[ -]day|maday", text, re.IGNORECASE)
    )
