"""Trains the intent classifier on the model-labelled lines: python -m models.language.train"""

import json
from collections import Counter
from pathlib import Path

import numpy as np

from assistant.language.classifier import ROUTINE, WEIGHTS_PATH
from assistant.language.reader import Reader

LINES_FOLDER = Path(__file__).with_name("lines")
HELD_BACK = LINES_FOLDER / "held-back.jsonl"
SEED = 7
EPOCHS = 30
DROPOUT = 0.35
LEARNING_RATE = 0.12
DECAY = 0.002


def examples_of(lines: list[dict]) -> list[tuple[set[str], list[str]]]:
    reader = Reader(classify=False)
    examples = []
    for labelled in lines:
        features = reader.analyse(labelled["text"]).features()
        examples.append((features, labelled["intents"] or [ROUTINE]))
    return examples


def fit(examples: list[tuple[set[str], list[str]]]) -> tuple[list[str], list[str], np.ndarray]:
    """AdaGrad, dropping features at random so that no line is learnt by one word of it."""
    counts = Counter(feature for features, _ in examples for feature in features)
    names = sorted(name for name, count in counts.items() if count > 1 or " " not in name)
    row_of = {name: row for row, name in enumerate(names)}
    labels = sorted({label for _, intents in examples for label in intents})
    rows = [np.array(sorted(row_of[f] for f in fs if f in row_of)) for fs, _ in examples]
    targets = np.array([[label in ls for label in labels] for _, ls in examples], dtype=float)
    targets /= targets.sum(axis=1, keepdims=True)
    weights = np.zeros((len(names), len(labels)))
    squares = np.full_like(weights, 0.1)
    random = np.random.default_rng(SEED)
    for _ in range(EPOCHS):
        for index in random.permutation(len(examples)):
            kept = rows[index][random.random(len(rows[index])) > DROPOUT]
            scores = weights[kept].sum(axis=0) / (1 - DROPOUT)
            chances = np.exp(scores - scores.max())
            gradient = chances / chances.sum() - targets[index] + DECAY * weights[kept]
            squares[kept] += gradient**2
            weights[kept] -= LEARNING_RATE * gradient / np.sqrt(squares[kept])
    return names, labels, weights


def main() -> None:
    paths = sorted(set(LINES_FOLDER.glob("*.jsonl")) - {HELD_BACK})
    lines = [json.loads(row) for path in paths for row in path.read_text("utf-8").splitlines()]
    features, labels, weights = fit(examples_of(lines))
    np.savez_compressed(
        WEIGHTS_PATH, features=features, labels=labels, weights=weights.astype(np.float16)
    )
    print(f"{len(lines)} lines, {len(features)} features, {WEIGHTS_PATH.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
