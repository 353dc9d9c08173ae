"""Each department's own prompts, in order and on time, and none of the others'."""

import re

import pytest

from assistant.procedures import profile_names
from tests.support.incident import ANSWER, HOUSE_FIRE, MAYDAY, RESCUE, Radio, hear

SHORT = "05:00 Command from Truck 2, negative PAR, I have one missing."
FOUND = "08:00 Command from Ladder 9, we found him."
OUT = "09:00 Command to all units, the Mayday is resolved."
TEN_66 = "04:00 Command to Dispatch, transmit a 10-66."
OWN_ADVICE = {
    "elgin": "Bank C|RITO|family sector",
    "glastonbury": "All members check for|search and rescue sector",
    "monterey": "VFire26|NUCAN|air horn|passport|Two-Out|elapsed",
    "fdny": "10-66|10-60|Channel 16|FAST|Mixer Off",
}


def cites(radio, at):
    return [p.cite for p in radio.prompts() if p.at == at and p.kind != "question"]


def who_moves(radio):
    move = radio.view.channel_move
    return move.movers, move.stayers


@pytest.mark.parametrize("profile", profile_names())
def test_each_department_gives_its_own_advice_and_no_other(profile):
    radio = hear(
        *HOUSE_FIRE,
        "01:00 Command from Engine 7, negative PAR, I have one missing.",
        MAYDAY,
        ANSWER,
        TEN_66,
        "05:00 Command from Truck 2, the roof has collapsed.",
        "06:00 Command to all units, evacuate the building.",
        FOUND,
        OUT,
        profile=profile,
    ).wait_until("70:00")
    said = " ".join(prompt.text for prompt in radio.prompts())
    said += " ".join(step.script for step in radio.view.steps)
    for department, advice in OWN_ADVICE.items():
        for words in advice.split("|"):
            assert bool(re.search(words, said, re.I)) == (department == profile), words
    assert "{" not in said


@pytest.mark.parametrize("profile", profile_names())
def test_a_routine_fire_raises_no_alert(profile):
    radio = hear(
        *HOUSE_FIRE,
        "04:00 Command from Engine 4, we have water on the fire.",
        "07:00 Command from Engine 7, primary search is all clear.",
        "15:00 Dispatch from Command, the fire is under control.",
        profile=profile,
    )
    assert radio.wait_until("90:00").alerts() == []
    assert radio.prompts("channel_change") == []


def test_elgin_runs_its_checklist_and_keeps_the_rit_with_the_mayday():
    radio = hear(*RESCUE, profile="elgin")
    numbered = [cite[-1] for cite in cites(radio, 180) if cite.startswith("Command response")]
    assert "".join(numbered) == "1223444555"
    assert who_moves(radio) == (["Truck 2", "Engine 7"], ["Engine 4", "Ladder 9"])
    assert all(radio.times(step) == [180] for step in ("doors", "treatment", "media", "family"))
    assert radio.due("collapse-resources") == []


def test_elgin_takes_a_missing_member_as_lost_and_a_hazard_as_no_mayday():
    radio = hear("01:00 Command from Truck 2, the roof is getting spongy.", profile="elgin")
    assert (radio.times("reserved-word"), radio.maydays) == ([60], [])
    assert radio.hear(SHORT).times("deploy-rit") == [300]


def test_elgin_has_dispatch_name_the_owner_of_a_button():
    radio = Radio("elgin").spot("00:00", "emergency_button", unit="Engine 4", radio="7104")
    first, second = radio.prompts()
    assert (first.role, second.role) == ("dispatch", "command")
    assert "Engine 4, radio 7104" in first.text


def test_glastonbury_moves_every_crew_and_runs_a_to_f():
    radio = hear(*RESCUE, profile="glastonbury")
    assert list(dict.fromkeys(cites(radio, 180))) == ["II", *(f"IV.{step}" for step in "ABCDEF")]
    assert who_moves(radio) == (["Truck 2", "Engine 7", "Ladder 9"], ["Engine 4"])


def test_glastonbury_calls_by_crew_then_by_name_then_starts_the_rescue():
    radio = hear(
        *HOUSE_FIRE,
        SHORT,
        *(
            f"05:{second} All members check for Truck 2 in your area and report."
            for second in (10, 15, 20)
        ),
        profile="glastonbury",
        crews={"Truck 2": ["Diaz", "Okafor"]},
    ).wait_until("07:00")
    steps = ("check-for-crew", "check-by-name", "deploy-rit")
    assert [radio.times(step) for step in steps] == [[300], [350], [380]]
    assert "All members check for Diaz, Okafor" in radio.due("check-by-name")[0].text
    assert [alert.at for alert in radio.alerts("missing_member")] == [300, 380]


