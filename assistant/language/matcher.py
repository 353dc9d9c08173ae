"""Finds every word class and rule in a line, in one pass from its last word to its first.

spaCy's Matcher has neither nested word classes nor shared prefixes, and so would try some
thousands of patterns at every word.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeAlias

from assistant.language.templates import ADJOINS, GAP, VALUE_END, VALUE_START, State
from assistant.language.words import PAUSES

GAP_WORDS = 4
MAX_SKIPPED_WORDS = 5

Chart: TypeAlias = list[dict[str, list[int]]]
"""For each position in the line, the symbols that start there and where each may end."""


class Match(NamedTuple):
    name: str
    start: int
    end: int
    value_start: int
    value_end: int


class _Junction(dict[str, "_Junction"]):
    """All the states that the same symbols lead to, so that templates advance together.

    It maps a symbol to the next junction, which is made when first needed.
    """

    __slots__ = ("_following", "_known", "classes", "rules", "signs", "symbols")

    def __init__(self, states: Collection[State], known: dict[frozenset[State], "_Junction"]):
        self._known = known
        self._following: dict[str, set[State]] = {}
        for state in states:
            for symbol, reached in state.following.items():
                self._following.setdefault(symbol, set()).update(reached)
        names = sorted({state.completes for state in states if state.completes})
        self.classes = [name for name in names if name[0] == "<"]
        self.rules = [name for name in names if name[0] != "<"]
        self.signs = self._following.keys() & {ADJOINS, GAP, VALUE_START, VALUE_END}
        self.symbols = frozenset(self._following.keys() - self.signs)

    def __missing__(self, symbol: str) -> "_Junction":
        states = frozenset(self._following[symbol])
        if states not in self._known:
            self._known[states] = _Junction(states, self._known)
        self[symbol] = self._known[states]
        return self[symbol]


class Matcher:
    def __init__(self, start: State, skippable: Collection[str]) -> None:
        self._start = _Junction([start], {})
        self._skippable = skippable

    def find(self, words: Sequence[str], chart: Chart) -> list[Match]:
        """The rules heard. Word classes go into `chart`, where the words before them look."""
        matches: set[Match] = set()
        skippable = [*(word in self._skippable for word in words), False]
        for first in range(len(words) - 1, -1, -1):
            self._find_from(first, words, skippable, chart, matches)
        return list(matches)

    def _find_from(
        self,
        first: int,
        words: Sequence[str],
        skippable: list[bool],
        chart: Chart,
        matches: set[Match],
    ) -> None:
        here = chart[first]
        # Junctions that have used no word yet also want the classes still to be found here.
        waiting: list[_Junction] = []
        # A junction, its position, the value's bounds, and how many more words it may skip.
        items = [(self._start, first, first, -1, 0)]
        push = items.append
        while items:
            junction, at, value_start, value_end, skips = items.pop()
            for name in junction.classes:
                ends = here.setdefault(name, [])
                if at not in ends:
                    ends.append(at)
                    for before in waiting:
                        if name in before.symbols:
                            push((before[name], at, first, -1, MAX_SKIPPED_WORDS))
            for name in junction.rules:
                if at > first:
                    last = at if value_end < 0 else value_end
                    matches.add(Match(name, first, at, value_start, last))
            for sign in junction.signs:
                reached = junction[sign]
                if sign == VALUE_START:
                    push((reached, at, at, -1, skips))
                elif sign == VALUE_END:
                    push((reached, at, value_start, at, skips))
                elif sign == ADJOINS:
                    push((reached, at, value_start, value_end, 0))
                else:
                    for end in _gap_ends(words, at):
                        push((reached, end, value_start, value_end, MAX_SKIPPED_WORDS))
            symbols = junction.symbols
            if not symbols:
                continue
            if at == first:
                waiting.append(junction)
            while True:
                ahead = chart[at]
                for symbol in symbols.intersection(ahead):
                    reached = junction[symbol]
                    for end in ahead[symbol]:
                        push((reached, end, value_start, value_end, MAX_SKIPPED_WORDS))
                if not (skips and skippable[at]):
                    break
                skips -= 1
                value_start += value_start == at and value_end < 0
                at += 1


def _gap_ends(words: Sequence[str], start: int) -> range:
    end = start
    while end < min(len(words), start + GAP_WORDS) and words[end] not in PAUSES:
        end += 1
    return range(start, end + 1)
