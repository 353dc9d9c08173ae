"""Notices a speaker who takes something back: "second floor, correction, third floor"."""

from collections.abc import Sequence

from assistant.language.words import PAUSES

_PHRASES = frozenset(
    "correction|i mean|i meant|make that|make it|check that|scratch that|strike that|"
    "disregard that|sorry|no|no wait|wait|wait no|no sorry|no make that|no i mean|"
    "sorry i mean|actually|no actually|or rather|rather".split("|")
)
_BEFORE_A_COUNT = frozenset({"par of", "par with", "crew of"})
_MOST_WORDS = 10
_LEADING_IN = frozenset("the on in at it that is we are i am have got".split())


def takes_back(between: Sequence[str]) -> bool:
    """Whether the plain words between two facts of one kind put the second in the first's place."""
    if len(between) > _MOST_WORDS:
        return False
    words = [word for word in between if word not in PAUSES]
    if " ".join(words[-2:]) in _BEFORE_A_COUNT:
        del words[-2:]
    while words and " ".join(words) not in _PHRASES and words[-1] in _LEADING_IN:
        words.pop()
    # "Second floor, no stairs" names two things. "Second floor, no, third" names one.
    return " ".join(words) in _PHRASES and list(between[-1:]) != ["no"]
