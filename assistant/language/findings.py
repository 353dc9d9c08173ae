"""Keeps the matches that their scopes allow: "we are not trapped" holds a match and no finding."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from assistant.language.matcher import Match
from assistant.language.phrase_file import Rule
from assistant.language.phrasebook import Phrasebook
from assistant.language.words import PAUSES

NEXT_WORDS = 3


class Finding(NamedTuple):
    rule: Rule
    match: Match


class Scopes:
    """Judges one line's matches. A stretch of the line is a bit mask of its positions."""

    def __init__(
        self,
        phrasebook: Phrasebook,
        matches: Sequence[Match],
        words: Sequence[str],
        breaks: Sequence[bool],
        guess: str | None = None,
    ) -> None:
        self._book = phrasebook
        self._words = words
        self._breaks = breaks
        self._matches: dict[int, list[Match]] = defaultdict(list)
        self._cancelled: dict[int, int] = defaultdict(int)
        self._kept: dict[int, list[Match]] = {}
        self._stretches: dict[str, int] = {guess: -1} if guess else {}
        for match in matches:
            number = int(match.name[1:])
            if match.name[0] == "+":
                self._matches[number].append(match)
            else:
                self._cancelled[number] |= _mask(match.value_start, match.value_end)

    def findings(self) -> list[Finding]:
        """In the order of the rules, and then of the words, the longest first."""
        return [
            Finding(self._book.rules[number], match)
            for number in sorted(self._matches)
            for match in self._keep(number)
        ]

    def _keep(self, number: int) -> list[Match]:
        if number not in self._kept:
            # Rules that name each other find this empty, and so do not loop.
            self._kept[number] = []
            rule = self._book.rules[number]
            barred, allowed = 0, 0 if rule.only_when else -1
            for name in rule.not_when:
                barred |= self._stretch(name)
            for name in rule.only_when:
                allowed |= self._stretch(name)
            allowed &= ~barred
            self._kept[number] = sorted(
                (
                    match
                    for match in self._matches[number]
                    if allowed >> match.value_start & 1
                    and not self._cancelled[number] & _mask(match.value_start, match.value_end)
                ),
                key=lambda match: (match.value_start, -match.value_end, match.start, -match.end),
            )
        return self._kept[number]

    def _stretch(self, name: str) -> int:
        if name not in self._stretches:
            stretch = 0
            for number in self._book.rules_by_name[name]:
                if number in self._matches:
                    for match in self._keep(number):
                        stretch |= self._reach(self._book.rules[number].reach, match)
            self._stretches[name] = stretch
        return self._stretches[name]

    def _reach(self, reach: str, match: Match) -> int:
        words, start, end = self._words, match.value_start, match.value_end
        if reach == "line":
            return -1
        if reach == "sentence":
            while start and words[start - 1] not in ".?":
                start -= 1
            while end < len(words) and words[end] not in ".?":
                end += 1
        elif reach != "words":
            start = end
            limit = min(len(words), start + NEXT_WORDS) if reach == "next" else len(words)
            # "If we" has a break before its subject, which is the very clause that it governs.
            if reach == "clause" and end < limit and words[end] not in PAUSES:
                end += 1
            while end < limit and not self._breaks[end]:
                end += 1
        return _mask(start, end)


def _mask(start: int, end: int) -> int:
    return (1 << end) - (1 << start)
