"""A second opinion on lines that the rules make little of: softmax over words and classes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from spacy.lang.en.stop_words import STOP_WORDS

from assistant.events import ALARMING_INTENTS
from assistant.language.matcher import Chart
from assistant.language.words import PAUSES, is_number

WEIGHTS_PATH = Path(__file__).with_name("classifier.npz")
ROUTINE = "routine"
MIN_CHANCE = 0.4
MIN_ALARMING_CHANCE = 0.6
SURE_CHANCE = 0.9
SURE_DISTRESS_CHANCE = 0.75
SCOPES = (
    "asked civilian crew_talk dispatched drill elsewhere fireground negated pleading safe supposed"
).split()
"""The scopes that are features."""
MAY_HIDE_DISTRESS = frozenset({"hazard", "low_air"})
"""A member in trouble often names only its cause, which is all that a rule then finds."""

_NEVER_GUESSED = {ROUTINE, "mayday", "mayday_traffic", "emergency_traffic", "signal"}
_GOVERNING = frozenset({"i", "me", "my", "we", "us", "our", "not"})
_GOVERNED_WORDS = 4
_LONGEST_LOOP_WORDS = 20
_LONGEST_SHOUT_WORDS = 6
_UNINFORMATIVE = PAUSES | {"a", "an", "the", "is", "am", "are"}
_EMPTY = PAUSES | STOP_WORDS | set("able find going got know mean sure talking think way".split())


def has_substance(words: Iterable[str]) -> bool:
    """Over noise Whisper writes "I don't know what I'm going to do", which names nothing."""
    return not _EMPTY.issuperset(words)


def _once(words: Sequence[str]) -> Sequence[str]:
    """Whisper loops on noise, and a phrase is no likelier for being written three times."""
    spoken = [at for at, word in enumerate(words) if word not in PAUSES]
    plain = [words[at] for at in spoken]
    for length in range(1, min(len(plain) // 2, _LONGEST_LOOP_WORDS) + 1):
        if plain[length] == plain[0] and plain[length:] == plain[:-length]:
            return words[: spoken[length]]
    return words


def is_a_loop(words: Sequence[str]) -> bool:
    """A whole sentence written three times or more, where a shout is only a few words."""
    once = len(_once(words))
    return once > _LONGEST_SHOUT_WORDS and len(words) > 2 * once


def features_of(words: Sequence[str], chart: Chart, scopes: Iterable[str]) -> set[str]:
    words = _once(words)
    chart = chart[: len(words) + 1]
    kept = ["#" if is_number(word) else word for word in words if word not in _UNINFORMATIVE]
    features = {"bias", *kept, *(f"{a} {b}" for a, b in pairwise(["^", *kept, "$"]))}
    features.update(word[:5] + "*" for word in kept if len(word) > 4)
    features.update(symbol for here in chart for symbol in here if symbol[0] == "<")
    features.update(f"={scope}" for scope in scopes)
    features.update(_governed(words, chart))
    return features


def _governed(words: Sequence[str], chart: Chart) -> Iterator[str]:
    """Ties a word to whom it is said of: "my ... pinned" is trouble, where "pinned" may not be."""
    for at, governor in enumerate(words):
        if governor in _GOVERNING:
            for later in range(at + 1, min(at + 1 + _GOVERNED_WORDS, len(words))):
                if words[later] in PAUSES:
                    break
                yield f"{governor} > {words[later]}"
                yield from (f"{governor} > {name}" for name in chart[later] if name[0] == "<")


def is_believed(
    intent: str, chance: float, words: Sequence[str], holds: Callable[[str], bool]
) -> bool:
    """The less sure a guess, the more evidence it needs. `holds` tells the line's scopes."""
    least = MIN_ALARMING_CHANCE if intent in ALARMING_INTENTS else MIN_CHANCE
    if intent in _NEVER_GUESSED or chance < least:
        return False
    if any(map(holds, MAY_HIDE_DISTRESS)):
        return intent == "distress" and chance >= SURE_CHANCE and holds("open_to_a_sure_guess")
    if not has_substance(words):
        return intent == "distress" and holds("helpless") and holds("may_be_distress")
    if intent == "distress":
        sure = chance >= SURE_DISTRESS_CHANCE
    else:
        # An order that is only weighed is no order, where hedged trouble is still trouble.
        sure = chance >= SURE_CHANCE and not holds("weighed")
    return holds(f"may_be_{intent}") or (sure and holds("open_to_a_sure_guess"))


class Classifier:
    def __init__(
        self, features: Sequence[str], labels: Sequence[str], weights: NDArray[np.float32]
    ) -> None:
        self._rows = {feature: row for row, feature in enumerate(features)}
        self._labels = labels
        self._weights = weights

    def likeliest(self, features: Iterable[str]) -> tuple[str, float]:
        """An intent or `ROUTINE`, and its probability."""
        rows = sorted(self._rows[feature] for feature in features if feature in self._rows)
        scores = self._weights[rows].sum(axis=0)
        best = int(scores.argmax())
        return self._labels[best], 1 / float(np.exp(scores - scores[best]).sum())


@cache
def load_classifier() -> Classifier:
    with np.load(WEIGHTS_PATH) as saved:
        weights = saved["weights"].astype(np.float32)
        return Classifier(saved["features"].tolist(), saved["labels"].tolist(), weights)
