import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.language import reader as reader_module
from assistant.language.reader import INTENTS, Evidence, Reader


@pytest.mark.parametrize(
    ("text", "unit", "called"),
    [
        ("Command from Engine 4.", "Engine 4", "Command"),
        ("Engine 4 to Command.", "Engine 4", "Command"),
        ("Command, Engine 4.", "Engine 4", "Command"),
        ("engine four two command", "Engine 4", "Command"),
        ("Engine 4, Command, go ahead.", "Command", "Engine 4"),
        ("Engine 9, Engine 9, Command.", "Command", "Engine 9"),
        ("Engine 5211, Oak IC, take fire attack.", "Command", "Engine 5211"),
        ("Engine 4, take the hydrant.", None, "Engine 4"),
        ("this batch from Italian three", "Battalion 3", "Dispatch"),
        ("Battalion 7 to Manhattan.", "Battalion 7", "Dispatch"),
        ("dispatch forty four seventeen", "4417", "Dispatch"),
        ("Dispatch, 4-4-1-7.", "4417", "Dispatch"),
        ("17 to dispatch", "17", "Dispatch"),
        ("engine one oh five on scene", "Engine 105", None),
        ("command engine twelve four members all accounted for", "Engine 12", "Command"),
        ("Ladder 9 to, uh, to Dispatch.", "Ladder 9", "Dispatch"),
        ("Engine 27's on scene.", "Engine 27", None),
        ("Send Engine 4 to the rear.", None, None),
        ("Ten four, thanks.", None, None),
        ("command from truck to we're on the roof", "Truck 2", "Command"),
        ("engine for to command", "Engine 4", "Command"),
        ("Send an engine for the wires.", None, None),
        ("rescue four four in four out", "Rescue 4", None),
        ("Dispatch from Main Street Command.", "Command", "Dispatch"),
    ],
)
def test_the_speaker_is_told_from_the_unit_called(reader, text, unit, called):
    reading = reader.read(text)
    assert (reading.unit, reading.called) == (unit, called)


def test_a_speaker_known_from_outside_the_words_wins_and_is_normalised(reader):
    assert reader.read("Command, Engine 4, copy.", unit=" e12 ").unit == "Engine 12"
    assert reader.read("Copy.", unit="Marina Patrol").unit == "Marina Patrol"


@pytest.mark.parametrize(
    ("text", "intents"),
    [
        ("We're trapped.", ("distress",)),
        ("We're not trapped.", ()),
        ("Are you trapped?", ()),
        ("If we get trapped we'll use the window.", ()),
        ("The occupant is trapped.", ()),
        ("We have the occupant, but we're trapped.", ("distress",)),
        ("For the drill, we're trapped.", ()),
        ("I fell, I'm somewhere under the bedroom.", ("distress",)),
        ("We fell below minimum staffing.", ()),
        ("I don't think we've got time to eat.", ()),
        ("Hold on, we're going to get you out.", ()),
        ("Engine 2, we're going to pull you out.", ("evacuation",)),
        ("This is not a drill, we're trapped.", ("distress",)),
        ("Maybe.", ()),
        ("May they come in now?", ()),
        ("may they may they may they engine four", ("mayday",)),
        ("No light, Mayday.", ("mayday",)),
        ("Engine 2 is out of the building.", ()),
        ("Copy your Mayday.", ("mayday_traffic",)),
        ("if anybody can hear me mayday", ("mayday",)),
        ("If you get lost, call a Mayday.", ()),
        ("Stop the drill, we have a Mayday.", ("mayday",)),
        ("We do not have a Mayday here.", ()),
        ("Command from Truck 2, we are coming down.", ()),
        ("I lost, uh, I lost my glove.", ()),
        ("made a, made a, made a, engine four", ("mayday",)),
        ("Mayday's over.", ("mayday_resolved",)),
        ("Is the Mayday over?", ("mayday_traffic",)),
        ("PAR of 4, three quarter air.", ("par_report",)),
        ("Engine 2 responding, par 3.", ()),
        ("All members check for crew three in your area.", ("missing_member",)),
        ("We have crew three here with us, they are fine.", ("member_located",)),
        ("Maaayday!", ("mayday",)),
        ("oh no may day", ("mayday",)),
        ("command engine five mayday over", ("mayday",)),
        ("Command to all units, Mayday over.", ("mayday_resolved",)),
        ("We have two Maydays working.", ("mayday_traffic",)),
        ("Get everybody out of the house next door.", ()),
        ("has engine 4 come out", ()),
        ("We may need a 10-66.", ()),
        ("I don't know what I'm going to do.", ()),
        ("I'm not going to be able to do it.", ()),
        ("We may need to deploy the RIT.", ()),
        ("We might have to pull everybody out.", ()),
        ("Engine 4 has 2 of 3.", ("missing_member", "par_report")),
        ("Engine 4 has 3 of 3.", ("par_report",)),
    ],
)
def test_a_statement_is_told_from_what_only_sounds_like_it(reader, text, intents):
    assert reader.read(text).intents == intents


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("Engine 4, PAR of 3, quarter air.", {"count": 3, "air": "quarter air"}),
        ("Mayday, Lieutenant Hall, basement.", {"name": "Hall", "location": "basement"}),
    ],
)
def test_a_word_fills_only_the_field_that_it_was_said_for(reader, text, fields):
    assert reader.read(text).fields == fields


