"""Chooses between tags that cannot both be right: two speakers, two counts, a fact taken back."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from assistant.language.conversation.facts import SURE_CHANCE
from assistant.language.conversation.sense import PLACES, floors_in
from assistant.language.line import Line
from assistant.language.retractions import takes_back
from assistant.language.trained.labels import CALL_SIGNS, Tag
from assistant.language.words import PAUSES

_WITHIN_A_HAIL = PAUSES | {"from", "this", "is", "mayday", "urgent"}


def without_rivals(line: Line, tags: Sequence[Tag], ruled: Sequence[Tag]) -> list[Tag]:
    """`tags` are the network's, in the order spoken, and `ruled` are the rules'."""
    speaker = next((tag for tag in ruled if tag.kind == "from"), None)
    return _sure_counts(_one_speaker(line, _as_corrected(line, tags, ruled), speaker))


def _as_corrected(line: Line, tags: Sequence[Tag], ruled: Sequence[Tag]) -> list[Tag]:
    """The network often passes over the second version, which the rules then supply."""
    kept: list[Tag] = []
    for tag in tags:
        if kept and tag.start < kept[-1].end:
            continue
        versions = (
            other
            for other in (*tags, *ruled)
            if _family(line, other) == _family(line, tag)
            and takes_back(line.plain[tag.end : other.start])
        )
        second = next(versions, None)
        kept += _corrected(line, tag, second) if second else [tag]
    return kept


def _one_speaker(line: Line, tags: list[Tag], ruled: Tag | None) -> list[Tag]:
    """Of two speakers in one hail, the first was called."""
    settled = tags.copy()
    signs = [(at, tag) for at, tag in enumerate(tags) if tag.kind == "from"]
    for at, (name, tag) in enumerate(pairwise(tags), 1):
        # "Captain Ruiz, Engine 63" is the captain's own company.
        after_own_name = (name.kind, name.subject) == ("name", "speaker") and tag.kind in CALL_SIGNS
        if after_own_name and not signs and ruled and ruled.start == tag.start:
            settled[at] = replace(tag, kind="from", subject="speaker")
    for (at, first), (_, second) in pairwise(signs):
        is_one_hail = _WITHIN_A_HAIL.issuperset(line.plain[first.end : second.start])
        if is_one_hail and _is_the_speaker(second, first, ruled):
            settled[at] = replace(first, kind="to", subject="called")
    return settled


def _sure_counts(tags: list[Tag]) -> list[Tag]:
    sure = {tag.subject for tag in tags if tag.kind == "count" and tag.chance >= SURE_CHANCE}
    return [
        t for t in tags if t.kind != "count" or t.chance >= SURE_CHANCE or t.subject not in sure
    ]


def _family(line: Line, tag: Tag) -> str:
    """ "Engine 4, sorry, Engine 14" is a correction, and "Command, sorry, Engine 14" is none."""
    if tag.kind in CALL_SIGNS:
        return line.plain[tag.start]
    return "place" if tag.kind in PLACES else tag.kind


def _corrected(line: Line, first: Tag, second: Tag) -> list[Tag]:
    """A new side or room leaves the floor as it was."""
    floors = [] if floors_in(line, second) else floors_in(line, first)
    kept = [replace(first, start=floor.start, end=floor.stop) for floor in floors[:1]]
    return [*kept, replace(second, kind=first.kind, subject=first.subject)]


def _is_the_speaker(second: Tag, first: Tag, ruled: Tag | None) -> bool:
    """A set form of address decides, unless the network is far surer of the other."""
    if first.chance < SURE_CHANCE <= second.chance:
        return True
    by_rule = ruled is not None and second.start <= ruled.start < second.end
    return by_rule and second.chance >= SURE_CHANCE
