"""Chooses a line's call signs and facts from those of the network and those of the rules."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from assistant.events import Subject
from assistant.language.conversation.facts import SURE_CHANCE
from assistant.language.conversation.rivals import without_rivals
from assistant.language.conversation.sense import sensible
from assistant.language.line import Line
from assistant.language.trained.labels import CALL_SIGNS, FIELDS, Tag

LEAST_CHANCE = 0.5
"""Below it a tag is dropped: a gap is better than a wrong fact."""

_PARTIES = {"speaker": "from", "called": "to", "company": "of"}


def weigh_tags(line: Line) -> list[Tag]:
    parties = list(_parties(line))
    ruled = list(_ruled_facts(line, own_only=False))
    if line.opinion is None:
        return _apart([*parties, *ruled])
    learnt = list(sensible(line, [tag for tag in line.opinion.tags if tag.chance >= LEAST_CHANCE]))
    learnt = without_rivals(line, learnt, [*parties, *ruled])
    learnt += _spare_count(line, learnt)
    own = list(_ruled_facts(line, own_only=True))
    if line.situation is None:
        # Alone, only the set forms of address say who speaks, and to whom.
        return _apart([*own, *parties, *(tag for tag in learnt if tag.kind not in ("from", "to"))])
    kinds = {tag.kind for tag in learnt}
    spare = [tag for tag in parties if tag.kind not in kinds and tag.kind != "of"]
    # A terse call's place is often taken for part of its trouble, and matters more.
    return _apart([*own, *_of_a_terse_call(line, learnt, ruled), *learnt, *spare])


def _of_a_terse_call(line: Line, learnt: Sequence[Tag], ruled: Sequence[Tag]) -> Iterator[Tag]:
    """A call for help that names nobody else: the rules' place and air are the caller's."""
    assert line.opinion
    calls = max(line.opinion.meanings[intent] for intent in ("mayday", "distress")) >= LEAST_CHANCE
    if not calls or any(tag.subject == "member" and tag.kind != "conditions" for tag in learnt):
        return
    voices = line.opinion.voices
    subject: Subject = "speaker" if voices["member"] >= voices["witness"] else "member"
    given = {"location" if tag.kind == "last_seen" else tag.kind for tag in learnt}
    for tag in ruled:
        if tag.kind in {"location", "air"} - given:
            yield replace(tag, subject=subject)


def _spare_count(line: Line, learnt: Sequence[Tag]) -> list[Tag]:
    """The second network's head count, in a PAR answer where the first found none."""
    first, second = line.opinion, line.second_opinion
    if not (first and second) or any(tag.kind in ("count", "missing") for tag in learnt):
        return []
    if min(first.meanings["par_report"], second.meanings["par_report"]) < LEAST_CHANCE:
        return []
    return [tag for tag in second.tags if tag.kind == "count" and tag.chance >= SURE_CHANCE][:1]


def _parties(line: Line) -> Iterator[Tag]:
    """The unit under the first rule that names a speaker, a unit called or one in trouble."""
    for role, kind in _PARTIES.items():
        named = (
            mention
            for rule, start, end, _, _ in line.findings
            if rule.field == role
            for mention in line.mentions
            if start <= mention.start < end
        )
        if mention := next(named, None):
            yield Tag(mention.start, mention.end, kind, CALL_SIGNS[kind], value=mention.name)


def _ruled_facts(line: Line, *, own_only: bool) -> Iterator[Tag]:
    book = line.knowledge.phrasebook
    own_first = sorted(line.findings, key=lambda found: id(found.rule) not in book.own_rules)
    for rule, start, end, first, last in own_first:
        wanted = not own_only or book.is_own(rule, line.plain[first:last])
        if rule.field in FIELDS and start < end and wanted:
            counted = rule.field in ("count", "missing")
            value = line.fields.get(rule.field) if counted else rule.value
            kind, subject = _sense(line, rule.field, start, end)
            yield Tag(start, end, kind, subject, value=value)


def _sense(line: Line, field: str, start: int, end: int) -> tuple[str, Subject]:
    """A rule does not say whom its words are about."""
    for tag in line.opinion.tags if line.opinion else ():
        if tag.start < end and start < tag.end and tag.kind in FIELDS:
            moved = field == "location" and tag.kind in ("destination", "last_seen")
            return tag.kind if moved else field, tag.subject
    if line.scopes.holds("assignment"):
        return "destination" if field == "location" else field, "called"
    if line.scopes.holds("missing_member") and field not in ("count", "missing"):
        return "last_seen" if field == "location" else field, "member"
    of_others = any(map(line.scopes.holds, ("of_others", "mayday_traffic", "member_located")))
    return field, "member" if of_others else "speaker"


def _apart(tags: Sequence[Tag]) -> list[Tag]:
    """Of tags that overlap, the first. They come back in the order spoken."""
    kept: list[Tag] = []
    taken: set[int] = set()
    for tag in tags:
        if taken.isdisjoint(words := range(tag.start, tag.end)):
            kept.append(tag)
            taken.update(words)
    return sorted(kept, key=lambda tag: tag.start)
