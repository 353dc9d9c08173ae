"""Finds an answer that a recorder's slow clock has put before its question."""

from assistant.events import Transmission
from assistant.incident.state import State

SLOW_CLOCK_S = 120
"""An answer may be stamped this much before its question by another recorder."""
VERY_SLOW_CLOCK_S = 900
"""And this much, where there is nothing else that it could answer."""


def maybe_after(state: State, said: Transmission, within_s: float) -> list[Transmission]:
    """What was applied just before it on its channel, but was timed by another clock."""
    return [
        other
        for other in state.recent.get(said.channel, ())
        if other.recorder != said.recorder and said.clock_s - other.clock_s < within_s
    ]
