"""Turns lessons into the network's inputs and targets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from random import Random

import numpy as np

from assistant.language.conversation.turns import CANDIDATES, candidates
from assistant.language.line import Line
from assistant.language.trained.features import context_marks, word_marks
from assistant.language.trained.labels import CALL_SIGNS, KINDS, MEANINGS, SUBJECTS, VOICES
from assistant.language.trained.network import WINDOW_WORDS
from assistant.language.trained.pieces import CLOSING, OPENING, Pieces
from assistant.language.words import PAUSES
from models.language.gold import rules, tags_of
from models.language.recipe.sources import Lesson

UNKNOWN = -100
"""A target that nothing is known of. It is the one that torch passes over."""
_UNIT_KINDS = "engine ladder truck squad rescue tower quint medic".split()
"""Swapped at random, or the network learns that a medic is never in trouble."""
_KEYED = ("name", "air", "conditions", "needs")


@dataclass
class Example:
    rows: list[int]
    marks: list[set[str]]
    context: set[str]
    by_piece: list[tuple[int, int, int]]
    """Kind, subject, and whether a tag begins there."""
    meanings: list[int]
    voice: int
    turns: list[int]


@lru_cache(maxsize=30_000)
def _analysed(text: str) -> Line:
    return rules().analyse(text)


def example_of(
    lesson: Lesson, pieces: Pieces, names: Sequence[str], random: Random, *, ruled: bool = True
) -> Example:
    line = _analysed(lesson.text)
    speaker = lesson.speaker if random.random() < 0.5 else None
    marks = word_marks(line, lesson.situation, speaker)
    # The rules were written to fit the lines that have no labels, and are no guide there.
    if not ruled or lesson.labels is None or random.random() < 0.3:
        marks = [{mark for mark in marked if not mark.startswith("rule ")} for marked in marks]
    targets = _targets(lesson, line)
    skipped = (UNKNOWN, UNKNOWN, UNKNOWN)
    rows, piece_marks, by_piece = [pieces.rows[OPENING]], [set()], [skipped]
    spoken = [at for at, word in enumerate(line.plain) if word not in PAUSES][:WINDOW_WORDS]
    for at in spoken:
        word, marked, kind = line.plain[at], marks[at], targets[at][0]
        if kind == KINDS.index("name") and random.random() < 0.6:
            word = random.choice(names)
        elif word in _UNIT_KINDS and "<unit>" in marked and random.random() < 0.3:
            word = random.choice(_UNIT_KINDS)
        elif len(spoken) > 8 and word != "not" and random.random() < 0.02:
            word, marked = random.choice(_analysed(lesson.text).plain), set()
        found = pieces.of(word)
        rows += found
        piece_marks += [{m for m in sorted(marked) if random.random() > 0.1}] * len(found)
        by_piece += [targets[at], *[skipped] * (len(found) - 1)]
    context = context_marks(line, lesson.situation, speaker)
    return Example(
        [*rows, pieces.rows[CLOSING]],
        [*piece_marks, set()],
        {mark for mark in sorted(context) if random.random() > 0.07},
        [*by_piece, skipped],
        [int(name in lesson.meanings) if name in lesson.judged else UNKNOWN for name in MEANINGS],
        VOICES.index(lesson.voice) if lesson.voice else UNKNOWN,
        _turns(lesson) if speaker is None else [UNKNOWN] * CANDIDATES,
    )


def _turns(lesson: Lesson) -> list[int]:
    # A borrowed context is not judged for read-backs, and says nothing of whose turn it is.
    if lesson.situation is None or "read_back" not in lesson.judged:
        return [UNKNOWN] * CANDIDATES
    return [
        int(unit == lesson.speaker) if unit else UNKNOWN for unit in candidates(lesson.situation)
    ]


def _targets(lesson: Lesson, line: Line) -> list[tuple[int, int, int]]:
    if lesson.labels is None:
        keyed = dict(_key_words(lesson, line))
        return [(keyed.get(at, UNKNOWN), UNKNOWN, UNKNOWN) for at in range(len(line.plain))]
    targets = [(0, UNKNOWN, UNKNOWN)] * len(line.plain)
    for tag in tags_of(line, lesson.labels):
        subject = UNKNOWN if tag.kind in CALL_SIGNS else SUBJECTS.index(tag.subject)
        for at in range(tag.start, tag.end):
            targets[at] = (KINDS.index(tag.kind), subject, int(at == tag.start))
    return targets


def _key_words(lesson: Lesson, line: Line) -> Iterator[tuple[int, int]]:
    for name in _KEYED:
        key = line.knowledge.phrasebook.plain_words(lesson.key_words.get(name, ""))
        yield from (
            (line.plain.index(w), KINDS.index(name)) for w in key if line.plain.count(w) == 1
        )
    own = [mention for mention in line.mentions if mention.name == lesson.speaker]
    if len(own) == 1:
        yield from ((at, KINDS.index("from")) for at in range(own[0].start, own[0].end))


def batches(examples: list[Example], pieces_each: int, random: Random) -> list[list[Example]]:
    """Of like lengths, so that little is padding."""
    random.shuffle(examples)
    made: list[list[Example]] = []
    for part in np.array_split(np.arange(len(examples)), -(-len(examples) // 1500)):
        made.append([])
        for example in sorted((examples[at] for at in part), key=lambda e: len(e.rows)):
            if made[-1] and (len(made[-1]) + 1) * len(example.rows) > pieces_each:
                made.append([])
            made[-1].append(example)
    random.shuffle(made)
    return made
