"""Weighs what the rules found against the network's chances."""

from statistics import fmean
from typing import NamedTuple

from assistant.events import ALARMING_INTENTS
from assistant.language.classifier import has_substance, is_a_loop
from assistant.language.conversation.calls_for_help import (
    IN_TROUBLE,
    names_the_trouble,
    trouble_heard,
)
from assistant.language.conversation.facts import SURE_CHANCE, SURE_CONFIDENCE
from assistant.language.line import Line
from assistant.language.trained.labels import ACTS, INTENTS
from assistant.language.wording.cues import cues_in

HOLDS = 0.5
"""A meaning holds from this score."""


class Bar(NamedTuple):
    """The chances that the network must give an intent."""

    keeps: float
    """For a rule's finding to stand."""
    adds: float
    """For it to hold with no rule."""
    sure_with_rule: float = 0.0
    sure_alone: float = 0.0


_TROUBLE = Bar(0.002, 0.5, 0.4, 0.9)
_NEWS = Bar(0.1, 0.5, 0.4, 0.8)
_WARNING = Bar(0.05, 0.8)
_ROUTINE = Bar(0.1, 0.5)
_BY_RULE = Bar(0.0, 2.0)
_BARS = {
    **dict.fromkeys(INTENTS, _ROUTINE),
    **dict.fromkeys(ALARMING_INTENTS, _TROUBLE),
    **dict.fromkeys(("member_located", "mayday_resolved"), _NEWS),
    "hazard": _WARNING,
    # Beside other news, the network overlooks low air that is said in so many words.
    "low_air": _WARNING._replace(keeps=0.0),
    **dict.fromkeys(("mayday", "mayday_traffic", "signal"), _BY_RULE),
    "emergency_traffic": Bar(0.01, 2.0),
    "channel_change": Bar(0.0, 0.9),
    "benchmark": Bar(0.0, 0.9),
}
_SECOND_ADDS, _SECOND_SURE = 0.8, 0.98
_SURE_ACT_CHANCE = 0.7
_SURE_TRAFFIC_CHANCE = 0.2
_SURE_PART_CHANCE = 0.9
_GUESS_KEEPS = 0.05
_ADDS_WITHOUT_CONTEXT = 0.97
_NOT_IN_EARNEST = ("drill", "past")
_OF_OTHER_WORK = frozenset({"civilian", "dispatched", "elsewhere", "safe", "supposed", "negated"})
_SENDS_RESCUERS = frozenset({"go_in", "of_another", "names_rescue_team"})
_CALL_CHANCE, _NO_CALL_CHANCE = 0.8, 0.05


def weigh_meanings(line: Line) -> tuple[dict[str, float], set[str]]:
    """A score for each intent and act, and those that hold but are unsure."""
    ruled: set[str] = {finding.rule.intent for finding in line.findings if finding.rule.intent}
    if line.opinion is None:
        held, doubted = {*ruled, *filter(None, [line.guess])}, set[str]()
        chances = dict.fromkeys((*INTENTS, *ACTS), 0.0)
    else:
        chances = line.opinion.meanings
        held, doubted = _intents(line, ruled, chances)
        held |= {act for act in ACTS if chances[act] >= HOLDS}
        doubted |= {act for act in ACTS if chances[act] < _SURE_ACT_CHANCE}
        if line.opinion.voices["member"] + line.opinion.voices["witness"] < _SURE_PART_CHANCE:
            # With no rule behind it, trouble is sure only if the speaker's part agrees.
            doubted |= {"distress"} - ruled
        _settle_the_word(line, held, chances)
        _take_second_opinion(line, ruled, held, doubted)
        if line.situation and chances["mayday_traffic"] < _SURE_TRAFFIC_CHANCE:
            doubted.add("mayday_traffic")
    if "missing_member" in held or "not_found" in held:
        held -= {"member_located"}
    scores = {
        name: max(chance, HOLDS) if name in held else min(chance, HOLDS - 0.01)
        for name, chance in chances.items()
    }
    return scores, (doubted | _faintly_heard(line)) & held


def _intents(line: Line, ruled: set[str], chances: dict[str, float]) -> tuple[set[str], set[str]]:
    book = line.knowledge.phrasebook
    own: set[str] = {
        rule.intent
        for rule, _, _, start, end in line.findings
        if rule.intent and book.is_own(rule, line.plain[start:end])
    }
    # A short count is arithmetic, and "this is no drill" is said in earnest.
    if "missing" in line.fields or line.scopes.holds("for_real"):
        own |= ruled.intersection(IN_TROUBLE)
    held, doubted = set(own), set()
    for intent in set(INTENTS) - own:
        bar, chance = _BARS[intent], chances[intent]
        if intent in ruled:
            least, sure = bar.keeps, bar.sure_with_rule
            if intent in (*IN_TROUBLE, "hazard"):
                # A call's trouble is not learnt apart from the call.
                chance = max(chance, chances["mayday"] * ("mayday" in ruled))
        elif intent == line.guess:
            least, sure = max(bar.keeps, _GUESS_KEEPS), (bar.sure_with_rule + bar.sure_alone) / 2
        elif chance < bar.adds or _is_ruled_out(line, intent, ruled):
            continue
        else:
            least, sure = bar.adds, bar.sure_alone
        if line.situation is None and intent not in ALARMING_INTENTS:
            # Alone, a line is what the rules were written for.
            least = 0.0 if intent in (*ruled, line.guess) else _ADDS_WITHOUT_CONTEXT
        elif line.situation is None and intent not in (*ruled, line.guess):
            least = bar.sure_alone
        if chance >= least:
            held.add(intent)
            if chance < sure:
                doubted.add(intent)
    return held, doubted


