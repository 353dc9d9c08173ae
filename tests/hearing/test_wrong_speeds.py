import numpy as np
import pytest
import soxr

from assistant.events import RATE_HZ, Clip, Source
from assistant.hearing.listener import Listener
from assistant.hearing.wrong_speeds import Verdict, WrongSpeeds
from tests.support import calls
from tests.support.hearing import silence, static, tone


@pytest.fixture
def judge(spotter):
    speeds = WrongSpeeds(lambda source: Listener(source, spotter))
    source = Source(ref="call", name="call.wav", channel="Tac 1")
    return lambda samples: speeds.judge(
        Clip(ref="call-0", source=source, start_s=0, end_s=5, samples=samples)
    )


@pytest.mark.parametrize("speed, cause", [(2, "too fast"), (0.4, "too slowly")])
def test_routine_traffic_at_the_wrong_rate_is_one_fault_until_it_is_right(judge, speed, cause):
    lines = [calls.spoken("routine", line) for line in range(5)]
    wrong = [judge(soxr.resample(line, RATE_HZ * speed, RATE_HZ)) for line in lines]
    [fault] = [verdict.fault for verdict in wrong if verdict != Verdict()]
    assert cause in fault
    assert [judge(line) for line in lines[:3]] == [Verdict(), Verdict(), Verdict(right_again=True)]


def test_tones_static_and_silence_are_not_speech_at_another_speed(judge):
    beeps = [np.append(tone(hz, 0.6), silence(0.4)) for hz in (150, 3200)]
    for sound in (*beeps, static(1), silence(1)):
        assert [judge(sound) for _ in range(3)] == [Verdict()] * 3


def test_a_few_deep_voices_among_usual_ones_are_no_fault(judge):
    lines = [calls.spoken("routine", line) for line in range(5)]
    deep = [soxr.resample(line, RATE_HZ * 0.45, RATE_HZ) for line in lines[:4]]
    assert [judge(line) for line in (*lines[:2], *deep, lines[4], *deep)] == [Verdict()] * 11


def test_a_rate_that_goes_wrong_on_a_good_channel_is_a_fault(judge):
    lines = [calls.spoken("routine", line) for line in range(5)]
    slow = [soxr.resample(line, RATE_HZ * 0.45, RATE_HZ) for line in lines]
    [fault] = filter(None, (judge(line).fault for line in (*lines, *slow, *slow)))
    assert "too slowly" in fault
