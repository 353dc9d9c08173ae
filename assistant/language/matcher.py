"""Finds every word class and rule in a line, in one pass from its last word to its first."""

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


def find_matches(
    start: State, words: Sequence[str], chart: Chart, skippable: Collection[str]
) -> list[Match]:
    """The rules heard. Word classes are added to `chart`, where the words before them look."""
    matches: list[Match] = []
    openings = start.following
    for first in range(len(words) - 1, -1, -1):
        here = chart[first]
        # An item is a state, its position, the value's bounds, and how many words it just skipped.
        items = [
            (state, end, first, -1, 0)
            for symbol in here.keys() & openings.keys()
            for end in here[symbol]
            for state in openings[symbol]
        ]
        items += [(state, first, first, -1, 0) for state in openings.get(VALUE_START, ())]
        seen = set()
        waiting = [start]
        while items:
            item = items.pop()
            if item in seen:
                continue
            seen.add(item)
            state, at, value_start, value_end, skipped = item
            following, name = state.following, state.completes
            if name and not skipped and at > first:
                if name[0] != "<":
                    last = at if value_end < 0 else value_end
                    matches.append(Match(name, first, at, value_start, last))
                elif at not in here.setdefault(name, []):
                    here[name].append(at)
                    for before in waiting:
                        for reached in before.following.get(name, ()):
                            items.append((reached, at, first, -1, 0))
            if not following:
                continue
            if at == first:
                # It has used no word yet, so it also wants the classes still to be found here.
                waiting.append(state)
            ahead = chart[at]
            for symbol in following.keys() & ahead.keys():
                for end in ahead[symbol]:
                    for reached in following[symbol]:
                        items.append((reached, end, value_start, value_end, 0))
            for reached in following.get(VALUE_START, ()):
                items.append((reached, at, at, -1, 0))
            if not skipped:
                for reached in following.get(VALUE_END, ()):
                    items.append((reached, at, value_start, at, 0))
                for reached in following.get(ADJOINS, ()):
                    items.append((reached, at, value_start, value_end, MAX_SKIPPED_WORDS))
                for reached in following.get(GAP, ()):
                    for end in _gap_ends(words, at):
                        items.append((reached, end, value_start, value_end, 0))
            if at < len(words) and words[at] in skippable and skipped < MAX_SKIPPED_WORDS:
                items.append((state, at + 1, value_start, value_end, skipped + 1))
    return matches


def _gap_ends(words: Sequence[str], start: int) -> range:
    end = start
    while end < min(len(words), start + GAP_WORDS) and words[end] not in PAUSES:
        end += 1
    return range(start, end + 1)