def _take_second_opinion(line: Line, ruled: set[str], held: set[str], doubted: set[str]) -> None:
    """Alone, the network for calls raises a caution. Beside a rule or the first, an alarm."""
    intent, chance = trouble_heard(line)
    if chance < _SECOND_ADDS or line.in_a_rescue or "mayday" in line.plain:
        return
    alerts_already = not held.isdisjoint((*ALARMING_INTENTS, "low_air"))
    if not alerts_already and not _is_ruled_out(line, intent, ruled):
        held.add(intent)
        doubted.add(intent)
    elif chance >= _SECOND_SURE and names_the_trouble(line):
        doubted.discard(intent)


def _is_ruled_out(line: Line, intent: str, ruled: set[str]) -> bool:
    """The network may not add it: the word says more, or the line is under a scope that bars it."""
    if intent in IN_TROUBLE and "mayday" in ruled:
        return True
    if any(map(line.scopes.holds, _NOT_IN_EARNEST)):
        return True
    if intent in ALARMING_INTENTS and (not has_substance(line.plain) or is_a_loop(line.plain)):
        return True
    if intent == "evacuation" and _gives_a_head_count(line):
        return True
    holds = line.scopes.holds
    if intent == "low_air" and not (holds("may_be_low_air") or line.in_a_rescue):
        return True
    if intent == "hazard" and any(map(holds, ("dispatched", "elsewhere"))):
        return True
    if intent == "rit_deploy" and _is_support_work(line):
        return True
    book = line.knowledge.phrasebook
    return any(
        book.is_own(book.rules[key], line.plain[start:end])
        for scope in (_OF_OTHER_WORK if book.own_rules or book.own_words else ())
        for key in book.rules_by_name[scope]
        for *_, start, end in line.scopes.kept(key)
    )


def _gives_a_head_count(line: Line) -> bool:
    """ "Four of us, all out of the building" reports, and orders nobody out."""
    tags = line.opinion.tags if line.opinion else ()
    return any(
        (t.kind, t.subject) == ("count", "speaker") and t.chance >= SURE_CHANCE for t in tags
    )


def _is_support_work(line: Line) -> bool:
    """An order to bring or set up equipment, which sends nobody in or after the member."""
    found = {meaning for finding in line.findings for meaning in finding.rule.meanings}
    tags = line.opinion.tags if line.opinion else ()
    of_the_member = any(tag.subject == "member" for tag in tags)
    sends = of_the_member or not _SENDS_RESCUERS.isdisjoint(cues_in(line.text))
    return {"assignment", "needs"} <= found and not sends


def _settle_the_word(line: Line, held: set[str], chances: dict[str, float]) -> None:
    """The rules find the word. The network only helps to tell a call from talk about one."""
    assert line.opinion
    if "mayday" not in line.plain or line.scopes.holds("drill"):
        return
    from_a_post = line.opinion.voices["command"] + line.opinion.voices["dispatch"]
    if held.isdisjoint(("mayday", "mayday_resolved")):
        is_talk = "mayday_traffic" in held and (line.in_a_rescue or from_a_post >= HOLDS)
        if chances["mayday"] >= _CALL_CHANCE and not is_talk:
            held.add("mayday")
            held.discard("mayday_traffic")
    elif "mayday" in held and line.in_a_rescue:
        relays = from_a_post > 0.9
        new = max(chances["mayday"], chances["another_member"]) >= _NO_CALL_CHANCE
        if relays and not new and not line.scopes.holds("repeated"):
            held.remove("mayday")
            held.add("mayday_traffic")


def _faintly_heard(line: Line) -> set[str]:
    """Intents that rest on words which the transcriber was unsure of."""
    if not line.heard:
        return set()
    faint = set()
    word = [
        heard.confidence
        for start, here in enumerate(line.chart)
        for end in here.get("<mayday>", ())
        for heard in line.heard_at(start, end)
    ]
    for intent in ("mayday", "mayday_traffic", *ALARMING_INTENTS):
        runs = [(found.start, found.end) for found in line.findings if found.rule.intent == intent]
        spoken = [line.heard_at(*run) for run in runs or [(0, len(line.words))]]
        levels = [fmean(heard.confidence for heard in run) for run in spoken if run]
        if max((intent not in ALARMING_INTENTS and word) or levels, default=1.0) < SURE_CONFIDENCE:
            faint.add(intent)
    return faint