def test_glastonbury_stops_the_search_on_a_reply():
    radio = hear(SHORT, "05:20 Command from Truck 2, PAR with 4.", profile="glastonbury")
    assert (radio.wait_until("10:00").due("check-by-name"), radio.maydays) == ([], [])


def test_glastonbury_lets_only_command_acknowledge():
    radio = hear(MAYDAY, "03:04 Engine 4 from Truck 2, I copy your Mayday.", profile="glastonbury")
    assert radio.times("others-off-air") == [184]
    assert radio.wait_until("03:15").alerts("unacknowledged")


def test_monterey_runs_a_to_p():
    radio = hear(*RESCUE, profile="monterey")
    letters = [cite[-1] for cite in cites(radio, 180) if cite.startswith("X.B.I.")]
    assert "".join(letters) == "abcdefghijklmnop"
    reminder = radio.prompts("channel_change")[0]
    assert reminder.text.startswith("Consider moving companies not in the rescue to VFire26.")
    assert reminder.cite == "VIII.A.VII"


def test_monterey_watches_the_rescue_crews_air_until_the_member_is_out():
    deploy = "03:20 Ladder 9 from Command, deploy the RIC."
    radio = hear(*RESCUE, deploy, OUT, profile="monterey").wait_until("30:00")
    assert (radio.times("rescue-air"), radio.times("rescue-air-check")) == ([200], [500])


def test_monterey_evacuates_with_three_horn_cycles_and_then_a_par():
    radio = hear("05:00 Command to all units, evacuate the building.", profile="monterey")
    radio.hear("05:15 Command to all units, evacuate the building.").wait_until("07:00")
    steps = ("evacuation-message", "horn-1", "horn-2", "horn-3", "evacuation-par")
    assert [radio.times(step) for step in steps] == [[300], [300], [320], [340], [360]]
    assert [alert.kind for alert in radio.alerts()] == ["evacuation"]


def test_monterey_times_run_from_arrival_and_notices_end_with_control():
    radio = hear(
        "00:00 Dispatch, Engine 1 responding.",
        "04:00 Dispatch, Engine 1 is on scene, establishing command.",
        "37:00 Dispatch from Command, the fire is under control.",
        profile="monterey",
    ).wait_until("50:00")
    assert [at / 60 for at in radio.times("elapsed-time")] == [14, 24, 34]
    assert [at / 60 for at in radio.times("par-timed")] == [24, 44]
    assert "30 minute" in radio.due("elapsed-time")[-1].text
    assert radio.view.next_par_s == 64 * 60


def test_monterey_lets_command_cancel_the_notices():
    cancel = "12:00 Dispatch from Command, cancel the elapsed time notifications."
    radio = hear(HOUSE_FIRE[0], cancel, profile="monterey").wait_until("45:00")
    assert radio.times("elapsed-time") == [600]


@pytest.mark.parametrize(
    ("line", "cite"),
    [
        ("Command from Engine 4, we just had a flashover.", "III.B.I.b"),
        ("Command to all units, we are going defensive.", "III.B.I.c"),
        ("Command from Engine 7, primary search is all clear.", "III.B.I.d"),
        ("Dispatch from Command, the fire is under control.", "III.B.I.e"),
        ("Command from Engine 4, PAR with 3.", "III.A.II"),
        (SHORT[6:], "IV.B.I"),
    ],
)
def test_monterey_asks_for_a_par_with_air_at_each_benchmark(line, cite):
    radio = hear(*HOUSE_FIRE, f"05:00 {line}", profile="monterey")
    (prompt,) = [prompt for prompt in radio.prompts() if prompt.cite == cite]
    assert (prompt.at, "air" in prompt.text) == (300, True)


def test_monterey_builds_from_two_out_to_a_ric():
    radio = hear(HOUSE_FIRE[0], "00:20 Two-out is in place.", HOUSE_FIRE[4], profile="monterey")
    steps = ("passports", "two-out", "iric", "ric")
    assert [radio.times(step) for step in steps] == [[0], [0], [20], [40]]


def test_fdny_leaves_the_signal_to_the_commander_and_moves_only_the_fast_group():
    radio = hear(*RESCUE, profile="fdny").wait_until("10:00")
    assert radio.times("consider-10-66") == [180]
    assert (radio.prompts("resources"), radio.due("consider-10-60")) == ([], [])
    assert who_moves(radio) == (["Ladder 9"], ["Engine 4", "Truck 2", "Engine 7"])
    assert "Engine 4" not in radio.step("first-signal").script


def test_fdny_10_66_brings_its_response_once_and_staging_on_a_second_alarm():
    radio = hear(*RESCUE, TEN_66, "04:10 Dispatch to Command, copy the 10-66.", profile="fdny")
    (response,) = radio.prompts("resources")
    assert "3 Battalion Chief" in response.text
    assert all(radio.times(step) == [240] for step in ("mixer-off", "chiefs", "staging"))


