"""Transmissions read with what came before them."""

import pytest

from assistant.events import HeardWord, MemberInTrouble, Situation, Transmission
from assistant.language.conversation.call_signs import CallSign, resolve
from assistant.language.conversation.counts import people_in
from assistant.language.phrasebook import load_phrasebook
from assistant.language.reader import Reader
from assistant.language.units import UnitFinder

BOOK = load_phrasebook()
BOARD = {
    "units": ("Battalion 2", "Engine 14", "Engine 3688", "Ladder 6", "Engine 6", "Squad 9"),
    "commander": "Battalion 2",
    "rescue_teams": ("Squad 9",),
}
LOST = (MemberInTrouble("Engine 14", "Varga"),)
CALL = ("Engine 14", "Mayday, mayday, Engine 14, Varga, I'm lost on the second floor.")


def last_of(reader, *lines, **known):
    recent = []
    for at, (unit, text) in enumerate(lines):
        situation = Situation(recent=tuple(recent), **BOARD, **(known if at else {}))
        reading = reader.read(text, unit=unit, situation=situation)
        place = {"source": "fire", "channel": "Tac 1", "start": at, "end": at, "clock_s": at}
        recent.append(Transmission(ref=f"t{at}", text=text, **place, **vars(reading)))
    return recent[-1]


def said_of(reading, subject):
    return {fact.field: fact.value for fact in reading.facts if fact.subject == subject}


def timed(text, faint=()):
    return [
        HeardWord(word, at, at + 1, 0.2 if word.strip(",.") in faint else 0.95)
        for at, word in enumerate(text.split())
    ]


def test_a_witness_and_the_member_each_keep_their_own_place_and_air(reader):
    report = "I'm at the side door with 2600. Varga's in the back bedroom, he's down to 700."
    reading = last_of(reader, CALL, ("Engine 14", report), in_trouble=LOST)
    assert reading.voice == "witness"
    assert said_of(reading, "speaker").items() >= {"location": "side door", "air": "2600"}.items()
    assert said_of(reading, "member")["location"] == "back bedroom"
    assert "700" in said_of(reading, "member")["air"]


def test_a_bare_answer_is_read_with_its_question_and_its_speaker_by_turn(reader):
    question = ("Battalion 2", "Engine 14, Command, I have your Mayday. What's your air?")
    reading = last_of(reader, CALL, question, (None, "1100."), in_trouble=LOST)
    assert (reading.unit, reading.voice) == ("Engine 14", "member")
    assert said_of(reading, "speaker") == {"air": "1100"}


def test_a_roll_call_is_taken_one_company_at_a_time(reader):
    roll = [
        ("Battalion 2", "All companies stand by for a PAR. Engine 14."),
        ("Engine 14", "14 has PAR with 3."),
        ("Battalion 2", "Ladder 6."),
    ]
    waiting = {"awaiting_par": ("Ladder 6", "Engine 6")}
    assert last_of(reader, *roll, **waiting).intents == ("par_request",)
    answer = last_of(reader, *roll, (None, "All 4 of us are right here."), **waiting)
    assert (answer.unit, answer.intents, answer.fields["count"]) == ("Ladder 6", ("par_report",), 4)


@pytest.mark.parametrize(
    ("text", "located"),
    [
        ("We have Varga, he's breathing.", True),
        ("We can hear Varga but we don't have him yet.", False),
        ("We found his axe, Varga's still missing.", False),
    ],
)
def test_a_member_is_located_only_when_reached(reader, text, located):
    reading = last_of(reader, CALL, ("Squad 9", text), in_trouble=LOST)
    assert ("member_located" in reading.intents) is located


def test_a_repeated_mayday_is_a_call_whoever_says_it(reader):
    reading = last_of(reader, CALL, ("Dispatch", "Mayday, Mayday, Engine 14."), in_trouble=LOST)
    assert "mayday" in reading.intents


def test_command_telling_dispatch_of_a_mayday_calls_no_new_one(reader):
    relay = ("Battalion 2", "Dispatch from Command, we are working a Mayday.")
    assert last_of(reader, CALL, relay, in_trouble=LOST).intents == ("mayday_traffic",)


def test_the_place_in_a_terse_call_is_the_callers(reader):
    reading = last_of(reader, (None, "Mayday Ladder 6, cut off on the fourth floor."))
    assert said_of(reading, "speaker")["location"] == "fourth floor"


def test_each_company_in_an_order_gets_its_own_facts(reader):
    reading = last_of(reader, ("Battalion 2", "Ladder 6, go to the roof. 14, go to the basement."))
    sent = {fact.unit: fact.value for fact in reading.facts if fact.field == "destination"}
    assert sent == {"Ladder 6": "roof", "Engine 14": "basement"}


def test_a_fact_has_its_place_in_the_audio_and_the_transcribers_doubt(reader):
    text = "Mayday, Engine 14, I'm in the basement, 900 psi."
    reading = reader.read(text, situation=Situation(**BOARD), words=timed(text, {"900", "14"}))
    facts = {fact.field: (fact.start_s, fact.end_s, fact.doubtful) for fact in reading.facts}
    assert (facts["location"], facts["air"]) == ((6, 7, False), (7, 9, True))
    assert reading.doubtful == ("unit",)


def test_a_mayday_is_doubtful_only_if_the_word_is_faint_every_time(reader):
    text = "Mayday, mayday, Engine 14."
    faint = reader.read(text, words=timed(text, {"Mayday", "mayday"}))
    assert (faint.intents, faint.doubtful) == (("mayday",), ("mayday",))
    assert reader.read(text, words=timed(text, {"Mayday"})).doubtful == ()


