import pytest

from assistant.events import Fact, HeardWord
from tests.support.incident import ANSWER, HOUSE_FIRE, MAYDAY, Radio, hear

PAR = "05:00 Command to all units, give me a PAR."
ANSWERS = (
    "05:05 Command from Engine 4, PAR with 3, half a tank.",
    "05:10 Command from Truck 2, PAR with 4.",
    "05:15 Command from Engine 7, PAR with 3.",
    "05:20 Command from Ladder 9, PAR with 4.",
)
HAILS = [f"05:{second} Engine 7 from Command." for second in (10, 20, 30, 40)]


def test_the_board_fills_itself():
    engine = hear(*HOUSE_FIRE, PAR, *ANSWERS, crews={"Engine 4": ["Diaz"]}).company("Engine 4")
    assert "attack" in engine.assignment
    assert "second floor" in engine.sent_to
    assert "half" in engine.air
    assert (engine.count, engine.last_heard_s, engine.members) == (3, 305, ["Diaz"])


def test_a_full_par_raises_nothing():
    radio = hear(*HOUSE_FIRE, PAR, *ANSWERS).wait_until("15:00")
    assert radio.alerts() == []
    assert radio.view.roll_calls[0].completed_s == 320


def test_an_overdue_par_names_only_those_who_have_not_answered():
    radio = hear(*HOUSE_FIRE, PAR, *ANSWERS[:2]).wait_until("07:00")
    (alert,) = radio.alerts()
    assert (alert.kind, alert.at) == ("par_overdue", 360)
    assert alert.text == "No PAR yet from Engine 7, Ladder 9."

    radio.hear("07:10 Command from Engine 7, PAR with 3.").tap("mark_company", "Ladder 9", par=True)
    (roll,) = radio.view.roll_calls
    assert (radio.view.alerts, roll.overdue, roll.waiting) == ([], ["Engine 7", "Ladder 9"], [])


def test_a_par_of_one_company_waits_for_no_other():
    radio = hear(*HOUSE_FIRE, "05:00 Engine 4 from Command, give me a PAR.", ANSWERS[0])
    assert radio.wait_until("10:00").alerts() == []


def test_a_company_that_has_left_is_not_waited_for():
    leaving = "04:00 Dispatch from Ladder 9, we are back in service."
    assert hear(*HOUSE_FIRE, leaving, PAR, *ANSWERS[:3]).wait_until("10:00").alerts() == []


def test_a_par_during_a_rescue_waits_for_neither_the_member_nor_the_rescuers():
    deploy = "03:20 Ladder 9 from Command, deploy the RIT."
    radio = hear(*HOUSE_FIRE, MAYDAY, ANSWER, deploy, PAR)
    assert radio.view.roll_calls[0].waiting == ["Truck 2", "Engine 7"]


def test_a_short_company_is_a_missing_member():
    radio = hear(*HOUSE_FIRE, PAR, "05:10 Command from Truck 2, negative PAR, I have one missing.")
    (alert,) = radio.alerts()
    assert (alert.kind, alert.level, alert.unit) == ("missing_member", "alarm", "Truck 2")
    assert radio.company("Truck 2").par == "short"


def test_a_count_that_falls_is_a_caution():
    radio = hear(*HOUSE_FIRE, PAR, *ANSWERS, "12:00 Command from Truck 2, PAR with 3.")
    assert [(a.kind, a.level, a.unit) for a in radio.alerts()] == [
        ("missing_member", "caution", "Truck 2")
    ]


def test_three_calls_with_no_answer_raise_one_caution_until_the_unit_speaks():
    radio = hear(*HAILS)
    assert [(a.kind, a.level, a.at) for a in radio.alerts()] == [("missing_member", "caution", 330)]
    assert radio.hear("06:00 Command from Engine 7, go ahead.").view.alerts == []


def test_an_answer_starts_the_count_again():
    assert hear(*HAILS[:2], "05:25 Command from Engine 7, go ahead.", *HAILS[2:]).alerts() == []


