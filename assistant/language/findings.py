"""Keeps the matches that their scopes allow: "we are not trapped" holds a match and no finding."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from assistant.language.matcher import Match
from assistant.language.phrase_file import Rule
from assistant.language.phrasebook import SAYS, UNLESS, Phrasebook
from assistant.language.words import PAUSES

NEXT_WORDS = 3


class Finding(NamedTuple):
    rule: Rule
    value_start: int
    value_end: int
    start: int
    end: int


class Scopes:
    """Judges one line's matches, each when first asked about.

    A stretch of the line is a bit mask of its positions.
    """

    def __init__(
        self,
        phrasebook: Phrasebook,
        matches: Iterable[Match],
        words: Sequence[str],
        breaks: Sequence[bool],
        guess: str | None = None,
    ) -> None:
        self._book = phrasebook
        self._words = words
        self._breaks = breaks
        self._matches: dict[str, list[Match]] = {}
        self._kept: dict[str, list[Match]] = {}
        self._stretches: dict[str, int] = {guess: -1} if guess else {}
        for match in matches:
            self._matches.setdefault(match[0], []).append(match)

    def findings(self) -> list[Finding]:
        """Of intents, cues and fields: in the order of the rules, then of the words."""
        return [
            Finding(self._book.rules[key], *match[1:])
            for key in sorted(self._matches.keys() & self._book.telling)
            for match in sorted(self.kept(key), key=_earliest_then_longest)
        ]

    def holds(self, name: str) -> bool:
        """Whether a scope, cue or intent is anywhere in the line."""
        return any(self.kept(key) for key in self._book.rules_by_name.get(name, ()))

    def kept(self, key: str) -> list[Match]:
        if key not in self._matches:
            return []
        if key not in self._kept:
            # Rules that name each other find this empty, and so do not loop.
            self._kept[key] = []
            rule = self._book.rules[key]
            allowed = 0 if rule.only_when else -1
            for name in rule.only_when:
                allowed |= self._stretch(name)
            for name in rule.not_when if allowed else ():
                allowed &= ~self._stretch(name)
            cancelled = 0
            for _, start, end, _, _ in self._matches.get(key.replace(SAYS, UNLESS), ()):
                cancelled |= (1 << end) - (1 << start)
            self._kept[key] = [
                match
                for match in self._matches[key]
                if allowed >> match[1] & 1 and not cancelled & (1 << match[2]) - (1 << match[1])
            ]
        return self._kept[key]

    def _stretch(self, name: str) -> int:
        stretch = self._stretches.get(name)
        if stretch is None:
            stretch = 0
            for key in self._book.rules_by_name[name]:
                if key in self._matches:
                    for _, start, end, _, _ in self.kept(key):
                        stretch |= self._reach(self._book.rules[key].reach, start, end)
            self._stretches[name] = stretch
        return stretch

    def _reach(self, reach: str, start: int, end: int) -> int:
        words = self._words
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
        return (1 << end) - (1 << start)


def _earliest_then_longest(match: Match) -> tuple[int, ...]:
    _, value_start, value_end, start, end = match
    return value_start, -value_end, start, -end
