"""Sound and words together, as the incident hears them."""

from dataclasses import replace

import pytest

from assistant.events import Alert, Sighting, Source
from assistant.incident import Incident
from assistant.pipeline import open_pipeline
from assistant.procedures import load_profile

SOURCE = Source(ref="tac", name="tac.wav", channel="Tac 1")
OPENING = {"sure": True, "opening": True}
MID_SENTENCE = {"sure": True, "opening": False}
REPEATED = {"sure": True, "repeats": 2}
LIKELY = {"sure": False, "opening": True, "likely": True}
DOUBTFUL = {"sure": False, "opening": True}


@pytest.fixture(scope="module")
def pipeline():
    with open_pipeline() as opened:
        yield opened


@pytest.fixture
def incident():
    return Incident(load_profile("generic"))


@pytest.fixture
def call(pipeline, incident):
    def levels_raised(at, spotted, text):
        ref, events = f"tac-{at}", []
        if spotted:
            where = {"source": SOURCE.name, "channel": SOURCE.channel, "at": at, "clock_s": at}
            seen = Sighting(kind="mayday", transmission=ref, heard_by="spotter", **where, **spotted)
            events += incident.apply(seen, at)
        events += incident.apply(replace(pipeline.typed(SOURCE, text, at, ref), typed=False), at)
        return [e.level for e in events if isinstance(e, Alert) and e.kind == "mayday"]

    return levels_raised


@pytest.mark.parametrize(
    "spotted, text, levels",
    [
        (OPENING, "Mayday, Engine 4 is trapped", ["alarm"]),
        (OPENING, "Navy squad five cut", ["alarm"]),
        (REPEATED, "", ["alarm"]),
        (MID_SENTENCE, "Command, Engine 4, matey", ["caution", "alarm"]),
        (OPENING, "Payday is Friday", ["alarm"]),
        (LIKELY, "Payday is Friday", ["caution"]),
        (LIKELY, "Navy squad five cut", ["caution", "alarm"]),
        (LIKELY, "", ["caution", "alarm"]),
        (LIKELY, "Maybe we are trapped in the basement", ["caution", "alarm"]),
        (DOUBTFUL, "Mayday, Engine 4", ["caution", "alarm"]),
        (DOUBTFUL, "Made a, I'm trapped and out of air", ["caution", "alarm"]),
        (DOUBTFUL, "Medic 8 is responding", ["caution"]),
        (MID_SENTENCE, "Reminder, the Mayday drill is on Thursday", ["caution"]),
        (None, "Mayday, mayday, mayday, Engine 4", ["alarm"]),
        (None, "Mayday.", ["caution"]),
    ],
)
def test_one_call_gives_one_alert_that_may_rise(call, incident, spotted, text, levels):
    assert call(10, spotted, text) == levels
    assert len(incident.maydays) == levels.count("alarm")


def test_talk_about_an_open_mayday_opens_no_second_one_but_another_units_does(call, incident):
    call(10, REPEATED, "Mayday, mayday, mayday. Engine 4 is trapped.")
    assert call(15, MID_SENTENCE, "Engine 4 from Command, I copy your Mayday.") == []
    assert call(20, MID_SENTENCE, "All units clear the air for the made a") == []
    assert call(40, REPEATED, "Mayday, mayday. Truck 2 to Command, we are lost.") == ["alarm"]
    assert [mayday.unit for mayday in incident.maydays] == ["Engine 4", "Truck 2"]


def test_a_second_units_garbled_double_call_is_not_taken_for_talk(call):
    call(10, REPEATED, "Mayday, mayday, mayday. Engine 4 is trapped.")
    twice = {"sure": False, "likely": True, "repeats": 2}
    assert call(60, twice, "Command from Truck 2, navy navy") == ["caution", "alarm"]
