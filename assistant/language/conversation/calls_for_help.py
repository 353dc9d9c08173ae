"""What the network that knows only calls for help adds to a reading.

It can raise trouble, and give the member's place or put it in doubt. It can lower no alert.
"""

from collections.abc import Sequence
from dataclasses import replace

from assistant.events import Subject
from assistant.language.conversation.facts import SURE_CHANCE
from assistant.language.conversation.tags import LEAST_CHANCE
from assistant.language.line import Line
from assistant.language.trained.labels import CALL_SIGNS, Opinion, Tag

IN_TROUBLE = ("distress", "missing_member")
_WHOSE_PLACE: dict[str, Subject] = {"member": "speaker", "witness": "member"}
_PLACES = ("location", "last_seen")
_NO_PLACE = (*CALL_SIGNS, "name", "air")
_LEADING_IN = frozenset({"in", "on", "at", "the"})
_IN_DOUBT = (LEAST_CHANCE + SURE_CHANCE) / 2


def trouble_heard(line: Line) -> tuple[str, float]:
    """The likelier kind of trouble, and the chance of either."""
    if line.second_opinion is None:
        return IN_TROUBLE[0], 0.0
    chances = line.second_opinion.meanings
    likelier = max(IN_TROUBLE, key=chances.__getitem__)
    return likelier, min(1.0, sum(chances[intent] for intent in IN_TROUBLE))


def names_the_trouble(line: Line) -> bool:
    """Whether it can point to the words for what is wrong."""
    tags = line.second_opinion.tags if line.second_opinion else ()
    return any(tag.kind in ("conditions", "air") and tag.chance >= SURE_CHANCE for tag in tags)


def of_a_call(line: Line, first: Opinion, second: Opinion) -> Opinion:
    """One opinion of a line that is known to call for help."""
    if _voice(second) not in _WHOSE_PLACE:
        return first
    second = replace(second, tags=tuple(_bare(line, tag) for tag in second.tags))
    if _voice(first) in _WHOSE_PLACE:
        both = replace(first, tags=_with_one_place(first, second))
        return _with_a_shared_place(line, both)
    if _voice(first) == "crew" or (_voice(first) == "rescuer" and not line.in_a_rescue):
        # The first took it for other work, so the second knows better whom each fact is about.
        facts = _over([tag for tag in first.tags if tag.kind not in _PLACES], second.tags)
        signs = [tag for tag in first.tags if tag.kind in CALL_SIGNS]
        both = replace(first, voices=second.voices, tags=_over(facts, signs))
        return _with_a_shared_place(line, both)
    return first


def _with_a_shared_place(line: Line, opinion: Opinion) -> Opinion:
    """ "My partner's down, we're in the attic": a member who is not missing is likely there too."""
    is_apart = "i" in line.plain or trouble_heard(line)[0] == "missing_member"
    if _voice(opinion) != "witness" or is_apart or _members_place(opinion):
        return opinion
    own = [tag for tag in _places(opinion) if tag.subject == "speaker"]
    shared = [replace(tag, subject="member", chance=_IN_DOUBT) for tag in own]
    return replace(opinion, tags=_over(opinion.tags, shared))


def _with_one_place(first: Opinion, second: Opinion) -> tuple[Tag, ...]:
    ours, subject = _members_place(first), _WHOSE_PLACE[_voice(first)]
    taken = [tag for tag in first.tags if tag.kind in _NO_PLACE and tag.chance >= LEAST_CHANCE]
    theirs = [replace(t, subject=subject) for t in _members_place(second) if not _meeting(t, taken)]
    agreed = [_as_one(tag, met) for tag in theirs if (met := _meeting(tag, ours))]
    others = [tag for tag in theirs if not _meeting(tag, ours)]
    if agreed or not ours:
        further = [tag for tag in others if tag.chance >= SURE_CHANCE or not agreed]
        return _over(first.tags, [*agreed, *further])
    sure = [tag for tag in others if tag.chance >= SURE_CHANCE]
    if not sure:
        return first.tags
    # Two places that have nothing in common: the card shows both, as unsure.
    return _over(first.tags, [replace(tag, chance=_IN_DOUBT) for tag in (*ours, *sure)])


def _bare(line: Line, tag: Tag) -> Tag:
    """ "In the attic" is shown as "attic"."""
    telling = (at for at in range(tag.start, tag.end) if line.plain[at] not in _LEADING_IN)
    return replace(tag, start=next(telling, tag.start)) if tag.kind in _PLACES else tag


def _as_one(tag: Tag, met: Sequence[Tag]) -> Tag:
    start, end = min(tag.start, met[0].start), max(tag.end, met[-1].end)
    return Tag(start, end, met[0].kind, tag.subject, max(tag.chance, met[0].chance))


def _voice(opinion: Opinion) -> str:
    return max(opinion.voices, key=opinion.voices.__getitem__)


def _members_place(opinion: Opinion) -> list[Tag]:
    """A witness's own place is not the member's."""
    own = _voice(opinion) == "member"
    return [tag for tag in _places(opinion) if own or tag.subject == "member"]


def _places(opinion: Opinion) -> list[Tag]:
    return [tag for tag in opinion.tags if tag.kind in _PLACES and tag.chance >= LEAST_CHANCE]


def _meeting(tag: Tag, others: Sequence[Tag]) -> list[Tag]:
    return [other for other in others if other.start < tag.end and tag.start < other.end]


def _over(tags: Sequence[Tag], better: Sequence[Tag]) -> tuple[Tag, ...]:
    kept = dict.fromkeys([*better, *(tag for tag in tags if not _meeting(tag, better))])
    return tuple(sorted(kept, key=lambda tag: tag.start))
