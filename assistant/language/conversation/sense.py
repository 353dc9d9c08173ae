"""Mends or drops those of the network's tags that cannot be what they claim."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from spacy.lang.en.stop_words import STOP_WORDS

from assistant.language.conversation.call_signs import is_post
from assistant.language.conversation.facts import SURE_CHANCE, call_sign
from assistant.language.line import Line
from assistant.language.trained.labels import FIELDS, Tag
from assistant.language.words import PAUSES, is_number

PLACES = ("location", "last_seen", "destination")
_LINKS = frozenset("the a of on in my".split())
_NO_PLACE = _LINKS | PAUSES | set("at by to under with and it is here there somewhere".split())
_AMOUNTS = frozenset(
    "air half quarter quarters third thirds full empty gone out low red green yellow plenty "
    "nothing none hundred thousand bell bells alarm vibralert whistle light lights good fine "
    "dry reserve bottle tank".split()
)
_TITLES = frozenset(
    "cap captain lou lieu lieutenant sarge sergeant chief boss probie proby officer firefighter "
    "brother buddy kid mayday command".split()
)
_GAUGE_PSI = range(100, 5600, 100)
_MEMBER_CHANCE = 0.75


def sensible(line: Line, tags: Sequence[Tag]) -> Iterator[Tag]:
    # First, so that it wins over a place or a call sign with the same words.
    if not any(tag.kind == "air" and tag.subject == "speaker" for tag in tags):
        yield from _bare_readings(line)
    for tag in _joined(line, _with_subjects(line, tags)):
        words = line.plain[tag.start : tag.end]
        if tag.kind == "name":
            kept = [at for at, word in enumerate(words, tag.start) if _may_be_a_name(word)]
            if kept:
                yield replace(tag, start=kept[0], end=kept[-1] + 1)
        elif tag.kind == "air":
            if any(word[0].isdigit() or word in _AMOUNTS for word in words):
                yield tag
        elif tag.kind in PLACES:
            if not _NO_PLACE.issuperset(words):
                yield _with_its_whole_floor(line, tag)
        elif tag.kind in ("from", "to"):
            if not _is_a_room(line, words):
                yield replace(tag, kind="to", subject="called") if _is_echoed(line, tag) else tag
        else:
            yield tag


def _with_subjects(line: Line, tags: Sequence[Tag]) -> list[Tag]:
    """An unsure fact has its clause's subject, and a member who names no other means themself."""
    assert line.opinion
    others = any(t.subject == "member" and t.kind in ("name", "rank", "of") for t in tags)
    alone = line.opinion.voices["member"] >= _MEMBER_CHANCE and not others
    settled: list[Tag] = []
    for tag in tags:
        last = settled[-1] if settled else None
        if tag.kind in FIELDS and tag.chance < SURE_CHANCE:
            if alone and tag.subject == "member":
                tag = replace(tag, subject="speaker")
            elif last and last.kind in FIELDS and not any(line.breaks[last.end : tag.start + 1]):
                tag = replace(tag, subject=last.subject)
        settled.append(tag)
    return settled


def _bare_readings(line: Line) -> Iterator[Tag]:
    """A round number that a member in trouble says by itself is their gauge."""
    known, opinion = line.situation, line.opinion
    if known and known.in_trouble and opinion and opinion.voices["member"] >= _MEMBER_CHANCE:
        padded = [".", *line.plain, "."]
        for at, word in enumerate(line.plain):
            alone = padded[at] in PAUSES and padded[at + 2] in (".", ",")
            is_a_unit = any(unit.endswith(word) for unit in known.units)
            if alone and is_number(word) and int(word) in _GAUGE_PSI and not is_a_unit:
                yield Tag(at, at + 1, "air", "speaker", opinion.voices["member"])


def floors_in(line: Line, place: Tag) -> list[range]:
    return [f for f in _floors(line) if place.start <= f.start and f.stop <= place.end]


def _floors(line: Line) -> Iterator[range]:
    for start, here in enumerate(line.chart):
        for end in here.get("<level>", ()):
            if PAUSES.isdisjoint(line.plain[start:end]):
                yield range(start, end)


def _with_its_whole_floor(line: Line, place: Tag) -> Tag:
    """Part of a floor's name is no floor: "floor" of "floor 3"."""
    cut = (f for f in _floors(line) if f.start < place.end and place.start < f.stop)
    if floors_in(line, place) or (floor := next(cut, None)) is None:
        return place
    return replace(place, start=min(floor.start, place.start), end=max(floor.stop, place.end))


def _may_be_a_name(word: str) -> bool:
    return word.replace("'", "").isalpha() and word not in _TITLES and word not in STOP_WORDS


def _joined(line: Line, tags: Sequence[Tag]) -> list[Tag]:
    """One place or reading that came in parts: "under" and "the stairs"."""
    joined: list[Tag] = []
    for tag in tags:
        last = joined[-1] if joined else None
        alike = last and (last.kind, last.subject) == (tag.kind, tag.subject)
        between = line.plain[last.end : tag.start] if last else []
        if last and alike and tag.kind in (*PLACES, "air", "rit") and _LINKS.issuperset(between):
            joined[-1] = replace(last, end=tag.end, chance=max(last.chance, tag.chance))
        else:
            joined.append(tag)
    return joined


def _is_a_room(line: Line, words: Sequence[str]) -> bool:
    """A bare number that was just given as a place, and that no company has."""
    known = line.situation
    if known is None or len(words) != 1 or not is_number(words[0]) or len(words[0]) < 3:
        return False
    places = (fact for said in known.recent for fact in said.facts if fact.field in PLACES)
    is_a_unit = any(unit.endswith(words[0]) for unit in known.units)
    return not is_a_unit and any(words[0] in str(fact.value) for fact in places)


def _is_echoed(line: Line, tag: Tag) -> bool:
    """Command or dispatch opens with the call sign of the company that it answers."""
    known, opinion = line.situation, line.opinion
    if tag.kind != "from" or known is None or opinion is None or not known.recent:
        return False
    last, sign = known.recent[-1], call_sign(line, tag)
    if sign is None or sign.unit != last.unit or sign.unit == line.speaker:
        return False
    answers = opinion.voices["command"] + opinion.voices["dispatch"] > 0.75
    return answers and last.voice not in ("command", "dispatch") and not is_post(last.unit, known)
