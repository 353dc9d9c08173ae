"""Finds people's names in radio traffic. In doubt, a word is taken for a name."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from rapidfuzz import fuzz, process

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_CLITIC = re.compile(r"'(?:s|m|d|re|ve|ll)$")
_ENDING = re.compile(r"(?:s|es|d|ed|ing|ly)$")
_TITLES = frozenset(
    "firefighter fireman ff captain capt cap lieutenant lt lieu chief engineer probie probationary "
    "paramedic medic emt officer sergeant sgt deputy mr mrs ms member named name".split()
)
_MISHEARD_RATIO = 80


class NameMask:
    """Learns the names first, so that each is hidden everywhere, however it is written there."""

    def __init__(self, names: Iterable[str], speech: Iterable[str], labels: Iterable[str]) -> None:
        """`names` are surely names. `labels`, such as a speaker's, are names unless ordinary."""
        speech = list(speech)
        sure = {_key(word) for name in names for word in _WORD.findall(name)} - _TITLES
        self._names = {key for key in sure if len(key) > 1}
        self._numbers: dict[str, int] = {}
        lower = {_key(word) for text in speech for word in _WORD.findall(text) if word.islower()}
        for label in labels:
            self._names.update(key for key in map(_key, _WORD.findall(label)) if _is_strange(key))
        for text in speech:
            self._learn(text, lower)
        known = list(self._names)
        self._names.update(
            key
            for key in lower
            if _is_strange(key)
            and process.extractOne(key, known, scorer=fuzz.ratio, score_cutoff=_MISHEARD_RATIO)
        )

    def __call__(self, text: str) -> str:
        """The text with `[name 1]` for one person, `[name 2]` for the next, and so on."""
        runs: list[tuple[int, int, str]] = []
        for word in _WORD.finditer(text):
            if (key := _key(word[0])) not in self._names:
                continue
            start = word.start()
            if runs and text[runs[-1][1] : start] in (" ", "-"):
                start = runs.pop()[0]
            runs.append((start, word.end(), key))
        numbers = [self._numbers.setdefault(key, len(self._numbers) + 1) for _, _, key in runs]
        for (start, end, _), number in reversed(list(zip(runs, numbers, strict=True))):
            text = f"{text[:start]}[name {number}]{text[end:]}"
        return text

    def _learn(self, text: str, seen_in_lower_case: set[str]) -> None:
        previous, previous_end = "", 0
        for word in _WORD.finditer(text):
            key, between = _key(word[0]), text[previous_end : word.start()]
            titled = previous in _TITLES and between.strip() in ("", ".")
            opens_sentence = not previous or any(stop in between for stop in ".!?")
            capital = word[0][0].isupper() and not (opens_sentence and key in seen_in_lower_case)
            if (titled or capital) and _is_strange(key):
                self._names.add(key)
            previous, previous_end = key, word.end()


def _key(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.casefold().replace("’", "'"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _CLITIC.sub("", bare).replace("'", "")


def _is_strange(key: str) -> bool:
    ordinary, stem = _ordinary_words(), _ENDING.sub("", key)
    stems = {stem, f"{stem}e"} if len(stem) > 3 else set()
    return len(key) > 1 and ordinary.isdisjoint({key, *stems})


@cache
def _ordinary_words() -> frozenset[str]:
    lines = Path(__file__).with_name("ordinary_words.txt").read_text("utf-8").splitlines()
    words = (word for line in lines if not line.startswith("#") for word in line.split())
    return _TITLES.union(words)