def test_fdny_10_66_after_a_second_alarm_needs_no_staging_chief():
    second = "01:00 Command to Dispatch, transmit a second alarm."
    radio = hear(second, MAYDAY, TEN_66, profile="fdny")
    assert "2 Battalion Chief" in radio.prompts("resources")[0].text
    assert radio.due("staging") == []


def test_fdny_adds_10_60_for_a_collapse_and_a_later_alarm_adds_the_balance():
    radio = hear(
        *RESCUE,
        "03:30 Command from Truck 2, the roof has collapsed.",
        "04:00 Command to Dispatch, transmit a 10-60.",
        "08:00 Command to Dispatch, transmit a second alarm.",
        profile="fdny",
    )
    assert radio.times("consider-10-60") == [210]
    first, second = radio.prompts("resources")
    assert "5 Engine, 3 Ladder" in first.text
    assert second.text.endswith("Still to send: 3 Engine, 2 Ladder, 1 Satellite Unit.")


def test_fdny_identifies_by_roll_call_and_cancels_only_once_the_member_is_out():
    cancel = "10:00 Command to Dispatch, cancel the 10-66."
    radio = hear(*RESCUE, TEN_66, FOUND, OUT, cancel, profile="fdny").wait_until("70:00")
    steps = ("identify", "not-resolved", "cancel-10-66", "return-units", "planning-section")
    assert [radio.times(step) for step in steps] == [[480], [480], [540], [600], []]
    assert (radio.view.signals, radio.maydays[0].is_open) == ([], True)


def test_fdny_plans_for_a_search_that_passes_an_hour():
    radio = hear(*RESCUE, TEN_66, profile="fdny").wait_until("70:00")
    late = [(prompt.at, prompt.cite) for prompt in radio.prompts("checklist") if prompt.at > 240]
    assert late == [(180 + 3600, f"6.2.{number}") for number in (1, 2, 3)]


def test_elgin_questions_a_mayday_that_tells_only_of_a_hazard():
    wires = "03:00 Mayday, mayday, mayday. Engine 4, we have power lines down on the Charlie side."
    radio = hear(wires, profile="elgin")
    assert (radio.times("mayday-for-hazard"), radio.alerts()[0].level) == ([180], "alarm")
    assert hear(MAYDAY, profile="elgin").due("mayday-for-hazard") == []


def test_elgin_asks_where_a_missing_member_was_last_seen():
    assert "last seen" in hear(SHORT, profile="elgin").prompts("question")[0].text


@pytest.mark.parametrize(
    "line",
    [
        "Command from Dispatch, do you want to cancel the elapsed time notifications?",
        "Dispatch from Command, don't cancel the elapsed time notifications.",
    ],
)
def test_monterey_keeps_the_notices_until_they_are_really_cancelled(line):
    radio = hear(HOUSE_FIRE[0], f"12:00 {line}", profile="monterey").wait_until("25:00")
    assert radio.times("elapsed-time") == [600, 1200]


def test_fdny_points_out_a_first_signal_that_names_the_member():
    named = "04:00 Command to Dispatch, transmit a 10-66 for a member of Engine 4."
    assert hear(*RESCUE, named, profile="fdny").times("named-on-air") == [240]
    assert hear(*RESCUE, TEN_66, profile="fdny").due("named-on-air") == []


def test_fdny_gives_the_balance_of_an_alarm_that_the_10_66_brought_and_invents_no_later_one():
    radio = hear(
        *RESCUE,
        TEN_66,
        "05:00 Command to Dispatch, transmit a 10-60 code 1.",
        "06:00 Command to Dispatch, transmit a second alarm.",
        "09:00 Command to Dispatch, transmit a third alarm.",
        profile="fdny",
    )
    _, code_1, second, third = (prompt.text for prompt in radio.prompts("resources"))
    assert "fifth due Battalion Chief" in code_1
    assert "Still to send: 3 Engine, 2 Ladder" in second
    assert "no total" in third


def test_glastonbury_calls_for_each_missing_crew():
    other = "05:10 Command from Engine 7, negative PAR, I have one missing."
    radio = hear(SHORT, other, profile="glastonbury").wait_until("05:50")
    first, second = radio.due("check-for-crew")
    assert ("Truck 2" in first.text, "Engine 7" in second.text) == (True, True)
    assert radio.times("check-by-name") == [330, 340]


def test_glastonbury_stops_the_search_when_the_member_replies():
    radio = hear(
        "00:10 All members check for Firefighter Okafor in your area and report.",
        "00:25 Command from Firefighter Okafor, I'm okay.",
        profile="glastonbury",
    )
    assert (radio.wait_until("05:00").due("check-by-name"), radio.maydays) == ([], [])


def test_monterey_asks_for_passports_when_command_is_first_heard_at_work():
    assert hear(HOUSE_FIRE[1], profile="monterey").times("passports") == [10]
