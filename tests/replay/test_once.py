"""The same speech by two ways, with the real spotter. No transcript is needed."""

import numpy as np
import pytest
import soxr

from assistant.events import RATE_HZ, Clip, Sighting, Source
from assistant.hearing.repeats import OnceOnly, Receiver, Repeats
from assistant.inputs.files.discovery import find_recordings
from assistant.pipeline import open_pipeline
from assistant.record.audio import wav_bytes
from assistant.replay.moments import merged_moments
from tests.support import calls
from tests.support.hearing import silence, static
from tests.support.inputs import call_json, wav


@pytest.fixture(scope="module")
def pipeline():
    with open_pipeline("tiny") as opened:
        yield opened


@pytest.fixture
def replayed(tmp_path, pipeline):
    def replayed(**files):
        for name, content in files.items():
            path = tmp_path / name.replace("_", ".")
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(merged_moments(find_recordings([tmp_path])[0], pipeline))

    return replayed


def sighted(moments, kind="mayday"):
    return {s.transmission: s for moment in moments for s in moment.sightings if s.kind == kind}


def from_another_site(audio):
    noisy = 0.5 * audio + static(len(audio) / RATE_HZ, 0.003)
    return np.concatenate([silence(0.13), noisy])


def notes(after_s=0, radios=(11,), **more):
    listed = [{"src": radio, "pos": 3 * place} for place, radio in enumerate(radios)]
    return call_json(start_time=1_700_000_000 + after_s, srcList=listed, **more)


@pytest.mark.parametrize(
    "second, count",
    [(notes(1), 1), (notes(1, radios=[22]), 2), (notes(10), 2), (notes(1, talkgroup=102), 2)],
)
def test_a_copy_has_the_same_channel_moment_and_radio(replayed, second, count):
    copy = calls.encoded(from_another_site(calls.mayday()), "mp3", "libmp3lame")
    moments = replayed(a_wav=wav_bytes(calls.mayday()), a_json=notes(), b_mp3=copy, b_json=second)
    assert len(sighted(moments)) == sum(bool(moment.clip) for moment in moments) == count


def test_a_recording_beside_its_conversion_raises_one_mayday(replayed):
    converted = calls.encoded(calls.mayday(), "mp3", "libmp3lame")
    assert len(sighted(replayed(tac1_wav=wav_bytes(calls.mayday()), tac1_mp3=converted))) == 1


def test_the_same_words_said_again_at_the_same_moment_are_no_copy(replayed):
    first = calls.mayday()
    again = np.interp(np.arange(0, len(first), 1.06), np.arange(len(first)), first)
    files = {"a_wav": wav_bytes(first), "b_wav": wav_bytes(again.astype(np.float32))}
    assert len(sighted(replayed(a_json=notes(), b_json=notes(), **files))) == 2


@pytest.mark.parametrize("lag_blocks", [0, 3, 90])
def test_live_from_two_sites_the_first_raises_it_and_one_clip_follows(pipeline, lag_blocks):
    repeats, heard, block = Repeats(), [], RATE_HZ // 10
    sites = [calls.mayday(), np.append(silence(lag_blocks / 10), from_another_site(calls.mayday()))]
    ears = [
        (
            pipeline.listener(Source(ref=ref, name=ref, channel="Tac 1")),
            OnceOnly(repeats, Receiver(channel="tac1", source=ref, live=live)),
        )
        for ref, live in (("hill", True), ("river", lag_blocks < 10))
    ]
    for end in range(block, len(sites[1]) + 2 * RATE_HZ, block):
        for (listener, once), audio in zip(ears, sites, strict=True):
            padded = np.append(audio, silence(12))
            found = listener.feed(padded[end - block : end])
            start_s = listener.talking_since_s or 0
            so_far = start_s, padded[round(start_s * RATE_HZ) : end]
            heard += once.sift(found, float, lambda so_far=so_far: so_far)
    [clip] = [found for found in heard if isinstance(found, Clip)]
    sightings = [found for found in heard if isinstance(found, Sighting)]
    assert {sighting.transmission for sighting in sightings} == {clip.ref}
    assert sightings[0].at < 2


def test_a_transcript_beside_its_audio_adds_only_what_the_audio_lacks(replayed):
    moments = replayed(a_wav=wav_bytes(calls.mayday()), a_txt="00:01 Mayday\n00:40 Mayday again")
    assert len(sighted(moments)) == 1
    assert [moment.line[1].text for moment in moments if moment.line] == ["Mayday again"]


@pytest.mark.parametrize("audio", [{}, {"a_wav": b""}, {"a_wav": wav_bytes(silence(4))}])
@pytest.mark.parametrize("radios, named", [([11], "11"), ([11, 22], None), ([], None)])
def test_an_emergency_flag_needs_no_audio_and_names_only_a_lone_radio(
    replayed, audio, radios, named
):
    moments = replayed(a_json=notes(radios=radios, emergency=1), **audio)
    assert [flag.radio for flag in sighted(moments, "emergency_button").values()] == [named]


def test_a_recorder_that_wrote_only_silence_is_named_once(replayed):
    moments = replayed(**{f"feed 00{n}_wav": wav_bytes(silence(2)) for n in range(7)})
    [error] = [moment.error for moment in moments if moment.error]
    assert "5 calls in a row on feed" in str(error)


@pytest.mark.parametrize(
    "second_recorder, later_s, count", [("a", 60, 2), ("a", 1, 2), ("a", 0, 1), ("b", 60, 1)]
)
def test_two_calls_that_one_recorder_timed_apart_are_no_copies(second_recorder, later_s, count):
    repeats, kept = Repeats(), []
    for ref, recorder, slow_s in ("first", "a", 3600), ("second", second_recorder, 3600 - later_s):
        source = Source(ref=ref, name=ref, channel="Tac 1")
        clip = Clip(ref=ref, source=source, start_s=0, end_s=7, samples=calls.mayday())
        receiver = Receiver(channel="tac1", source=ref, recorder=recorder, upload_digest="same")
        kept += OnceOnly(repeats, receiver, slow_s).sift([clip], float, None)
    assert len(kept) == count


@pytest.mark.parametrize("second, count", [([11], 1), ([], 1), ([22], 2)])
def test_two_sites_flags_with_no_audio_are_one_emergency(replayed, second, count):
    moments = replayed(a_json=notes(emergency=1), b_json=notes(1, second, emergency=1))
    assert len(sighted(moments, "emergency_button")) == count


@pytest.mark.parametrize(
    "true_hz, stated_hz, cause",
    [
        (16_000, 8000, "slowly"),
        (48_000, 8000, "slowly"),
        (8000, 16_000, "fast"),
        (8000, 44_100, "fast"),
    ],
)
def test_a_mayday_under_the_wrong_rate_is_heard_and_the_rate_is_a_fault(
    replayed, true_hz, stated_hz, cause
):
    samples = soxr.resample(calls.mayday(), RATE_HZ, true_hz).clip(-1, 1) * 32767
    moments = replayed(a_wav=wav(samples.astype("<i2").tobytes(), stated_hz))
    assert any(sighting.sure for sighting in sighted(moments).values())
    [error] = [moment.error for moment in moments if moment.error]
    assert f"a.wav: Speech on a plays too {cause}" in str(error)
