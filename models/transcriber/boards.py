"""Makes up what an incident knows, as the prompt of a training example."""

import re

from numpy.random import Generator

from models.transcriber.scripts import expanded

_UNIT = re.compile(
    r"\b(Engine|Ladder|Truck|Rescue|Squad|Tower|Battalion|Medic|Quint|Tanker|Tender|Car) (\d+)\b"
)
_NAME = re.compile(r"\b(?:Firefighter|Captain|Lieutenant|this is|it's) ([A-Z][a-z]+)\b(?! \d)")
_ON_THE_BOARD = 0.6
"""Lower than in life, so that a company that is not on the board is still heard as itself."""


def board_for(text: str, rng: Generator) -> tuple[str, ...]:
    """Units, then names. Some of those in `text` are there, and some that only sound like them."""
    units = [expanded("<unit>", rng) for _ in range(rng.integers(1, 13))]
    for kind, number in _UNIT.findall(text):
        if rng.random() < _ON_THE_BOARD:
            units.append(f"{kind} {number}")
        if rng.random() < 0.4:
            units.append(_neighbour(kind, number, rng))
    names = [expanded("<surname>", rng) for _ in range(rng.choice([0, 3, 8]))]
    names += [name for name in _NAME.findall(text) if rng.random() < _ON_THE_BOARD]
    known = [part[place] for part in (units, names) for place in rng.permutation(len(part))]
    return tuple(dict.fromkeys(known))


def _neighbour(kind: str, number: str, rng: Generator) -> str:
    if rng.random() < 0.3:
        return f"{rng.choice(['Engine', 'Ladder', 'Truck', 'Rescue'])} {number}"
    digit = rng.integers(1, 10)
    near = [f"{number[:-1]}{digit}", f"{digit}{number[-1]}", f"{number[-1]}{digit}"]
    return f"{kind} {rng.choice(near)}"
