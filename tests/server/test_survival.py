"""What a real server keeps through a kill and a full disk."""

import resource
import time
from collections import Counter

import psutil
import pytest

from assistant.record.audio import wav_bytes
from tests.support.calls import IMPORTED, encoded, mayday, on_scene, sdrtrunk, send, trunk_recorder
from tests.support.command import fireground, json_lines
from tests.support.server import Server, wait_for


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("survival")) as server:
        yield server


def settle(server):
    wait_for(lambda: not any(server.get("status")["backlog"].values()), "the calls to be heard")


def test_after_kills_every_accepted_call_is_there_once_and_the_mayday_stands(server):
    assert send(server, trunk_recorder(wav_bytes(mayday()), 1)) == IMPORTED
    ref = server.wait_for_event(type="prompt", kind="checklist")["incident"]
    view = server.get(f"incidents/{ref}")["view"]
    server.act(ref, "acknowledge", view["maydays"][0]["ref"])
    tick = {"kind": "tick", "ref": "tick-1", "target": view["next_steps"][-1]["ref"]}
    ticked = server.post(f"incidents/{ref}/actions", **tick)
    before, logged = server.get(f"incidents/{ref}")["view"], server.events()

    audio = wav_bytes(on_scene())
    calls = [trunk_recorder(audio, 2 + n % 3, started=1000 + n, name=f"{n}") for n in range(12)]
    calls.append(trunk_recorder(wav_bytes(mayday()), 5, name="second"))
    assert [send(server, call) for call in calls] == [IMPORTED] * 13
    seen_id = server.get("status")["last_id"]
    server.kill()
    assert list(server.data.glob("c*/v1/*.spool")), "the kill must come while calls are waiting"
    server.start()
    server.wait_for_event(after=seen_id, type="transmission")
    server.restart()
    assert [send(server, call) for call in calls] == [IMPORTED] * 13
    settle(server)

    heard = Counter(event["source"] for event in server.events(type="transmission"))
    assert heard == dict.fromkeys(["call.m4a", "second", *map(str, range(12))], 1)
    assert len(server.events(type="alert", kind="mayday", level="alarm", channel="TG 5")) == 1
    assert server.events()[: ticked["event"]["id"]] == logged[: ticked["event"]["id"]]
    after = server.get(f"incidents/{ref}")["view"]
    assert (after["maydays"], after["actions"]) == (before["maydays"], before["actions"])
    assert [s["status"] for s in after["steps"] if s["ref"] == tick["target"]] == ["confirmed"]
    assert server.post(f"incidents/{ref}/actions", **tick) == ticked


def test_a_dismissed_mayday_stays_so_when_its_copy_comes_after_a_kill(server):
    started, kept = int(time.time()) - 90, set(server.data.glob("fingerprints/v1/*.print"))
    assert send(server, sdrtrunk(wav_bytes(mayday()), 6, started=started)) == IMPORTED
    alarm = server.wait_for_event(type="alert", kind="mayday", channel="TG 6")
    settle(server)
    server.act(alarm["incident"], "dismiss", alarm["mayday"])
    wait_for(lambda: set(server.data.glob("fingerprints/v1/*.print")) - kept)
    server.restart()
    copy = encoded(mayday(), "mp3", "libmp3lame")
    for after_s, maydays in (1, 1), (40, 2):
        send(server, sdrtrunk(copy, 6, started=started + after_s, system=8))
        settle(server)
        alarms = server.events(type="alert", kind="mayday", channel="TG 6")
        assert len({alarm["mayday"] for alarm in alarms}) == maydays


def test_with_the_disk_full_the_alarm_goes_out_and_all_is_saved_later(server):
    process, unlimited = psutil.Process(server.process.pid), resource.RLIM_INFINITY
    process.rlimit(resource.RLIMIT_FSIZE, (0, unlimited))
    fault = wait_for(lambda: [f for f in server.get("status")["faults"] if "disk" in f["text"]])[0]
    call = trunk_recorder(wav_bytes(mayday()), 9)
    assert send(server, call)[0] == 507
    alarm = server.wait_for_event(type="alert", kind="mayday", level="alarm", channel="TG 9")
    assert server.act(alarm["incident"], "acknowledge", alarm["mayday"])["stored"] is False
    said = server.wait_for_event(type="transmission", channel="TG 9")
    say_again = f"/api/v1/transmissions/{said['ref']}/audio"
    assert server.http.get(say_again).status_code == 200

    process.rlimit(resource.RLIMIT_FSIZE, (unlimited, unlimited))
    server.wait_for_event(ref=fault["ref"], recovered=True)
    settle(server)
    assert send(server, call) == IMPORTED
    during = server.events(incident=alarm["incident"])
    server.restart()
    assert server.events(incident=alarm["incident"])[: len(during)] == during
    assert server.events(type="transmission", channel="TG 9") == [said]
    assert server.http.get(say_again).status_code == 200


def test_doctor_passes_a_mayday_through_and_fails_a_missing_device(tmp_path):
    flags = ["--data", tmp_path, "--input", "Tac 1=no such card", "--seconds", 3, "--json"]
    checkup = fireground("doctor", *flags)
    verdicts = {finding["check"]: finding["verdict"] for finding in json_lines(checkup.stdout)}
    assert (verdicts["models"], verdicts["mayday"], verdicts["levels"]) == ("ok", "ok", "fail")
    assert checkup.returncode == 1
