"""The second network, which knows only calls for help."""

import pytest

from assistant.events import ALARMING_INTENTS, MemberInTrouble, Situation
from assistant.language.components import line_of
from assistant.language.conversation.calls_for_help import of_a_call
from assistant.language.conversation.facts import SURE_CHANCE
from assistant.language.conversation.intents import HOLDS, weigh_meanings
from assistant.language.trained.labels import Opinion, Tag
from benchmarks.language import load_lines
from models.language.incident_file import INCIDENTS_FOLDER
from tests.support.incident import HOUSE_FIRE, hear

MEMBER = {"member": 0.9, "witness": 0.1}


def card_after(call):
    return hear(*HOUSE_FIRE, f"05:00 {call}").maydays[0].card


@pytest.mark.parametrize(
    "call",
    [
        "Medic 87 is trapped.",
        "Tanker 8, I'm upside down in the creek, belt's jammed, water's coming in.",
        "Two of our guys are under the bleachers, they folded up on them.",
    ],
)
def test_trouble_of_an_unusual_kind_raises_an_alert(call):
    assert [alert.kind for alert in hear(*HOUSE_FIRE, f"05:00 {call}").alerts()][:1] == ["distress"]


@pytest.mark.parametrize(
    "call, place",
    [
        ("Engine 70 mayday, cargo hold, fell off the ladder.", "cargo hold"),
        ("Mayday, greenhouse, glass came down and cut my neck.", "greenhouse"),
    ],
)
def test_a_place_that_no_rule_knows_reaches_the_card(call, place):
    assert place in card_after(call)["location"].value


def test_a_crews_own_place_is_the_members_only_as_a_guess():
    card = card_after("Mayday, Engine 4, we're on the sixth floor and my partner's out of air.")
    assert "sixth floor" in card["location"].value
    assert card["location"].doubtful


def test_a_witnesss_own_place_stays_off_the_card():
    assert "location" not in card_after("Mayday, Engine 4, I'm on the porch, Diaz never came out.")


def test_two_places_with_nothing_in_common_are_both_kept_as_unsure(reader):
    line = line_of(reader.doc("Mayday attic cellar", situation=Situation()))
    first, second = (
        Opinion(voices=MEMBER, tags=(Tag(at, at + 1, "location", "speaker"),)) for at in (1, 2)
    )
    tags = of_a_call(line, first, second).tags
    assert [(tag.start, tag.chance < SURE_CHANCE) for tag in tags] == [(1, True), (2, True)]


def test_it_is_not_asked_about_the_talk_of_a_rescue(reader):
    rescue = Situation(in_trouble=(MemberInTrouble("Engine 4", "Diaz"),))
    assert line_of(reader.doc("He's pinned by a beam.", situation=rescue)).second_opinion is None


def test_it_never_takes_away_an_alert_or_makes_one_unsure(reader):
    def alarming(line):
        scores, doubted = weigh_meanings(line)
        held = {intent for intent in ("mayday", *ALARMING_INTENTS) if scores[intent] >= HOLDS}
        return held, held - doubted

    for row in load_lines([INCIDENTS_FOLDER / "held-back/lines.jsonl"]):
        line = line_of(reader.doc(row["text"], situation=Situation()))
        held, sure = alarming(line)
        line.second_opinion = None
        held_alone, sure_alone = alarming(line)
        assert held >= held_alone, row
        assert sure >= sure_alone, row