def test_a_shortened_number_is_the_company_on_the_board():
    radio = Radio().hear("00:00 On scene.", unit="3688").hear("00:30 Copy.", unit="88")
    assert [company.unit for company in radio.view.board] == ["3688"]
    assert radio.log[-1][0].unit == "3688"


def test_dispatch_traffic_raises_nothing():
    radio = Radio(typed=False)
    for minute in range(0, 60, 5):
        radio.hear(f"{minute}:00 4417 to dispatch, on scene.")
        radio.hear(*(f"{minute}:{second} 4417 from dispatch." for second in (10, 20, 30)))
        radio.hear(*(f"{minute}:{second} 2210, do you copy?" for second in (35, 40, 45)))
        radio.hear(f"{minute}:50 Wires are down.", intents=("hazard",))
    assert radio.hear("61:00 All units, roll call.").wait_until("70:00").alerts() == []


@pytest.mark.parametrize(("clock", "place"), [("02:00", "driveway"), ("20:00", None)])
def test_the_board_takes_a_place_from_the_first_sign_of_a_fire_until_it_is_stale(clock, place):
    radio = Radio(typed=False).hear(
        "00:00 Battalion 1 on scene, establishing Oak Street Command.",
        f"{clock} Engine 4 is in the driveway.",
    )
    assert radio.company("Engine 4").location == place


@pytest.mark.parametrize(("confidence", "level"), [(0.95, "alarm"), (0.5, "caution")])
def test_a_fire_where_nobody_says_command_is_a_fireground_if_it_is_heard_clearly(confidence, level):
    radio = Radio(typed=False)
    for unit, line in (
        ("712", "01:00 712 is going in the front door with 3."),
        ("700", "01:30 745, you're my RIT."),
        ("745", "01:40 745, we'll be RIT."),
    ):
        words = tuple(HeardWord(word, 0, 1, confidence) for word in line.split()[1:])
        radio.hear(line, unit=unit, words=words)
    radio.hear("04:00 The ceiling came down on us, we're trapped.", unit="712")
    assert [(alert.kind, alert.level) for alert in radio.alerts()] == [("distress", level)]


@pytest.mark.parametrize("doubtful, alerts", [(True, []), (False, ["par_overdue"])])
def test_a_doubtful_call_sign_is_no_sign_that_command_is_speaking(doubtful, alerts):
    sign = Fact(field="unit", value="20", subject="speaker", unit="Command", doubtful=doubtful)
    radio = Radio(typed=False).hear("00:10 20, Engine 4, PAR.", unit="Command", facts=(sign,))
    assert [alert.kind for alert in radio.wait_until("05:00").alerts()] == alerts


def test_a_warning_on_the_fireground_is_one_caution():
    radio = Radio(typed=False).hear(
        "00:00 Command from Truck 2, the roof is getting spongy.",
        "00:08 Command to all units, the roof is getting spongy.",
    )
    assert [(alert.kind, alert.level) for alert in radio.alerts()] == [("hazard", "caution")]


def test_a_held_emergency_button_is_one_alarm_for_each_radio():
    radio = Radio()
    for clock, radio_id in (("00:00", "71"), ("00:05", "71"), ("00:09", "72")):
        radio.spot(clock, "emergency_button", radio=radio_id)
    assert [(alert.radio, alert.level) for alert in radio.view.alerts] == [
        ("72", "alarm"),
        ("71", "alarm"),
    ]


def test_a_mayday_declared_for_a_missing_member_keeps_their_name_and_place():
    report = "05:00 Command from Engine 4, Firefighter Diaz is missing, last seen in the attic."
    radio = hear(*HOUSE_FIRE, report)
    assert radio.maydays == []
    radio.tap("declare_mayday", radio.alerts()[0].ref)
    card = radio.maydays[0].card
    assert "Diaz" in card["name"].value
    assert "attic" in card["location"].value
