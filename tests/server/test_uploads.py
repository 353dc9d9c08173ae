"""Each recorder's own request, against a real server."""

import http.client
import time
from datetime import datetime

import numpy as np
import pytest

from assistant.events import RATE_HZ
from assistant.record.audio import wav_bytes
from tests.support import calls
from tests.support.calls import IMPORTED, mayday, on_scene, sdrtrunk, send, trunk_recorder
from tests.support.inputs import wav
from tests.support.server import TOKEN, wait_for


def heard(server, talkgroup):
    wait_for(lambda: not any(server.get("status")["backlog"].values()), "the calls to be heard")
    return server.events(type="transmission", channel=f"TG {talkgroup}")


def test_trunk_recorders_call_is_heard_once_though_it_retries(server):
    audio = calls.encoded(on_scene(), "ipod", "aac")
    request = trunk_recorder(audio, 101, key=server.new_token("upload"))
    assert [send(server, request), send(server, request)] == [IMPORTED] * 2
    (transmission,) = heard(server, 101)
    assert (transmission["source"], transmission["radio"]) == ("call.m4a", "4401")
    assert "scene" in transmission["text"]
    assert send(server, request) == IMPORTED
    assert heard(server, 101) == [transmission]


def test_sdrtrunk_passes_its_connection_test_and_uploads(server):
    assert send(server, calls.sdrtrunk_test()) == (417, "Incomplete call data: no talkgroup\n")
    assert send(server, calls.sdrtrunk_test("wrong"))[0] == 401
    assert send(server, sdrtrunk(calls.encoded(on_scene(), "mp3", "libmp3lame"), 102)) == IMPORTED
    assert [transmission["radio"] for transmission in heard(server, 102)] == ["4402"]


@pytest.mark.parametrize("recorder", [trunk_recorder, sdrtrunk])
def test_a_wrong_key_is_refused_before_the_audio_is_looked_at(server, recorder):
    for key in ("wrong", "", server.new_token("view")):
        reply = send(server, recorder(b"not audio", 103, key=key))
        assert reply == (401, "Invalid API key for system 7 talkgroup 103.\n")
    assert server.events(channel="TG 103") == []


def test_two_calls_in_one_second_and_an_earlier_one_after_them_are_all_heard(server):
    started = int(time.time()) - 60
    for line, start in ((2, started), (4, started), (1, started - 20)):
        audio = wav_bytes(calls.spoken("routine", line))
        assert send(server, trunk_recorder(audio, 104, started=start)) == IMPORTED
    starts_s = sorted(transmission["clock_s"] - started for transmission in heard(server, 104))
    assert starts_s == pytest.approx([-20, 0, 0], abs=1)


@pytest.mark.parametrize(
    ("talkgroup", "started"), [(105, 1_580_219_271), (106, "2099-03-01T07:00:00+09:00")]
)
def test_a_mayday_from_a_wrong_clock_alerts_as_of_now(server, talkgroup, started):
    sent_s = time.time()
    assert send(server, sdrtrunk(wav_bytes(mayday()), talkgroup, started=started)) == IMPORTED
    channel = f"TG {talkgroup}"
    alert = server.wait_for_event(type="alert", kind="mayday", level="alarm", channel=channel)
    assert sent_s - 10 < datetime.fromisoformat(alert["time"]).timestamp() < time.time()
    heard(server, talkgroup)
    assert all(
        e["clock_s"] > sent_s + 9.9 for e in server.events(kind="unacknowledged", channel=channel)
    )


def test_silence_and_a_bare_header_raise_nothing_but_noise_for_audio_is_reported(server):
    silence = wav_bytes(np.zeros(RATE_HZ, np.float32))
    assert send(server, trunk_recorder(silence, 107)) == IMPORTED
    assert send(server, trunk_recorder(silence[:44], 107)) == (
        417,
        "Incomplete call data: no audio\n",
    )
    assert heard(server, 107) == server.events(channel="TG 107") == []
    assert send(server, trunk_recorder(b"\x07junk" * 500, 107))[0] == 417
    assert "unheard" in server.wait_for_event(kind="system", channel="TG 107")["text"]


