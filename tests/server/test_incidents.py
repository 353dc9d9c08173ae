import io
import wave
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import islice

import numpy as np
import pytest
from prometheus_client.parser import text_string_to_metric_families

from assistant.packaged import packaged_file
from assistant.record.audio import wav_bytes
from tests.support import signals
from tests.support.server import stream_messages, wait_for

MAYDAY = "Mayday, Mayday, Mayday. Engine 4, trapped on the second floor."


def events_of(stream, how_many):
    return list(islice((e for name, e in stream_messages(stream) if name == "message"), how_many))


def test_the_drill_arrives_over_http(server):
    server.hear(packaged_file("audio_fixtures/drill.ogg"), "Drill")
    alarm = server.wait_for_event(type="alert", kind="mayday", level="alarm", channel="Drill")
    wait_for(lambda: not any(server.get("status")["backlog"].values()), "the drill to be heard")
    events = server.events(incident=alarm["incident"])
    assert {"checklist", "channel_change"} <= {e["kind"] for e in events if e["type"] == "prompt"}
    (mayday,) = server.get(f"incidents/{alarm['incident']}")["view"]["maydays"]
    assert {"location", "air", "needs"} <= mayday["card"].keys()
    audio = server.http.get(f"/api/v1/transmissions/{mayday['transmission']}/audio").content
    with wave.open(io.BytesIO(audio)) as call:
        assert call.getnframes() > 2 * call.getframerate()


def test_a_mayday_is_acknowledged_ticked_resolved_and_only_then_closed(server):
    ref = server.say(MAYDAY, "Elm Street")["incident"]
    view = server.get(f"incidents/{ref}")["view"]
    mayday, step = view["maydays"][0]["ref"], view["next_steps"][-1]["ref"]
    server.act(ref, "acknowledge", mayday)
    server.act(ref, "tick", step)
    view = server.get(f"incidents/{ref}")["view"]
    assert view["maydays"][0]["acknowledged"]["by"] == "admin"
    assert [s["status"] for s in view["steps"] if s["ref"] == step] == ["confirmed"]
    assert server.http.post(f"/api/v1/incidents/{ref}/close").status_code == 409
    server.act(ref, "resolve", mayday)
    assert server.post(f"incidents/{ref}/close")["closed_s"]
    assert ref not in [incident["ref"] for incident in server.get("incidents")]
    assert ref in [incident["ref"] for incident in server.get("incidents", closed=50)]
    assert server.get(f"incidents/{ref}")["view"]["maydays"][0]["status"] == "resolved"
    server.post(f"incidents/{ref}/reopen")
    assert server.say("Engine 4 is in rehab", "Elm Street")["incident"] == ref


def test_an_action_sent_many_times_at_once_is_taken_once(server):
    ref = server.post("incidents", channels=["Taps"])["ref"]
    route = f"incidents/{ref}/actions"
    with ThreadPoolExecutor(8) as taps:
        answers = list(taps.map(lambda _: server.post(route, kind="start_par", ref="t1"), range(8)))
    (taken,) = server.events(type="action", incident=ref)
    assert answers == [{"event": taken, "stored": True}] * 8
    reused = server.http.post(f"/api/v1/{route}", json={"kind": "evacuate", "ref": "t1"})
    assert reused.status_code == 409


def test_corrected_words_are_read_again(server):
    said = server.say("Payday payday, Engine 9 is by the stairs", "Corrected")
    server.act(said["incident"], "correct", said["ref"], text=MAYDAY)
    incident = server.get(f"incidents/{said['incident']}")
    assert incident["mayday_open"]
    assert [heard["text"] for heard in incident["transmissions"]] == [MAYDAY]
    assert server.events(type="transmission", channel="Corrected") == [said]


def test_an_emergency_button_names_its_radios_owner(server):
    burst = signals.mdc_burst(signals.mdc_packet(0x00, 0x80, 0x1234))
    audio = wav_bytes(np.concatenate([signals.silence(0.5), burst, signals.silence(0.5)]))
    server.http.post("/api/v1/audio", data={"channel": "Button"}, files={"audio": audio})
    alert = server.wait_for_event(type="alert", kind="emergency_button", channel="Button")
    assert alert["unit"] == "Ladder 7"
    assert server.get(f"incidents/{alert['incident']}")["owners"] == {"1234": "Ada Okafor"}


@pytest.mark.parametrize(
    ("route", "body", "status"),
    [
        ("text", '{"text": " "}', 422),
        ("text", '{"text": "\\ud800"}', 422),
        ("text", "[" * 30_000, 400),
        ("text", '{"text": "' + "a" * 70_000 + '"}', 413),
        ("incidents", '{"profile": "ours.yaml"}', 400),
        ("incidents/none/actions", '{"kind": "start_par"}', 404),
        ("incidents/{}/actions", '{"kind": "dance"}', 400),
        ("incidents/{}/actions", '{"kind": "tick", "target": "no such step"}', 400),
        ("incidents/{}/actions", '{"kind": "start_par", "values": {"note": NaN}}', 422),
        ("incidents/{}/actions", '{"kind": "start_par", "values": {"note": "\\ud800"}}', 422),
        ("incidents/{}/actions", '{"kind": "undo", "target": "\\ud800"}', 422),
        ("audio", "words", 400),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_gets_a_sentence_and_changes_nothing(server, route, body, status):
    url = "/api/v1/" + route.format(server.post("incidents")["ref"])
    after = server.get("status")["last_id"]
    reply = server.http.post(url, content=body, headers={"Content-Type": "application/json"})
    assert (reply.status_code, type(reply.json()["detail"])) == (status, str)
    assert {event["type"] for event in server.events(after)} <= {"alert", "prompt"}


def test_a_stream_resumes_from_an_id_with_no_gap_or_repeat(server):
    first = server.say("Engine 2 on scene", "Resumed")["id"]
    server.say(MAYDAY, "Resumed")
    expected = server.events(first)
    for resume in ({"params": {"after": first}}, {"headers": {"Last-Event-ID": str(first)}}):
        with server.http.stream("GET", "/api/v1/stream", **resume) as stream:
            assert events_of(stream, len(expected)) == expected


def test_fifty_streams_get_the_same_events(server):
    params = {"after": server.get("status")["last_id"]}
    with ExitStack() as stack:
        opened = (server.http.stream("GET", "/api/v1/stream", params=params) for _ in range(50))
        streams = [stack.enter_context(stream) for stream in opened]
        server.say(MAYDAY, "Fifty")
        expected = server.events(params["after"])
        assert [events_of(stream, len(expected)) for stream in streams] == [expected] * 50


def test_metrics_are_prometheus_text(server):
    server.say(MAYDAY, "Counted")
    families = text_string_to_metric_families(server.http.get("/metrics").text)
    values = {(s.name, s.labels.get("kind")): s.value for f in families for s in f.samples}
    assert values["fireground_ready", None] == 1
    assert values["fireground_open_maydays", None] >= 1
    assert values["fireground_events_total", "mayday"] >= 1
