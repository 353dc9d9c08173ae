import json
import socket
import struct
from contextlib import contextmanager

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.inputs.names import Names
from assistant.inputs.scanners import simplestream
from assistant.inputs.scanners.simplestream_packets import ConnectionReader, DatagramReader
from tests.support.inputs import listening, pcm, pitch_hz
from tests.support.server import free_port, wait_for

NAMES = Names(talkgroups={"101": "Tac 1"}, units={"22": "Battalion 1"})


def pieces(audio, size=320):
    return [audio[at : at + size] for at in range(0, len(audio), size)]


def with_json(audio=b"", event="audio", talkgroup=101, **notes):
    text = json.dumps({"event": event, "talkgroup": talkgroup, "short_name": "county", **notes})
    return struct.pack("<I", len(text)) + text.encode() + audio


@contextmanager
def udp(options=""):
    """The port starts out taken, so the input's recovery tells when it is listening."""
    with (
        socket.socket(type=socket.SOCK_DGRAM) as squatter,
        socket.socket(type=socket.SOCK_DGRAM) as recorder,
    ):
        squatter.bind(("127.0.0.1", 0))
        address = squatter.getsockname()
        with listening(f"Scanner=udp://127.0.0.1:{address[1]}{options}", NAMES) as heard:
            assert "Cannot listen" in wait_for(lambda: heard.health)[0]
            squatter.close()
            wait_for(lambda: heard.health[-1] is None)
            yield heard, lambda *datagrams: [recorder.sendto(each, address) for each in datagrams]
            assert len(heard.health) == 2, "quiet was taken for a fault"


def test_bare_pcm_is_one_channel_at_the_stated_rate():
    with udp("?rate_hz=16000") as (heard, send):
        send(*pieces(pcm(rate_hz=16_000), 1024))
        wait_for(lambda: heard.releases)
    assert (heard.seconds("Scanner"), pitch_hz(heard.samples("Scanner"))) == (1, 700)


def test_talkgroups_that_talk_at_once_stay_apart():
    with udp() as (heard, send):
        for first, second in zip(pieces(pcm(700), 640), pieces(pcm(1100), 640), strict=True):
            send(struct.pack("<I", 101) + first, struct.pack("<I", 58361) + second)
        wait_for(lambda: len(heard.releases) == 2)
    assert {c: (heard.seconds(c), pitch_hz(heard.samples(c))) for c in heard.blocks} == {
        "Tac 1": (1, 700),
        "58361": (1, 1100),
    }


def test_a_burst_of_more_datagrams_than_one_read_takes_is_heard_whole_and_in_order():
    burst = pieces(pcm(700, seconds=1.5)) + pieces(pcm(1100, seconds=1.5))
    assert len(burst) > 2 * simplestream._MOST_DATAGRAMS_AT_ONCE
    with udp() as (heard, send):
        send(*(struct.pack("<I", 101) + piece for piece in burst))
        wait_for(lambda: heard.releases)
    samples = heard.samples("Tac 1")
    half = len(samples) // 2
    assert heard.seconds("Tac 1") == 3
    assert (pitch_hz(samples[:half]), pitch_hz(samples[half:])) == (700, 1100)


def test_json_gives_the_name_rate_and_speakers_and_a_patch_is_heard_once():
    notes = {"audio_sample_rate": 16_000, "patched_talkgroups": [7, 8], "freq": 851_000_000}
    with udp() as (heard, send):
        send(b"", b'\x09\0\0\0{"broken"', with_json(b"", "call_start", 7, talkgroup_tag="FG 7"))
        for src, tag in (11, "E4"), (-1, ""), (22, "x"):
            for piece in pieces(pcm(seconds=0.5, rate_hz=16_000), 2000):
                send(
                    *(with_json(piece, talkgroup=t, src=src, src_tag=tag, **notes) for t in (7, 8))
                )
        wait_for(lambda: heard.seconds("FG 7") == 1.5)
        send(with_json(b"", "call_end", 7), with_json(b"", "call_end", 8))
        wait_for(lambda: heard.releases)
    assert list(heard.blocks) == heard.releases == ["FG 7"]
    assert heard.speakers == [("FG 7", "11", "E4", 0), ("FG 7", "22", "Battalion 1", 1)]


def test_over_tcp_a_recorder_that_goes_away_is_a_fault():
    port = free_port()

    def connect():
        try:
            return socket.create_connection(("127.0.0.1", port))
        except ConnectionRefusedError:
            return None

    with listening(f"tcp://127.0.0.1:{port}", NAMES) as heard:
        with wait_for(connect) as recorder:
            recorder.sendall(b"".join(with_json(piece) for piece in pieces(pcm())))
            recorder.sendall(with_json(event="call_end"))
        assert "disconnected" in wait_for(lambda: heard.health)[0]
        with connect():
            wait_for(lambda: heard.health[-1] is None)
    assert (heard.seconds("Tac 1"), pitch_hz(heard.samples("Tac 1"))) == (1, 700)


@pytest.mark.parametrize("start", [bytes(3200), b"\x05\0" * 1600, b"\x05\0\x03\0\x01\0" * 160])
def test_quiet_bare_audio_is_not_taken_for_talkgroups(start):
    reader, audio = DatagramReader("auto"), start + pcm()
    packets = [packet for piece in pieces(audio) for packet in reader.read(piece)]
    assert b"".join(packet.pcm for packet in packets if not packet.notes) == audio


@settings(derandomize=True, deadline=None, max_examples=60)
@given(size=st.integers(1, 500))
def test_tcp_may_cut_the_stream_anywhere(size):
    lookalike = b'\x10\0\0\0{"' + pcm(seconds=0.02)
    parts = [(1, pcm(seconds=0.02)), (2, lookalike), (1, b"\1\0")]
    sent = b"".join(with_json(audio, talkgroup=talkgroup) for talkgroup, audio in parts)
    reader = ConnectionReader()
    packets = [packet for piece in pieces(sent, size) for packet in reader.read(piece)]
    packets += reader.flush()
    for talkgroup in 1, 2:
        heard = b"".join(p.pcm for p in packets if p.notes["talkgroup"] == talkgroup)
        assert heard == b"".join(audio for its, audio in parts if its == talkgroup)


def test_over_tcp_a_recorder_that_has_not_come_back_is_a_fault(monkeypatch):
    monkeypatch.setattr(simplestream, "_JOIN_WITHIN_S", 0)
    with listening(f"tcp://127.0.0.1:{(port := free_port())}") as heard:
        assert "restart it" in wait_for(lambda: heard.health)[0]
        with socket.create_connection(("127.0.0.1", port)):
            wait_for(lambda: heard.health[-1] is None)