def test_a_whole_report_fills_every_field_in_the_words_heard(reader):
    reading = reader.read(
        "Firefighter Osei, Engine 5211, second floor bedroom, fire attack, ceiling collapsed, "
        "half air, I'm banging on the wall, need a RIC."
    )
    assert reading.unit == "Engine 5211"
    assert reading.fields == {
        "name": "Osei",
        "location": "second floor bedroom",
        "assignment": "fire attack",
        "conditions": "ceiling collapsed",
        "air": "half air",
        "actions": "banging on the wall",
        "needs": "a RIC",
    }


def test_a_place_that_cannot_be_found_is_not_where_the_member_is(reader):
    assert "location" not in reader.read("Mayday, I can't find the stairs.").fields


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("transmit a ten sixty code two", {"signal": "10-60", "code": 2}),
        ("Transmit a third alarm.", {"alarm": 3}),
        ("PAR of three, minus one.", {"count": 3, "missing": 1}),
        ("PAR, myself and four.", {"count": 5}),
        ("PAR of three, I should have five.", {"count": 3, "missing": 2}),
        ("Command to Truck 1, search second floor.", {"assignment": "search second floor"}),
        ("Command to Engine 1, fire attack.", {"assignment": "fire attack"}),
    ],
)
def test_numbers_and_orders_become_fields(reader, text, fields):
    assert reader.read(text).fields.items() >= fields.items()


def test_the_terms_of_a_sum_are_not_fields(reader):
    assert reader.read("PAR, me plus two, I should have four.").fields == {"count": 3, "missing": 1}


@pytest.mark.parametrize(
    "call", ["Mayday, {}", "{} Mayday.", "Truck 2 to Command with a Mayday, {}"]
)
@pytest.mark.parametrize(
    "trouble",
    [
        "my partner is unaccounted for.",
        "has anybody seen my probie?",
        "member's in cardiac arrest.",
        "I can't get my mask back on.",
    ],
)
def test_the_word_beside_trouble_is_a_call_with_or_without_punctuation(reader, call, trouble):
    text = call.format(trouble)
    assert "mayday" in reader.read(text).intents
    assert "mayday" in reader.read(re.sub("[,.?]", "", text).lower()).intents


def test_a_hazard_does_not_hide_the_member_who_is_caught_in_it(reader):
    caught = reader.read("Fire's right behind me, I'm at the window, get me a ladder.")
    assert caught.intents == ("distress", "hazard")
    assert reader.read("Fire's behind us in the wall, we're opening up.").intents == ("hazard",)


def test_a_hail_has_no_message(reader):
    assert "hail" in reader.read("Truck 2 from Command, do you copy?").cues
    assert "hail" not in reader.read("Truck 2 from Command, take the roof.").cues


def test_a_match_carries_the_words_that_caused_it(reader):
    assert Evidence("low_air", "low on air") in reader.explain("Chief, we're low on air up here.")


def test_threads_share_a_reader_whose_vocabulary_stays_small(monkeypatch):
    monkeypatch.setattr(reader_module, "_MAX_VOCABULARY_WORDS", 50)
    reader = Reader()
    with ThreadPoolExecutor(4) as pool:
        texts = [f"Engine {number} to Command, Mayday." for number in range(1, 200)]
        units = [reading.unit for reading in pool.map(reader.read, texts)]
    assert units == [f"Engine {number}" for number in range(1, 200)]
    assert len(reader._nlp.vocab) < 70