def test_intents_are_categories_and_facts_are_spans(reader):
    doc = reader.doc("Mayday, Engine 14, Firefighter Varga, I'm in the attic, 900 psi.")
    assert doc.cats["mayday"] >= 0.5 > doc.cats["evacuation"]
    spans = {group: [span.text for span in doc.spans[group]] for group in doc.spans}
    assert (spans["units"], spans["places"]) == (["engine 14"], ["attic"])
    assert "varga" in spans["names"]
    assert [(span.label_, span.id_) for span in doc.spans["readings"]] == [("air", "speaker")]


def test_a_departments_words_and_rules_outrank_the_network(tmp_path):
    path = tmp_path / "ours.yaml"
    path.write_text(
        "words: {stuck: parked}\n"
        "rules:\n"
        "- {field: location, say: 'in {the annex}', examples: In the annex.}\n",
        encoding="utf-8",
    )
    ours, situation = Reader(phrases=[path]), Situation(**BOARD)
    stuck = ours.read("We're parked in the annex.", situation=situation)
    assert "distress" in stuck.intents
    assert "distress" not in stuck.doubtful
    assert "annex" in stuck.fields["location"]


@pytest.mark.parametrize(
    ("said", "likely", "sign"),
    [
        ("14", (), CallSign("Engine 14")),
        ("88", (), CallSign("Engine 3688")),
        ("4", (), CallSign("4")),
        ("Engine 40", (), CallSign("Engine 40")),
        ("the Squad", (), CallSign("Squad 9")),
        ("truck", (), CallSign("Ladder 6")),
        ("RIT", (), CallSign("Squad 9")),
        ("Chief", (), CallSign("Command")),
        ("6", (), CallSign("6")),
        ("6", ("Ladder 6",), CallSign("Ladder 6")),
        ("engine", (), None),
    ],
)
def test_a_shortened_call_sign_is_the_one_company_that_fits(said, likely, sign):
    assert resolve(BOOK.plain_words(said), UnitFinder(BOOK), Situation(**BOARD), likely) == sign


@pytest.mark.parametrize(
    ("said", "count"),
    [
        ("me plus two", 3),
        ("both of us", 2),
        ("4 and 4", 4),
        ("2 of my 3", 2),
        ("three and myself", 4),
        ("me, Ruiz, and Cole", 3),
        ("everybody", None),
        ("1800", None),
    ],
)
def test_a_count_said_loosely_is_a_number(said, count):
    assert people_in(BOOK.plain_words(said)) == count


@pytest.mark.parametrize(
    "said, place",
    [
        ("trapped on the second floor, correction, third floor", "third floor"),
        ("I'm on the second floor, I mean the third floor", "third floor"),
        ("second floor, Bravo side, make that Delta side", "second floor, Delta side"),
        ("trapped on floor number three", "floor number three"),
        ("trapped on the 43rd floor", "43rd floor"),
        ("twenty-first floor, I'm trapped", "twenty-first floor"),
    ],
)
def test_a_floor_is_read_whole_and_as_it_was_corrected(reader, said, place):
    text = f"Mayday, Ladder 37 {said}."
    for reading in (reader.read(text), last_of(reader, (None, text))):
        assert (reading.unit, reading.fields["location"]) == ("Ladder 37", place)


@pytest.mark.parametrize(
    "text",
    [
        "Battalion 7 from Engine 81, Mayday, we're cut off.",
        "Command, Command, Mayday, Engine 81, captain's down in the bedroom.",
        "Main Street Command, Engine 81 has PAR with 4, Alpha side.",
        "Mayday, Engine 18, correction, Engine 81, trapped.",
        "Mayday, Captain Ruiz, Engine 81, pinned under the garage door.",
        "Command, sorry, Engine 81, we have water.",
    ],
)
def test_a_hail_has_one_speaker(reader, text):
    assert last_of(reader, (None, text)).unit == "Engine 81"


@pytest.mark.parametrize(
    "answer",
    [
        "Division 3, PAR of 4",
        "two inside, two outside, PAR of four",
        "PAR with three, correction, four",
        "four souls, all out of the building",
    ],
)
def test_a_head_count_is_the_one_that_was_meant_and_orders_nobody_out(reader, answer):
    reading = last_of(reader, (None, f"Engine 45, {answer}."))
    assert reading.fields["count"] == 4
    assert "evacuation" not in reading.intents


@pytest.mark.parametrize(
    "number, confidence, unit, is_doubtful",
    [
        ("52", 0.9, "Engine 52", False),
        ("52", 0.6, "Engine 52", True),
        ("52", 0.2, None, False),
        ("14", 0.6, "Engine 14", False),
        ("14", 0.2, "Engine 14", True),
    ],
)
def test_a_company_that_is_not_on_the_board_must_be_heard_more_surely(
    reader, number, confidence, unit, is_doubtful
):
    text = f"Mayday, Engine {number}, trapped in the attic."
    words = timed(text)
    words[2] = HeardWord(words[2].text, 2, 3, confidence)
    reading = reader.read(text, situation=Situation(**BOARD), words=words)
    assert (reading.unit, "unit" in reading.doubtful) == (unit, is_doubtful)
    assert "mayday" in reading.intents


def test_a_garbled_call_is_not_taken_for_an_order_from_a_command_that_nobody_has_taken(reader):
    text = "Truck 33, lock my mask, I need a close estimate."
    assert reader.read(text, situation=Situation(), words=timed(text, ["lock"])).unit is None


@pytest.mark.parametrize(
    "answer, count",
    [
        ("Engine 14, uh, 3, yeah, we're PAR.", 3),
        ("Ladder 6, PAR of 3, correction, PAR of 4.", 4),
    ],
)
def test_a_hesitant_or_corrected_head_count_is_read(reader, answer, count):
    assert last_of(reader, (None, answer)).fields["count"] == count
