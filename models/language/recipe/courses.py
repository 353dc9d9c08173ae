"""What each network is shown in each pass, and how fast it learns."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path
from random import Random

from assistant.language.trained.network import CALLS_FOLDER, WEIGHTS_FOLDER
from assistant.language.trained.pieces import Pieces
from models.language.recipe import sources
from models.language.recipe.composing import composed
from models.language.recipe.encoder import piece_table
from models.language.recipe.examples import Example, example_of
from models.language.recipe.sources import Lesson
from models.language.recipe.variations import Variations

_FIRST_RUN = (1, 1, 0.95, 0.85, 0.7, 0.55, 0.4, 0.25, 0.1)
_SECOND_RUN = (0.45, 0.4, 0.3, 0.2, 0.1, 0.01)
"""It takes in the development lines."""
_CALLS_RUN = (1, 1, 0.85, 0.65, 0.45, 0.25, 0.01)
_CALLS_SECOND_RUN = (0.3, 0.2, 0.01)
"""It takes in every single line: most are there because they once raised a false alert."""
_CALLS_FOR_HELP = frozenset({"mayday", "distress", "missing_member"})


@dataclass(frozen=True)
class Course:
    examples: Callable[[int, Path, int], list[Example]]
    """For a pass's number, the city's folder and the seed."""
    rates: list[tuple[float, float]]
    """Shares of the peak, at the start and the end of each pass."""
    weights: Path


def _for_the_reader(number: int, city: Path, seed: int) -> list[Example]:
    random = Random(seed * 1000 + number)
    development_too = number >= len(_FIRST_RUN) - 1
    labelled = sources.incident_lessons(development_too=development_too)
    labelled += sources.call_lessons(development_too=development_too)
    lessons = [
        *labelled,
        *_next_of(sources.line_lessons(), 2000, number, seed),
        *_next_of(sources.city_lessons(city), 300, number, seed),
    ]
    variations, pieces = Variations(labelled, random), Pieces(piece_table()[0])
    lessons += islice(composed(labelled, variations.names, random), 700)
    return [example_of(variations.of(each), pieces, variations.names, random) for each in lessons]


def _for_calls(number: int, city: Path, seed: int) -> list[Example]:
    """With no situation and nothing that a rule found, so that its faults are its own."""
    random = Random(seed * 1000 + number)
    incidents = sources.incident_lessons(development_too=True)
    calls = sources.call_lessons(development_too=True)
    urgent = [each for each in incidents if _CALLS_FOR_HELP & each.meanings]
    # During a rescue, trouble that is told again has no label.
    calm = [each for each in incidents if each.situation and not each.situation.in_trouble]
    lines = sources.line_lessons()
    lessons = [
        *calls,
        *urgent,
        *_next_of(calm, 700, number, seed),
        *(_next_of(lines, 1000, number, seed) if number < len(_CALLS_RUN) - 1 else lines),
        *_next_of(sources.city_lessons(city), 400, number, seed),
    ]
    variations, pieces = Variations([*incidents, *calls], random), Pieces(piece_table()[0])
    alone = (replace(variations.of(each), situation=None, speaker=None) for each in lessons)
    return [example_of(each, pieces, variations.names, random, ruled=False) for each in alone]


def _next_of(lessons: list[Lesson], count: int, number: int, seed: int) -> list[Lesson]:
    Random(seed).shuffle(lessons)
    return [lessons[at % len(lessons)] for at in range(number * count, (number + 1) * count)]


COURSES = {
    "reader": Course(
        _for_the_reader, [*pairwise(_FIRST_RUN), *pairwise(_SECOND_RUN)], WEIGHTS_FOLDER
    ),
    "calls": Course(
        _for_calls, [*pairwise(_CALLS_RUN), *pairwise(_CALLS_SECOND_RUN)], CALLS_FOLDER
    ),
}
