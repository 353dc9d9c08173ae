import pytest

from tests.support.incident import HOUSE_FIRE, MAYDAY, hear

COPY = "Engine 4 from Command, I copy, you fell into the basement. RIT is on the way."


@pytest.mark.parametrize("recorder, is_answered", [(1, True), (0, False)])
def test_a_replayed_answer_before_its_mayday_counts_only_from_another_clock(recorder, is_answered):
    radio = hear(*HOUSE_FIRE).hear(f"01:50 {COPY}", recorder=recorder).hear(MAYDAY)
    assert (radio.wait_until("04:00").alerts("unacknowledged") == []) == is_answered


def test_an_answer_that_arrives_after_the_only_mayday_counts_though_stamped_minutes_before():
    radio = hear("08:00 Mayday, mayday, mayday. Engine 4, fell into the basement.")
    radio.hear(f"03:05 {COPY}", arrives="08:05")
    assert radio.wait_until("09:00").alerts("unacknowledged") == []


@pytest.mark.parametrize("recorder, standing", [(1, "answered"), (0, "overdue")])
def test_a_replayed_par_before_its_request_counts_only_from_another_clock(recorder, standing):
    radio = hear(*HOUSE_FIRE)
    radio.hear("02:00 Command from Engine 4, we have a PAR of three.", recorder=recorder)
    radio.hear("03:00 Command to all units, give me a PAR.").wait_until("05:00")
    assert radio.company("Engine 4").par == standing
