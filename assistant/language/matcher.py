"""Finds every word class and rule in a line, in one pass from its last word to its first.

spaCy's Matcher has neither nested word classes nor shared openings, and so would try some
thousands of patterns at every word.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

from assistant.language.junctions import Junction
from assistant.language.templates import ADJOINS, VALUE_END, VALUE_START, State
from assistant.language.words import PAUSES

GAP_WORDS = 4
MAX_SKIPS = 5
_BEFORE_GAP = -1
"""In place of its skips, marks an item that has a gap to cross first."""

Chart: TypeAlias = list[dict[str, list[int]]]
"""For each position in the line, the symbols that start there and where each may end."""
_Item: TypeAlias = tuple[Junction, int, int, int, int]
"""A junction, its position, the value's start and end (-1 while open), and the skips left."""
Match: TypeAlias = tuple[str, int, int, int, int]
"""A template's name, its value's start and end, and its own start and end."""


@dataclass(slots=True)
class _Line:
    words: Sequence[str]
    skippable: Sequence[bool]
    chart: Chart
    matches: set[Match] = field(default_factory=set)


@dataclass(slots=True)
class _Opening:
    """What one word starts, whatever follows it. Positions count from the word."""

    classes: list[tuple[str, list[int]]]
    matches: list[Match]
    waiting: list[Junction]
    """The junctions that have used no word yet, which longer classes found here go on from."""
    items: list[_Item]
    symbols: frozenset[str]
    """All that `items` can use next."""
    before_gaps: list[_Item]
    after: dict[str, list[_Item]] = field(default_factory=dict)

    def moved_by(self, symbol: str) -> list[_Item]:
        moved = [(item[0][symbol], *item[1:]) for item in self.items if symbol in item[0].symbols]
        self.after[symbol] = moved
        return moved


class Matcher:
    def __init__(self, start: State, skippable: Collection[str]) -> None:
        self._start = Junction([start], {})
        self._skippable = skippable
        self._opening = lru_cache(maxsize=4096)(self._open)

    def find(self, words: Sequence[str], chart: Chart) -> set[Match]:
        """The rules heard. Word classes go into `chart`, where the words before them look."""
        line = _Line(words, [*(word in self._skippable for word in words), False], chart)
        for first in range(len(words) - 1, -1, -1):
            here = chart[first]
            short, long = [], []
            for symbol, ends in here.items():
                for end in ends:
                    if end > first + 1:
                        long.append((symbol, end))
                    else:
                        short.append((symbol, end - first))
            opening = self._opening(tuple(short), line.skippable[first])
            items = _resume(opening, line, first)
            for symbol, end in long:
                for junction in opening.waiting:
                    if symbol in junction.symbols:
                        items.append((junction[symbol], end, first, -1, MAX_SKIPS))
            if items:
                _advance(line, first, items, opening.waiting)
        return line.matches

    def _open(self, symbols: tuple[tuple[str, int], ...], skippable: bool) -> _Opening:
        here = {symbol: [end] for symbol, end in symbols}
        line = _Line([""], [skippable, False], [here, {}])
        waiting: list[Junction] = []
        items: list[_Item] = []
        _advance(line, 0, [(self._start, 0, 0, -1, 0)], waiting, unfinished=items)
        given = dict(symbols)
        steps = [item for item in items if item[-1] != _BEFORE_GAP]
        return _Opening(
            [(name, ends) for name, ends in here.items() if name not in given],
            list(line.matches),
            waiting,
            steps,
            frozenset().union(*(item[0].symbols for item in steps)),
            [item for item in items if item[-1] == _BEFORE_GAP],
        )


def _resume(opening: _Opening, line: _Line, first: int) -> list[_Item]:
    """Places an opening at `first`, and returns what the next word carries further."""
    here = line.chart[first]
    for name, ends in opening.classes:
        here[name] = [first + end for end in ends]
    for name, start, stop, _, end in opening.matches:
        line.matches.add((name, first + start, first + stop, first, first + end))
    items: list[_Item] = []
    at = first + 1
    for junction, _, start, stop, _ in opening.before_gaps:
        stop += first if stop >= 0 else 0
        items += [(junction, end, first + start, stop, MAX_SKIPS) for end in _gap(line, at)]
    for skipped in range(MAX_SKIPS + 1):
        ahead = line.chart[at]
        for symbol in opening.symbols.intersection(ahead):
            moved = opening.after.get(symbol) or opening.moved_by(symbol)
            for junction, _, start, stop, skips in moved:
                if skips >= skipped:
                    start = at if start and stop < 0 else first + start
                    stop += first if stop >= 0 else 0
                    for end in ahead[symbol]:
                        items.append((junction, end, start, stop, MAX_SKIPS))
        if not line.skippable[at]:
            break
        at += 1
    return items


def _advance(
    line: _Line,
    first: int,
    items: list[_Item],
    waiting: list[Junction],
    unfinished: list[_Item] | None = None,
) -> None:
    """Follows items to their ends. With `unfinished`, leaves them there after one word."""
    chart, skippable, push = line.chart, line.skippable, items.append
    here = chart[first]
    while items:
        junction, at, value_start, value_end, skips = items.pop()
        for name in junction.classes:
            ends = here.setdefault(name, [])
            if at not in ends:
                ends.append(at)
                for before in waiting:
                    if name in before.symbols:
                        push((before[name], at, first, -1, MAX_SKIPS))
        for name in junction.rules:
            if at > first:
                line.matches.add((name, value_start, at if value_end < 0 else value_end, first, at))
        for sign in junction.signs:
            reached = junction[sign]
            if sign == VALUE_START:
                push((reached, at, at, -1, skips))
            elif sign == VALUE_END:
                push((reached, at, value_start, at, skips))
            elif sign == ADJOINS:
                push((reached, at, value_start, value_end, 0))
            elif unfinished is None:
                items += [
                    (reached, end, value_start, value_end, MAX_SKIPS) for end in _gap(line, at)
                ]
            elif at > first:
                unfinished.append((reached, at, value_start, value_end, _BEFORE_GAP))
        symbols = junction.symbols
        if symbols and at == first and unfinished is not None:
            waiting.append(junction)
        while symbols:
            if unfinished is not None and at > first:
                unfinished.append((junction, at, value_start, value_end, skips))
                break
            ahead = chart[at]
            for symbol in symbols.intersection(ahead):
                reached = junction[symbol]
                for end in ahead[symbol]:
                    push((reached, end, value_start, value_end, MAX_SKIPS))
            if not (skips and skippable[at]):
                break
            skips -= 1
            value_start += value_start == at and value_end < 0
            at += 1


def _gap(line: _Line, start: int) -> range:
    end = start
    while end < min(len(line.words), start + GAP_WORDS) and line.words[end] not in PAUSES:
        end += 1
    return range(start, end + 1)
