"""Scores the reader on labelled lines, and times it beside spaCy's stock English tokenizer.

A line is a JSON object: `text`, `intents`, and optionally `may` (intents allowed but not required),
`unit` and `fields`. A text field gives a key word that the value must contain.
"""

import argparse
import json
import time
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil
import spacy

from assistant.events import Reading
from assistant.language.reader import Reader

ALARMING = {"mayday", "distress", "missing_member", "evacuation", "emergency_traffic"}
ROUTINE_MEASURE = "routine lines with no alarming intent"
LINES_FOLDER = Path(__file__).parents[1] / "models" / "language" / "lines"


@dataclass
class Score:
    right: Counter[str] = field(default_factory=Counter)
    total: Counter[str] = field(default_factory=Counter)
    misses: list[str] = field(default_factory=list)

    def add(self, line: dict[str, Any], reading: Reading) -> None:
        wanted, found = set(line["intents"]), set(reading.intents) - set(line.get("may", ()))
        faults = [f"missed {intent}" for intent in sorted(wanted - set(reading.intents))]
        faults += [f"false {intent}" for intent in sorted(found - wanted)]
        for intent in wanted:
            self._count("recall", intent in reading.intents)
            self._count(intent, intent in reading.intents)
        for intent in found:
            self._count("precision", intent in wanted)
        if not wanted:
            self._count(ROUTINE_MEASURE, not found & ALARMING)
        if "unit" in line and not self._count("units", reading.unit == line["unit"]):
            faults.append(f"unit {reading.unit}, not {line['unit']}")
        for name, key in line.get("fields", {}).items():
            value = reading.fields.get(name, "")
            agrees = value == key if isinstance(key, int) else key.lower() in str(value).lower()
            if not self._count("fields", agrees):
                faults.append(f"{name} {value!r}, not {key!r}")
        if faults:
            self.misses.append(f"{line['text']}\n    {'; '.join(faults)}")

    def _count(self, measure: str, right: bool) -> bool:
        self.right[measure] += right
        self.total[measure] += 1
        return right

    def share(self, measure: str) -> float:
        return self.right[measure] / self.total[measure] if self.total[measure] else 1.0

    @property
    def f1(self) -> float:
        precision, recall = self.share("precision"), self.share("recall")
        return 2 * precision * recall / (precision + recall) if precision + recall else 0.0


def load_lines(paths: Iterable[Path]) -> list[dict[str, Any]]:
    texts = (path.read_text(encoding="utf-8") for path in paths)
    return [json.loads(line) for text in texts for line in text.splitlines() if line.strip()]


def score(reader: Reader, lines: Iterable[dict[str, Any]]) -> Score:
    result = Score()
    for line in lines:
        result.add(line, reader.read(line["text"]))
    return result


def _lines_a_second(read: Callable[[str], object], texts: list[str], count: int) -> float:
    started_s = time.process_time()
    for number in range(count):
        # A word never seen before in each line, as on a real channel.
        novel = "".join(chr(ord("a") + int(digit)) for digit in str(number))
        read(f"{texts[number % len(texts)]} {novel}")
    return count / (time.process_time() - started_s)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=[LINES_FOLDER / "held-back.jsonl"])
    parser.add_argument("--misses", action="store_true", help="print each line read wrongly")
    parser.add_argument("--timed-lines", type=int, default=20_000, help="0 skips the timing")
    parser.add_argument("--rules-only", action="store_true", help="leave the classifier out")
    arguments = parser.parse_args()
    lines = load_lines(arguments.files)
    started_s = time.process_time()
    reader = Reader(classify=not arguments.rules_only)
    start_up_s = time.process_time() - started_s
    result = score(reader, lines)
    if arguments.misses:
        print(*result.misses, sep="\n")
    print(f"{len(lines)} lines, intent F1 {result.f1:.3f}")
    for measure in (
        "precision",
        "recall",
        "mayday",
        "distress",
        "units",
        "fields",
        ROUTINE_MEASURE,
    ):
        counts = f"{result.right[measure]}/{result.total[measure]}"
        print(f"  {measure}: {counts} ({result.share(measure):.1%})")
    if count := arguments.timed_lines:
        texts = [line["text"] for line in lines]
        print(f"start-up after imports: {start_up_s:.2f} s of one core")
        for half in ("first", "second"):
            speed = _lines_a_second(reader.read, texts, count // 2 or 1)
            memory_mb = psutil.Process().memory_info().rss / 1e6
            print(f"reader, {half} half: {speed:,.0f} lines a second, then {memory_mb:.0f} MB")
        peer = _lines_a_second(spacy.blank("en"), texts, count)
        print(f"spaCy's stock tokenizer alone: {peer:,.0f} lines a second")


if __name__ == "__main__":
    main()
