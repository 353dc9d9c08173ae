import ctranslate2
import pytest

from assistant.packaged import packaged_file
from tests.support.broker import Worker
from tests.support.command import fireground, having, json_lines
from tests.support.server import Server, wait_for

MAYDAY = packaged_file("audio_fixtures/mayday.ogg")


def test_replay_gives_the_same_events_on_workers_as_without(shared):
    server, worker = shared
    command = ["replay", "--json", "--model", worker.model, MAYDAY, MAYDAY.with_stem("routine")]
    here, there = fireground(*command), fireground(*command, "--broker", server.url)
    assert (there.returncode, there.stderr) == (0, "")
    assert there.stdout == here.stdout
    assert len(worker.started) == len(having(json_lines(there.stdout), type="transmission")) == 8


def test_a_server_alarms_without_its_worker_and_outlives_it(redis, tmp_path):
    with Server(tmp_path, "--broker", redis.url, "--model", "tiny") as server:
        fault = server.wait_for_event(kind="system")
        assert "No worker" in fault["text"]
        with Worker(tmp_path, redis.url) as worker:
            server.wait_for_event(ref=fault["ref"], recovered=True)
            with worker.held():
                server.hear(MAYDAY)
                wait_for(lambda: worker.started)
                alarm = server.wait_for_event(kind="mayday", level="alarm")
                assert server.events(type="transmission") == []
                worker.kill()
        server.wait_for_event(alarm["id"], kind="system", text=fault["text"])
        server.wait_for_event(type="transmission")
        (call,) = server.events(type="transmission")
        assert "basement" in call["text"]


@pytest.mark.skipif(ctranslate2.get_cuda_device_count(), reason="here, cuda would work")
def test_a_worker_passes_its_device_to_whisper_and_says_when_there_is_none(redis):
    run = fireground("worker", "--broker", redis.url, "--model", "tiny", "--device", "cuda")
    assert run.returncode == 1
    assert "CUDA" in run.stderr and "Traceback" not in run.stderr