@pytest.mark.parametrize("word", ["mayday ", "engine 1 ", "the ", "9", "one ", "we are "])
def test_a_transcript_that_loops_is_still_read(reader, word):
    assert "mayday" in reader.read("Mayday. " + word * 600).intents


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text(st.characters(codec=None)))
def test_no_text_breaks_the_reader_or_hides_a_call(reader, text):
    assert set(reader.read(text).intents) <= set(INTENTS)
    assert "mayday" in reader.read(f"Mayday, Mayday. {text}").intents


@pytest.mark.parametrize(
    ("text", "reported"),
    [
        ("We have an emergency button activation from Engine 4.", True),
        ("Engine 4's emergency button activation was accidental.", False),
        ("We're testing the emergency button on Engine 4.", False),
    ],
)
def test_an_emergency_button_is_heard_only_when_reported_active(reader, text, reported):
    assert ("emergency_button" in reader.read(text).cues) is reported


def test_a_mayday_for_another_company_names_it_and_a_misheard_call_sign_does_not(reader):
    for_another = reader.read("Mayday for Engine 4, they fell through.")
    assert (for_another.unit, for_another.fields["company"]) == (None, "Engine 4")
    assert reader.read("Mayday for Engine 4, we're trapped.").unit == "Engine 4"
    assert "company" not in reader.read("Mayday, Engine 4 is trapped.", unit="Engine 14").fields


@pytest.mark.parametrize(
    "text",
    [
        "We may have to bail out the window.",
        "We might need to jump.",
        "We're probably going to have to bail.",
        "I may have broken through the floor, I might be stuck in here.",
        "We might be out of air.",
        "We seem to be cut off.",
        "I might pass out.",
        "We may need to be pulled out, the wall is on top of us.",
        "I can't get up from in here, I can't see.",
    ],
)
def test_trouble_is_heard_when_it_is_hedged_or_told_in_small_words(reader, text):
    assert "distress" in reader.read(text).intents


@pytest.mark.parametrize(
    "text",
    [
        "We may have to stretch another line.",
        "We might have to bail out the boat.",
        "We may need to jump on that hydrant.",
        "We might have to jump the battery.",
        "I need to jump off the air for a minute.",
        "I can't get it in here.",
        "About a quarter.",
        "We're a quarter of the way down the hall.",
        "I'm not going to let you down. " * 3,
        "I'm not going to be able to do it " * 3,
    ],
)
def test_a_plan_a_fraction_or_a_loop_raises_nothing(reader, text):
    assert reader.read(text).intents == ()


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("We've got him, bringing him up.", "member_located"),
        ("we have her taking her down the ladder", "member_located"),
        ("There's a lot of weight on my legs and I can't shift it.", "distress"),
        ("He's out of air, send more people down here.", "distress"),
        ("The stairs are gone, we need a ladder up here.", "distress"),
        ("I'm trapped. " * 3, "distress"),
    ],
)
def test_everyday_words_do_not_hide_a_rescue(reader, text, intent):
    assert intent in reader.read(text).intents


@pytest.mark.parametrize(
    ("text", "unit", "called"),
    [
        ("Fire Attack to command", "Attack Group", "Command"),
        ("Command from Roof.", "Roof Division", "Command"),
        ("Command, Search, primary is clear.", "Search Group", "Command"),
        ("command vent we have a hole open", "Vent Group", "Command"),
        ("Vent has PAR with two.", "Vent Group", None),
        ("Mayday, Mayday, Search to Command.", "Search Group", "Command"),
        ("Fire attack from Command, go ahead.", "Command", "Attack Group"),
        ("Command to Roof, go ahead.", "Command", "Roof Division"),
        ("Ladder 3 roof to Command.", "Ladder 3", "Command"),
        ("Command to Engine 1, fire attack.", "Command", "Engine 1"),
        ("Command, roof is open.", None, "Command"),
        ("Search from Division 2 down.", None, None),
    ],
)
def test_a_job_is_a_unit_only_where_it_stands_as_a_call_sign(reader, text, unit, called):
    reading = reader.read(text)
    assert (reading.unit, reading.called) == (unit, called)


@pytest.mark.parametrize(
    "text, requested",
    [
        ("Give me a second alarm and two ambulances", True),
        ("I need an ambulance on scene", True),
        ("Command from dispatch, the ambulance is on scene", False),
        ("He is out, and the ambulance is on scene", False),
    ],
)
def test_an_ambulance_that_has_arrived_is_not_a_request_for_one(reader, text, requested):
    assert ("ems_requested" in reader.read(text).cues) is requested
