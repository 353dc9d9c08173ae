import re
from dataclasses import replace

import pytest

from assistant.errors import FiregroundError
from assistant.events import Sighting, Transmission
from assistant.review.corrections import correction, missed_mayday, undoing
from assistant.review.findings import findings_of
from assistant.review.review import review_of
from tests.review.scripts import HOUSE_FIRE, exported, reader, reviewed


def amended(review, action, now_s=0.0):
    return review_of(replace(review.evidence, log=[*review.evidence.log, (action, now_s)]))


def corrected(review, ref, **change):
    return amended(review, correction(review.line(ref).said, reader(), "Training", **change))


def heard(text):
    place = {"source": "a.wav", "channel": "Tac 1"}
    return Transmission(ref="call", start=5, end=8, clock_s=5, text=text, **place)


SPOTTED = Sighting(
    kind="mayday",
    transmission="call",
    source="a.wav",
    channel="Tac 1",
    at=6,
    clock_s=6,
    heard_by="spotter",
    repeats=3,
)


def test_a_mended_word_changes_the_findings_and_the_original_stays():
    words = "Command from Engine 4, this is Firefighter Okafor, I am in the attic"
    review = corrected(reviewed(*HOUSE_FIRE), "01:30", text=words)
    assert findings_of(review).maydays[0].given["location"].value == "attic"
    assert "basement" in review.line("01:30").original.text


def test_a_mended_speaker_answers_the_par():
    review = corrected(reviewed(*HOUSE_FIRE), "02:20", unit="truck seven")
    assert list(findings_of(review).roll_calls[0].answers) == ["Truck 7"]


def test_a_garbled_line_marked_as_a_mayday_becomes_one_until_that_is_undone():
    review = reviewed(heard("maybe they can hear me"), "00:20 Command copies your Mayday")
    review = corrected(review, "call", intents=["mayday"])
    (mayday,) = findings_of(review).maydays
    assert (mayday.called_s, mayday.milestone("acknowledge").after_s) == (5, 15)
    review = amended(review, undoing(review, "Training", review.corrections[0].ref))
    assert (review.corrections, review.line("call").original) == ([], None)
    assert all(mayday.transmission != "call" for mayday in findings_of(review).maydays)


def test_a_person_can_overrule_the_spotter_but_mending_a_word_does_not():
    review = reviewed(SPOTTED, heard("payday"))
    assert len(findings_of(corrected(review, "call", text="pay day")).maydays) == 1
    assert findings_of(corrected(review, "call", intents=[])).maydays == []


def test_a_mayday_that_left_no_transmission_is_added_at_its_own_time():
    review = reviewed(*HOUSE_FIRE[:4], "01:45 Command to RIT, deploy to the basement")
    added = missed_mayday(review, reader(), "Training", 60, "engine 4", None)
    (mayday,) = findings_of(amended(review, added, added.clock_s)).maydays
    assert (mayday.unit, mayday.called_s) == ("Engine 4", 60)
    assert mayday.milestone("deploy").after_s == 45


def test_a_correction_that_makes_no_sense_is_refused_with_its_cause():
    review = reviewed(*HOUSE_FIRE)
    with pytest.raises(FiregroundError, match="no intent"):
        corrected(review, "01:30", intents=["maydya"])
    with pytest.raises(FiregroundError, match="changes nothing"):
        corrected(review, "01:30")
    with pytest.raises(FiregroundError, match="outside the review"):
        missed_mayday(review, reader(), "Training", 9999, None, None)


def test_mending_a_word_keeps_the_speaker_and_intents_that_a_person_gave():
    review = reviewed(*HOUSE_FIRE)
    review = corrected(review, "00:40", unit="Engine 9", intents=["mayday"])
    review = corrected(review, "00:40", text="Command from Engine 4, the floor is very spongy")
    said = review.line("00:40").said
    assert (said.unit, said.intents) == ("Engine 9", ("mayday",))


def test_the_report_says_what_each_correction_changed():
    review = corrected(reviewed(*HOUSE_FIRE), "01:08", text="Engine 2 to Truck 7, bring a hook")
    review = corrected(review, "01:08", unit="Engine 9")
    review = corrected(review, "01:08", intents=["hazard"])
    added = missed_mayday(review, reader(), "Training", 301, "truck 7", None)
    later = amended(review, added, added.clock_s)
    listed = exported(later, "html").partition("<h2>Corrections")[2]
    rows = [" ".join(re.sub("<.*?>", "", row).split()) for row in listed.split("<tr>")[1:5]]
    assert rows[:3] == [
        "1:08 Words: Engine 2 to Truck 7, bring a hook by Training",
        "1:08 Speaker: Engine 9 by Training",
        "1:08 Intents: hazard by Training",
    ]
    assert rows[3].startswith("5:01 Missed Mayday added: Truck 7 on Tac 1 by Training")
    assert later.duration_s == review.duration_s
