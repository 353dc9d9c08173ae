"""Merges the automaton's states, so that templates with the same opening advance together."""

from collections.abc import Collection

from assistant.language.templates import ADJOINS, GAP, VALUE_END, VALUE_START, State


class Junction(dict[str, "Junction"]):
    """All the states that the same symbols lead to. It maps a symbol to the next junction."""

    __slots__ = ("_following", "_known", "classes", "rules", "signs", "symbols")

    def __init__(self, states: Collection[State], known: dict[frozenset[State], "Junction"]):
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

    def __missing__(self, symbol: str) -> "Junction":
        # Made when first needed, which keeps start-up short.
        states = frozenset(self._following[symbol])
        if states not in self._known:
            self._known[states] = Junction(states, self._known)
        self[symbol] = self._known[states]
        return self[symbol]
