"""Which clips are copies, by their sound and the way that they came."""

import numpy as np
import pytest
import soxr

from assistant.events import RATE_HZ, Clip, Source
from assistant.hearing.repeats import OnceOnly, Receiver, Repeats
from assistant.station.storage.recent_speech import RecentSpeech
from tests.support import calls
from tests.support.hearing import silence, static


def ear(repeats, source, **receiver):
    return OnceOnly(repeats, Receiver(channel="tac1", source=source, **receiver))


def is_new(once, samples, start_s=0.0):
    source = Source(ref="call", name="call", channel="Tac 1")
    end_s = start_s + len(samples) / RATE_HZ
    clip = Clip(
        ref=f"{id(once)}-{start_s}", source=source, start_s=start_s, end_s=end_s, samples=samples
    )
    return bool(once.sift([clip], float, None))


def noisy(samples, below_db, seed=1):
    noise = np.random.default_rng(seed).normal(0, samples.std(), len(samples) // 2 + 1)
    noise = soxr.resample(noise.astype(np.float32), 8000, RATE_HZ)[: len(samples)]
    return samples + noise * np.float32(10 ** (-below_db / 20))


SITES = {
    "noise": lambda said: noisy(said, 3),
    "overdriven": lambda said: (8 * said).clip(-1, 1),
    "squelch crash": lambda said: np.concatenate([silence(0.07), said, static(0.4, 0.3)]),
    "joined late": lambda said: noisy(said[RATE_HZ:], 10),
}
MORE = {
    "said again": lambda said: soxr.resample(said, RATE_HZ, 1.05 * RATE_HZ),
    "an answer follows": lambda said: np.append(said, calls.on_scene()),
    "a faint answer follows": lambda said: np.append(said, 0.2 * calls.on_scene()),
}


@pytest.mark.parametrize("second", [*SITES, *MORE])
def test_another_sites_version_is_a_copy_and_more_speech_is_not(second):
    repeats = Repeats()
    assert is_new(ear(repeats, "hill"), noisy(calls.mayday(), 15, seed=2))
    assert is_new(ear(repeats, "river"), (SITES | MORE)[second](calls.mayday())) == (second in MORE)


def test_a_clear_copy_of_what_was_lost_in_noise_is_heard():
    repeats = Repeats()
    assert is_new(ear(repeats, "hill"), noisy(calls.on_scene(), -3))
    assert is_new(ear(repeats, "river"), calls.on_scene())


def test_two_sites_that_upload_as_one_system_bring_copies():
    repeats, uploader = Repeats(), {"recorder": "uploads 1"}
    assert is_new(ear(repeats, "hill", upload_digest="a", **uploader), calls.mayday())
    river = ear(repeats, "river", upload_digest="b", **uploader)
    assert not is_new(river, noisy(calls.mayday(), 15), 2)


@pytest.mark.parametrize("caught_up_s, new", [(60, False), (40.5, True)])
def test_after_reconnecting_only_the_streams_buffer_can_be_old(caught_up_s, new):
    stream = ear(Repeats(), "stream", recorder="Fire", live=True)
    assert is_new(stream, calls.mayday())
    stream.connected(40)
    stream.caught_up(caught_up_s)
    assert is_new(stream, calls.mayday(), 41) == new


def test_a_stream_that_runs_behind_the_radio_brings_copies():
    repeats = Repeats()
    assert is_new(ear(repeats, "card", recorder="Radio", live=True), calls.mayday(), 10)
    stream = ear(repeats, "stream", recorder="Fire", live=True)
    stream.connected(0)
    stream.caught_up(0)
    assert not is_new(stream, noisy(calls.mayday(), 20), 50)


def test_a_restart_keeps_what_was_heard_though_one_file_is_torn(tmp_path):
    first, kept = ear(Repeats(), "hill"), RecentSpeech(tmp_path)
    assert is_new(first, calls.mayday())
    kept.keep(*first.finished)
    [file] = tmp_path.glob("v1/*")
    file.with_name("torn.print").write_bytes(file.read_bytes()[:900])
    repeats = Repeats(RecentSpeech(tmp_path).load())
    assert not is_new(ear(repeats, "river"), noisy(calls.mayday(), 10), 1)
    assert is_new(ear(repeats, "hill"), calls.mayday()), "a call that a crash cut short"
