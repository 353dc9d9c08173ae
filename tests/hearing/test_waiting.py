from assistant.events import Clip, Source
from assistant.hearing.waiting import Call, Priority, WaitingCalls
from tests.support.hearing import silence

TAC_1 = Source(ref="tac1", name="tac1.wav", channel="Tac 1")


def batches_of(*calls):
    waiting, batches = WaitingCalls(), []
    for number, (priority, length_s) in enumerate(calls):
        clip = Clip(ref="", source=TAC_1, start_s=0, end_s=length_s, samples=silence(length_s))
        waiting.add(Call(priority, number, clip))
    while waiting.first():
        batches.append([call.number for call in waiting.take_batch(1)])
    return batches


def test_calls_of_a_like_length_go_together_and_the_oldest_always_leads():
    calls = [(Priority.ARCHIVE, length_s) for length_s in (2, 13, 3, 9, 12, 1)]
    assert batches_of(*calls) == [[0, 2, 5], [1, 4], [3]]


def test_a_mayday_goes_alone_and_a_live_call_waits_for_no_archive():
    priorities = [Priority.ARCHIVE, Priority.LIVE, Priority.MAYDAY, Priority.MAYDAY, Priority.LIVE]
    assert batches_of(*((priority, 2) for priority in priorities)) == [[2], [3], [1, 4], [0]]
