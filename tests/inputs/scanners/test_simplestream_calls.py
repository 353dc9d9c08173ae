import json
import struct

import numpy as np
import pytest

from assistant.inputs.channels.directory import ChannelNames
from assistant.inputs.names import Names
from assistant.inputs.scanners.simplestream_calls import Calls
from assistant.inputs.scanners.simplestream_packets import ConnectionReader, Packet
from tests.support import calls
from tests.support.inputs import Heard, pcm, pitch_hz

TAC = {"talkgroup": 12, "short_name": "hill", "freq": 851_000_000, "audio_sample_rate": 8000}


class Recorder(Heard):
    """Sends packets on a clock that the test moves."""

    def __init__(self, rate_hz=None):
        super().__init__()
        self.calls = Calls(self, Names(), "Scanner", rate_hz)
        self.now_s, self.tunings = 0.0, []

    def tuned(self, line, names):
        self.tunings.append((line, names))

    def event(self, event, **notes):
        self.calls.take(Packet(b"", TAC | notes | {"event": event}), self.now_s)

    def send(self, audio, *copies, bytes_a_second=16_000):
        for at in range(0, len(audio), size := bytes_a_second // 10):
            for notes in copies or [{}]:
                self.calls.take(Packet(audio[at : at + size], TAC | notes), self.now_s)
            self.wait(0.1)

    def wait(self, seconds=2):
        self.now_s += seconds
        self.calls.release_quiet(self.now_s)


def test_two_sites_are_heard_apart_but_on_one_channel():
    recorder, river = Recorder(), {"short_name": "river", "freq": 852_000_000}
    recorder.event("call_start", talkgroup_tag="Tac 1")
    recorder.event("call_start", talkgroup_tag="Tac 1", **river)
    recorder.send(pcm(), {}, river)
    recorder.wait()
    assert [names.own for _, names in recorder.tunings] == ["Tac 1", "Tac 1"]
    assert [recorder.seconds(line) for line, _ in recorder.tunings] == [1, 1]


def test_a_patched_call_is_its_own_talkgroups_whichever_copy_comes_first():
    recorder, patch = Recorder(), {"patched_talkgroups": [11, 12]}
    recorder.event("call_start", talkgroup_tag="Tac 1", **patch)
    recorder.send(pcm(), patch | {"talkgroup": 11}, patch)
    recorder.wait()
    assert recorder.tunings == [("Tac 1", ChannelNames("Tac 1", ("11",)))]
    assert recorder.seconds("Tac 1") == 1


def test_a_talkgroup_met_in_mid_call_takes_its_tag_from_the_next():
    recorder = Recorder()
    recorder.send(pcm())
    recorder.event("call_start", talkgroup_tag="Tac 1")
    recorder.send(pcm())
    assert recorder.tunings[-1] == ("Tac 1", ChannelNames("Tac 1", former=("12",)))


def test_a_late_call_end_does_not_cut_the_next_calls_first_word():
    recorder = Recorder()
    recorder.send(pcm(seconds=0.2))
    recorder.event("call_end")
    recorder.send(pcm())
    assert recorder.releases == []
    recorder.event("call_end")
    recorder.wait(0.5)
    assert recorder.releases == ["12"]


def test_an_unknown_radio_does_not_take_the_last_calls_name():
    recorder = Recorder()
    for radio in 4401, -1:
        recorder.send(pcm(), {"src": radio})
        recorder.wait()
    assert [radio for _, radio, *_ in recorder.speakers] == ["4401", ""]


@pytest.mark.parametrize("true_hz", [8000, 16_000])
def test_where_packets_and_the_setting_disagree_the_pace_decides(true_hz):
    recorder = Recorder(rate_hz=16_000)
    recorder.send(pcm(700, 4, true_hz), bytes_a_second=2 * true_hz)
    recorder.wait()
    assert (pitch_hz(recorder.samples("12")), recorder.calls.fault) == (700, None)


@pytest.mark.parametrize(
    "copies, bytes_a_second, cause",
    [([{}, {}], 16_000, "about 16000"), ([{"audio_sample_rate": 16_000}], 16_000, "about 8000")],
)
def test_doubled_packets_or_a_wrong_rate_is_a_fault_until_a_call_is_right(
    copies, bytes_a_second, cause
):
    recorder = Recorder()
    recorder.send(pcm(seconds=4), *copies, bytes_a_second=bytes_a_second)
    recorder.wait()
    assert cause in recorder.calls.fault
    recorder.send(pcm(seconds=4))
    assert recorder.calls.fault is None


def spoken(samples, seconds=3):
    return (samples[: 16_000 * seconds].clip(-1, 1) * 32767).astype("<i2")


@pytest.mark.parametrize("over_tcp", [False, True])
@pytest.mark.parametrize("radios", [(11, 11), (11, 22)])
def test_two_dmr_slots_under_one_talkgroup_are_both_heard(radios, over_tcp):
    recorder, connection = Recorder(), ConnectionReader()
    slots = [spoken(samples[4800:])[::2] for samples in (calls.mayday(), calls.spoken("routine"))]
    for at in range(0, 24_000, 480):
        for radio, slot in zip(radios, slots, strict=True):
            packet = Packet(slot[at : at + 480].tobytes(), TAC | {"src": radio})
            notes = json.dumps(packet.notes).encode()
            sent = struct.pack("<I", len(notes)) + notes + packet.pcm
            for one in connection.read(sent) if over_tcp else [packet]:
                recorder.calls.take(one, recorder.now_s)
        recorder.wait(0.06)
    for one in connection.flush():
        recorder.calls.take(one, recorder.now_s)
    recorder.wait()
    assert {names.own for _, names in recorder.tunings} == {"12"}
    heard = [recorder.samples(line)[-48_000::2] * 32768 for line in recorder.blocks]
    assert sorted(np.allclose(one, slot, atol=1) for one in heard for slot in slots) == [0, 0, 1, 1]
    assert ("two DMR slots" in (recorder.calls.fault or "")) == (radios[0] == radios[1])


def test_speech_at_twice_its_stated_rate_is_not_taken_for_two_slots():
    recorder = Recorder()
    recorder.send(spoken(calls.mayday(), 5).tobytes(), bytes_a_second=32_000)
    assert list(recorder.blocks) == ["12"] and "about 16000" in recorder.calls.fault


def test_call_after_call_of_silence_is_a_fault_until_one_has_sound():
    recorder, faults = Recorder(), []
    for audio in [bytes(32_000)] * 5 + [pcm()]:
        recorder.send(audio)
        recorder.wait()
        faults.append("digital silence" in (recorder.calls.fault or ""))
    assert faults == [False] * 4 + [True, False]


def test_floats_are_heard_as_floats():
    recorder = Recorder()
    floats = (np.frombuffer(pcm(seconds=4), "<i2") / 32768).astype("<f4").tobytes()
    recorder.send(floats, bytes_a_second=32_000)
    assert (pitch_hz(recorder.samples("12")), recorder.calls.fault) == (700, None)
