"""Each word's confidence, what the incident expects, and two models' readings."""

import re

import numpy as np
import pytest

from assistant.events import RATE_HZ, HeardWord, Transcript
from assistant.hearing.installation.conversion import add_change
from assistant.hearing.transcriber import Transcriber, reconcile
from assistant.hearing.whisper.expected import HEAD_START, towards_expected
from assistant.inputs.audio.audio_file import decode_blocks
from assistant.packaged import packaged_file
from tests.support.calls import mayday


@pytest.fixture(scope="module")
def transcriber():
    return Transcriber()


def heard(text, **confidence):
    words = [
        HeardWord(word, n, n + 1, confidence.get("_" + word.strip(",."), 0.95))
        for n, word in enumerate(text.split())
    ]
    return Transcript(text, tuple(words))


def test_each_word_has_its_time_and_confidence(transcriber):
    clip = mayday()
    (transcript,) = transcriber.transcribe([clip])
    assert [word.text for word in transcript.words] == transcript.split()
    (place,) = [word for word in transcript.words if "basement" in word.text]
    (company,) = [word for word in transcript.words if word.text.lower() == "engine"]
    assert place.confidence > 0.5 and company.confidence > 0.5
    (again,) = transcriber.transcribe([clip[round((place.start_s - 0.4) * RATE_HZ) :]])
    assert "basement" in again.lower() and "floor" not in again


@pytest.mark.parametrize("spotted", [False, True])
def test_a_company_that_is_not_on_the_board_is_heard_as_itself(transcriber, spotted):
    board = ["Engine 14", "Engine 40", "Ladder 4"]
    (transcript,) = transcriber.transcribe([mayday()], [board], [spotted])
    assert re.search(r"Engine 4\b", transcript)


@pytest.mark.parametrize("frames", [143, 144])
def test_a_call_with_as_many_steps_as_bands_is_heard(transcriber, frames):
    assert "Mayday" in transcriber.transcribe([mayday()[: frames * 160]], None, [True])[0]


@pytest.mark.parametrize(
    "behind, text", [(HEAD_START - 1, "Engine 19, lost"), (HEAD_START + 1, "Engine 90, lost")]
)
def test_a_doubtful_number_gives_way_to_the_board_only_if_the_audio_allows(behind, text):
    first = heard("Engine 90, lost", _90=0.5)
    chosen = towards_expected(first, 0, ["Engine 19"], lambda other: (heard(other), -behind))
    assert chosen == text
    assert chosen.words[1].confidence < 0.8


def test_a_count_that_ran_into_a_known_call_sign_is_parted_from_it():
    first = heard("Ladder 734, members, PAR.", _734=0.7)
    chosen = towards_expected(first, 0, ["Ladder 73"], lambda other: (heard(other), -1))
    assert chosen == "Ladder 73, 4, members, PAR."


@pytest.mark.parametrize(
    "first", [heard("Engine 90, lost"), heard("Engine 9, lost", _9=0.2), heard("Mayday", _Mayday=0)]
)
def test_a_sure_word_a_known_company_and_the_alarm_are_left_alone(first):
    expected = ["Engine 19", "Engine 9", "Mayfay"]
    assert towards_expected(first, 0, expected, lambda other: (heard(other), 0)) is first


def test_the_surer_reading_stands_and_is_less_sure_for_the_dispute():
    both = reconcile(heard("on the third floor", _third=0.7), heard("on the first floor"))
    assert both == "on the first floor"
    assert 0.5 < both.words[2].confidence < 0.95


def test_two_sure_readings_that_differ_leave_the_word_in_doubt():
    both = reconcile(heard("third floor", _third=0.9), heard("first floor", _first=0.88))
    assert both == "third floor" and both.words[0].confidence < 0.6


def test_a_number_is_the_same_in_digits_and_in_words():
    both = reconcile(heard("Engine 4", _4=0.4), heard("engine four"))
    assert both == "Engine 4" and both.words[1].confidence == 0.95


@pytest.mark.parametrize("second", ["Maybe, Engine 4", "Engine 4", ""])
def test_a_second_listen_never_drops_the_word(second):
    assert reconcile(heard("Mayday, Engine 4", _Mayday=0.1), heard(second)) == "Mayday, Engine 4"


def test_a_tuning_is_added_to_the_stock_weights():
    tensors = {name: np.ones((2, 2), np.float32) for name in ("thin", "whole", "same")}
    up, down = np.array([[1], [2]], np.float16), np.array([[3, 4]], np.float16)
    add_change(tensors, {"thin.up": up, "thin.down": down, "whole": np.eye(2, dtype=np.float16)})
    assert {name: value.tolist() for name, value in tensors.items()} == {
        "thin": [[4, 5], [7, 9]],
        "whole": [[2, 1], [1, 2]],
        "same": [[1, 1], [1, 1]],
    }


@pytest.mark.parametrize("name", ["06-harsh.opus", "36-digital.opus"])
def test_no_mayday_is_made_up_from_garbled_talk(transcriber, name):
    blocks = decode_blocks(packaged_file(f"audio_fixtures/calls/{name}"), name)
    (transcript,) = transcriber.transcribe([np.concatenate(list(blocks))])
    assert all(w.confidence < 0.5 for w in transcript.words if "mayday" in w.text.lower())