def test_a_call_past_the_length_limit_is_refused(server):
    long_call = calls.encoded(np.zeros(200 * RATE_HZ, np.float32), "flac", "flac")
    status, text = send(server, trunk_recorder(long_call, 108))
    assert (status, "call_minutes" in text) == (413, True)


@pytest.mark.parametrize("route", ["/api/call-upload", "/api/v1/audio"])
def test_an_upload_past_the_size_limit_is_refused_before_it_is_sent(server, route):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=20)
    headers = {"Content-Length": str(10**10), "Authorization": f"Bearer {TOKEN}"}
    connection.request("POST", route, headers=headers)
    assert connection.getresponse().status == 413
    connection.close()


def test_an_upload_of_no_stated_size_is_cut_off_at_the_limit(server):
    chunks = (bytes(100_000) for _ in range(35))
    assert server.http.post("/api/v1/audio", content=chunks).status_code == 413


def test_one_key_past_its_rate_does_not_stop_another(server):
    hasty = calls.sdrtrunk_test(server.new_token("upload"))
    statuses = [send(server, hasty)[0] for _ in range(150)]
    assert set(statuses[:100]) == {417}
    assert 429 in statuses
    assert send(server, calls.sdrtrunk_test(server.new_token("upload")))[0] == 417


def test_a_form_that_is_cut_short_or_no_form_is_refused(server):
    headers, body = sdrtrunk(wav_bytes(on_scene()), 109)
    assert send(server, (headers, body[:-5000]))[0] == 400
    assert send(server, (headers, b"no boundary here"))[0] == 400


def test_a_mayday_that_was_dealt_with_stays_so_when_a_second_sites_copy_comes(server):
    started = int(time.time()) - 60
    assert send(server, sdrtrunk(wav_bytes(mayday()), 110, started=started)) == IMPORTED
    [first] = heard(server, 110)
    alert = server.wait_for_event(type="alert", kind="mayday", channel="TG 110")
    server.act(alert["incident"], "dismiss", alert["mayday"])
    copy = calls.encoded(mayday(), "mp3", "libmp3lame")
    send(server, sdrtrunk(copy, 110, started=started + 1, system=8, systemLabel="river"))
    assert heard(server, 110) == [first]
    send(server, sdrtrunk(copy, 110, started=started + 40))
    assert len(heard(server, 110)) == 2
    assert (
        len({a["mayday"] for a in server.events(kind="mayday", type="alert", channel="TG 110")})
        == 2
    )


def test_a_patched_call_lands_in_the_incident_that_is_open(server):
    send(server, sdrtrunk(wav_bytes(on_scene()), 111))
    heard(server, 111)
    send(server, sdrtrunk(wav_bytes(calls.spoken("routine", 4)), 112, patches="[111, 112]"))
    assert len(heard(server, 111)) == 2


def test_a_recorder_that_uploads_only_silence_is_a_fault_until_it_has_sound(server):
    for seconds in range(2, 7):
        send(server, sdrtrunk(wav_bytes(np.zeros(seconds * RATE_HZ, np.float32)), 113, system=9))
    assert "digital silence" in server.wait_for_event(kind="system", channel="TG 113")["text"]
    send(server, sdrtrunk(wav_bytes(on_scene()), 113, system=9))
    server.wait_for_event(kind="system", channel="TG 113", recovered=True)


def test_a_recorder_that_uploads_only_headers_is_a_fault(server):
    for started in range(1000, 1005):
        assert send(server, sdrtrunk(wav(b""), 115, started=started, system=10))[0] == 417
    assert "are empty" in server.wait_for_event(kind="system", channel="TG 115")["text"]
    send(server, sdrtrunk(wav_bytes(on_scene()), 115, system=10))
    server.wait_for_event(kind="system", channel="TG 115", recovered=True)


def test_a_mayday_whose_header_states_the_wrong_rate_alarms_and_is_a_fault(server):
    samples = (mayday().clip(-1, 1) * 32767).astype("<i2").tobytes()
    assert send(server, sdrtrunk(wav(samples, 8000), 114)) == IMPORTED
    server.wait_for_event(type="alert", kind="mayday", level="alarm", channel="TG 114")
    assert "too slowly" in server.wait_for_event(kind="system", channel="TG 114")["text"]
    assert any("Mayday" in transmission["text"] for transmission in heard(server, 114))
