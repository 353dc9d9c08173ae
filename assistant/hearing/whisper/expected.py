"""Scores the units and names that an incident knows against the audio of a doubtful word."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from assistant.events import Transcript

HEAD_START = 3.0
"""In log odds. A call sign that is heard clearly beats it, and so stays itself."""
_SURE = 0.9
_LEAST_LIKENESS = 55
_MOST_TRIES = 4

Scorer = Callable[[str], tuple[Transcript, float]]
"""A text's words and log likelihood, given the audio."""


def towards_expected(
    heard: Transcript, likelihood: float, expected: Sequence[str], score: Scorer
) -> Transcript:
    """Changes one run of words at most."""
    words, tried = heard.split(), []
    for first, phrase in _near_misses(heard, expected)[:_MOST_TRIES]:
        last = first + len(phrase.split())
        ending = words[last - 1][len(words[last - 1].rstrip(",.?!")) :]
        said = _with_the_next_number(phrase, _plain(words[last - 1])) + ending
        other, its_likelihood = score(" ".join([*words[:first], said, *words[last:]]))
        tried.append((its_likelihood + HEAD_START - likelihood, other, range(first, last)))
    if not tried or max(odds for odds, _, _ in tried) <= 0:
        return heard
    odds, best, changed = max(tried, key=lambda attempt: attempt[0])
    # Its share among all that were tried. The words that were first heard keep their place too.
    share = 1 / (math.exp(-odds) + sum(math.exp(other - odds) for other, _, _ in tried))
    fit = min(1, math.exp(HEAD_START) * min(best.words[n].confidence for n in changed))
    rated = (
        replace(word, confidence=round(share * fit, 3)) if n in changed else word
        for n, word in enumerate(best.words)
    )
    return Transcript(best, tuple(rated))


def _with_the_next_number(phrase: str, heard: str) -> str:
    """Said with no pause, "Ladder 73, 4 of us" is written as Ladder 734."""
    own = phrase.split()[-1]
    is_run_on = heard.isdigit() and heard.startswith(own) and heard != own
    return f"{phrase}, {heard.removeprefix(own)}" if is_run_on else phrase


def _near_misses(heard: Transcript, expected: Sequence[str]) -> list[tuple[int, str]]:
    """Where a phrase might stand in place of doubtful words, the likeliest first."""
    plain = [_plain(word.text) for word in heard.words]
    known = {tuple(map(_plain, phrase.split())): phrase for phrase in expected if phrase.strip()}
    settled = {
        place
        for wanted in known
        for first in range(len(plain))
        if tuple(plain[first : first + len(wanted)]) == wanted
        for place in range(first, first + len(wanted))
    }
    misses = []
    for wanted, phrase in known.items():
        for first in range(len(plain) - len(wanted) + 1):
            places = range(first, first + len(wanted))
            differing = [n for n, word in zip(places, wanted, strict=True) if plain[n] != word]
            if settled.intersection(places) or "mayday" in plain[first : places.stop]:
                continue
            likeness = fuzz.ratio(" ".join(plain[first : places.stop]), " ".join(wanted))
            doubtful = all(heard.words[n].confidence < _SURE for n in differing)
            if doubtful and likeness >= _LEAST_LIKENESS:
                misses.append((likeness, first, phrase))
    return [(first, phrase) for _, first, phrase in sorted(misses, reverse=True)]


def _plain(word: str) -> str:
    return re.sub(r"[^\w']", "", word).lower()
