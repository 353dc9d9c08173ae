from dataclasses import replace

import pytest

from assistant.events import Transmission
from assistant.procedures import load_profile, profile_names
from assistant.review.findings import findings_of
from assistant.review.review import review_of
from tests.review.scripts import HOUSE_FIRE, evidence_of, in_order, reviewed, tap


@pytest.fixture(scope="module")
def fire():
    return findings_of(reviewed(*HOUSE_FIRE))


def test_each_milestone_is_timed_from_the_call_and_tied_to_its_transmission(fire):
    assert {m.name: (m.after_s, m.transmission) for m in fire.maydays[0].milestones} == {
        "acknowledge": (20, "01:20"),
        "deploy": (45, "01:45"),
        "change_channel": (60, "02:00"),
        "call_par": (70, "02:10"),
        "complete_par": (None, None),
        "locate": (180, "04:00"),
        "remove": (240, "05:00"),
    }


def test_what_led_to_the_mayday_and_what_got_in_its_way(fire):
    (mayday,) = fire.maydays
    assert mayday.warnings == ["00:40"]
    assert mayday.repeats == ["01:15"]
    assert mayday.other_traffic == ["01:08"]
    assert {"air", "needs"} <= set(mayday.never_given)
    assert mayday.given["location"].transmission == "01:30"


def test_a_company_that_never_answers_missed_the_par(fire):
    (par,) = fire.roll_calls
    assert "Truck 7" in par.missed
    assert "Engine 2" not in par.missed
    assert par.took_s is None


def test_a_late_answer_completes_the_par_and_is_marked_late():
    late = ("02:25 RIT to Command, we have PAR with 2", "03:40 Truck 7 to Command, PAR with 4")
    findings = findings_of(reviewed(*in_order(*HOUSE_FIRE, *late)))
    (par,) = findings.roll_calls
    assert (par.missed, par.late, par.took_s) == ([], ["Truck 7"], 90)
    assert findings.maydays[0].milestone("complete_par").after_s == 160


def test_a_step_is_confirmed_only_by_a_person():
    due = next(s for s in reviewed(*HOUSE_FIRE).view.steps if s.step == "keep-fighting")
    steps = findings_of(reviewed(*in_order(*HOUSE_FIRE, tap(100, "tick", due.ref)))).steps
    standing = {step.step: step.standing for step in steps}
    assert standing["keep-fighting"] == "confirmed"
    assert standing["deploy-rit"] == "heard"
    assert standing["more-help"] == "not heard"


@pytest.mark.parametrize("name", profile_names())
def test_the_same_traffic_is_judged_by_every_step_of_another_profile(name):
    profile = load_profile(name)
    findings = findings_of(review_of(evidence_of(*HOUSE_FIRE), profile))
    assert {step.step for step in findings.steps} == {step.id for step in profile.steps}
    assert not any("{" in step.text for step in findings.steps)
    assert findings.maydays[0].milestone("acknowledge").after_s == 20


def test_overlapping_calls_do_not_make_a_channel_more_than_busy():
    def call(start, end):
        place = {"source": "a", "channel": "Tac 1", "text": "copy"}
        return Transmission(ref=f"{start}", start=start, end=end, clock_s=start, **place)

    (load,) = findings_of(reviewed(call(0, 20), call(10, 30), call(190, 200))).channels
    assert (load.busy_s, load.share, load.busiest_minute_share) == (40, 0.2, 0.5)
    assert load.bin_shares[:4] == [1, 1, 1, 0]


def test_the_board_is_known_as_it_stood_at_each_moment():
    history = reviewed(*HOUSE_FIRE).standings.panels["board"]["Truck 7"]
    statuses = {}
    for at_s, cells in history:
        statuses.setdefault(cells[2], at_s)
    assert statuses == {"": 25, "PAR awaited": 130, "PAR overdue": 190}


def test_a_long_incident_keeps_the_pars_that_the_live_screen_forgets():
    calls = [f"{2 * n + 1:02}:00 Command to all units, give me a PAR" for n in range(49)]
    later = [tap(6000 + 200 * n, "start_par") for n in range(11)]
    assert len(findings_of(reviewed(*HOUSE_FIRE[:3], *calls, *later)).roll_calls) == 60


def score(*taps):
    evidence = evidence_of(*in_order(*HOUSE_FIRE, *taps))
    return findings_of(review_of(replace(evidence, mode="drill"))).score


def test_a_trainee_who_taps_nothing_gets_no_credit_for_the_recorded_commander():
    assert score().percent == 0


def test_a_trainee_who_does_everything_in_time_scores_100():
    view = reviewed(*HOUSE_FIRE).view
    ref = view.maydays[0].ref
    ticks = [tap(step.due_s + 1, "tick", step.ref) for step in view.steps if step.rescue]
    assert score(*ticks, tap(245, "locate", ref), tap(305, "resolve", ref)).percent == 100


def test_a_late_tap_earns_half_and_resolving_before_the_member_is_out_earns_nothing():
    ref = reviewed(*HOUSE_FIRE).view.maydays[0].ref
    taps = score(tap(75, "acknowledge", ref), tap(305, "resolve", ref)).taps
    assert (taps[0].verdict, taps[0].points, taps[-1].verdict) == ("late", 15, "in time")
    early = score(tap(245, "resolve", ref)).taps[-1]
    assert (early.verdict, early.points) == ("too early", 0)


def test_dismissing_a_plain_call_does_not_escape_the_score():
    ref = reviewed(*HOUSE_FIRE).view.maydays[0].ref
    assert score(tap(62, "dismiss", ref)).taps[0].mayday == 1
