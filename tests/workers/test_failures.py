import signal

import pytest

from assistant.hearing.waiting import CallSetAside
from tests.support.broker import Worker
from tests.support.server import PATIENCE_S, wait_for
from tests.support.watched_worker import POISON_SAMPLES


def test_another_worker_hears_the_call_of_a_killed_one_within_30_seconds(redis, connect, tmp_path):
    with Worker(tmp_path, redis.url) as first, Worker(tmp_path, redis.url) as second:
        first.ready(), second.ready()
        sender = connect(redis.url)
        with first.held(), second.held():
            text = sender.submit(40_000)
            (killed,) = wait_for(lambda: [w for w in (first, second) if w.started])
            killed.kill()
        assert "mayday" in text.result(30).lower()
        assert first.started == second.started == [40_000]
        assert (sender.heard_here, sender.reports) == ([], [])


def test_calls_are_heard_here_while_the_broker_or_every_worker_is_away(redis, connect, tmp_path):
    sender = connect(redis.url)
    assert "No worker" in sender.wait_for_fault("workers")
    assert "mayday" in sender.submit(40_000).result(PATIENCE_S).lower()

    with Worker(tmp_path, redis.url) as worker:
        sender.wait_until_well()
        with worker.held():
            text = sender.submit(40_001)
            wait_for(lambda: worker.started)
            redis.kill()
            assert "mayday" in text.result(PATIENCE_S).lower()
            assert str(redis.port) in sender.wait_for_fault("broker")
            redis.start()
        sender.wait_until_well()
        assert "mayday" in sender.submit(40_002).result(PATIENCE_S).lower()
        assert (sender.heard_here, worker.started) == ([40_000, 40_001], [40_001, 40_002])

        assert worker.stop() == 0
        sender.wait_for_fault("workers")
        assert "Traceback" not in worker.output


def test_a_broker_that_hangs_holds_no_call_for_long(redis, connect):
    redis.process.send_signal(signal.SIGSTOP)
    sender = connect(redis.url)
    assert "mayday" in sender.submit().result(PATIENCE_S).lower()
    assert "Timeout" in sender.wait_for_fault("broker")


def test_a_call_that_crashes_workers_is_set_aside_and_its_neighbours_are_heard(shared, connect):
    server, worker = shared
    sender = connect(server.url)
    with worker.held():  # So that the poison shares its first batch.
        texts = [sender.submit(8000)]
        wait_for(lambda: worker.started)
        texts += [sender.submit(length) for length in (8001, 8002, POISON_SAMPLES, 8003, 8004)]
    with pytest.raises(CallSetAside, match="crashed a worker 3 times"):
        texts.pop(3).result(PATIENCE_S)
    assert all(text.exception(PATIENCE_S) is None for text in texts)
    assert worker.started.count(POISON_SAMPLES) == 3
    assert sender.heard_here == []
