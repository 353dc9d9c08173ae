"""Compiles phrase templates into one automaton over words and word classes.

(a|b) either    [a] optional    <name> a word class    collaps* any ending
_ any one word    ... up to four words    ^ $ a clause's start and end    {a} the value
a + b with no word or comma skipped between
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

ANY_WORD, GAP, CLAUSE_START, CLAUSE_END, VALUE_START, VALUE_END = "_", "...", "^", "$", "{", "}"
ADJOINS = "+"
MAX_NESTING = 12

_PART = re.compile(r"<[^<>\s]*>|\.\.\.|[()\[\]|{}^$_+,.?<>]|[^\s()\[\]|{}^$_+,.?<>]+")
_SIGNS = {ANY_WORD, GAP, CLAUSE_START, CLAUSE_END, ADJOINS, *",.?"}
_CLOSERS = {"(": ")", "[": "]"}


class TemplateError(ValueError):
    """A template that cannot be read. The phrase file's loader adds where it stands."""


@dataclass(eq=False, slots=True)
class State:
    following: dict[str, list["State"]] = field(default_factory=dict)
    completes: str | None = None
    """The word class or rule that has been heard on reaching this state."""


class Automaton:
    def __init__(self, plain_words: Callable[[str], Sequence[str]]) -> None:
        self.start = State()
        self.symbols: set[str] = set()
        self._plain_words = plain_words

    def add(self, template: str, name: str) -> set[str]:
        """Makes `template` one way to hear `name`, and returns the symbols that it uses."""
        parts: list[str] = _PART.findall(template)
        used: set[str] = set()
        parts.reverse()
        for state in self._choice(parts, [self.start], None, used, depth=0):
            if state is self.start:
                raise TemplateError("it must need at least one word")
            state.completes = name
        self.symbols |= used
        return used

    def _choice(
        self, parts: list[str], entry: list[State], closer: str | None, used: set[str], depth: int
    ) -> list[State]:
        """Reads up to `closer`, and returns the states in which that can leave the automaton."""
        if depth > MAX_NESTING:
            raise TemplateError(f"its brackets nest more than {MAX_NESTING} deep")
        exits: list[State] = []
        current = entry
        while (part := parts.pop() if parts else None) != closer:
            if part is None:
                raise TemplateError(f"it lacks a {closer}")
            if part == "|":
                exits, current = exits + current, entry
            elif part in _CLOSERS:
                inside = self._choice(parts, current, _CLOSERS[part], used, depth + 1)
                current = list(dict.fromkeys(inside + current)) if part == "[" else inside
            elif part == VALUE_START:
                opened = _step(current, VALUE_START)
                current = _step(self._choice(parts, opened, VALUE_END, used, depth + 1), VALUE_END)
            elif part in ")]}<>":
                raise TemplateError(f"its {part} has no partner")
            else:
                for symbol in self._symbols_of(part):
                    used.add(symbol)
                    current = _step(current, symbol)
        return list(dict.fromkeys(exits + current))

    def _symbols_of(self, part: str) -> Sequence[str]:
        if part in _SIGNS or part.startswith("<") or part.endswith("*"):
            return (part.lower(),)
        return self._plain_words(part)


def _step(states: list[State], symbol: str) -> list[State]:
    reached = State()
    for state in states:
        state.following.setdefault(symbol, []).append(reached)
    return [reached]
