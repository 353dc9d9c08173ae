import pytest

from assistant.errors import FiregroundError
from assistant.procedures import load_profile
from assistant.procedures.responses import response_to

ROWS = (
    "Engine",
    "Ladder",
    "Battalion Chief",
    "Deputy Chief",
    "Rescue",
    "HM Tech Engine",
    "HM Decon Support",
    "Satellite Unit",
)


def totals(signal, code=None, alarm=None):
    return response_to(load_profile("fdny"), signal, code, alarm).totals


@pytest.mark.parametrize(
    ("code", "alarm", "counts"),
    [
        (None, None, [5, 3, 6, 1, 1, 0, 0, 0]),
        (1, None, [5, 3, 8, 1, 2, 1, 0, 0]),
        (None, 2, [8, 5, 6, 1, 1, 0, 0, 1]),
        (1, 2, [8, 5, 8, 1, 2, 1, 0, 1]),
        (2, None, [10, 6, 10, 2, 2, 2, 1, 1]),
        (2, 2, [10, 6, 10, 2, 2, 2, 1, 1]),
        (2, 3, [12, 7, 10, 2, 2, 2, 1, 1]),
    ],
)
def test_10_60_follows_the_matrix(code, alarm, counts):
    response = totals("10-60", code, alarm)
    assert [response.get(row, 0) for row in ROWS] == counts
    assert response["BLS Ambulance"] == 2


def test_10_66_has_a_third_chief_only_on_a_second_alarm():
    chiefs = [totals("1066", alarm=alarm)["Battalion Chief"] for alarm in (None, 2, 3)]
    assert chiefs == [2, 3, 2]


@pytest.mark.parametrize(
    "asked",
    [
        ("10-60", 3, None),
        ("10-60", None, 3),
        ("10-60", 1, 3),
        ("10-60", 2, 4),
        ("10-60", None, 0),
        ("10-66", 1, None),
        ("10-66", None, 1),
        ("10-75", None, None),
    ],
)
def test_what_the_order_does_not_define_is_refused(asked):
    with pytest.raises(FiregroundError, match=asked[0]):
        totals(*asked)
