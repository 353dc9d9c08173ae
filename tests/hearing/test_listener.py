import numpy as np
import pytest

from assistant.events import RATE_HZ, Speaker
from tests.support.calls import mayday, on_scene
from tests.support.hearing import listen, silence, static, tone


def test_a_mayday_is_sure_while_the_microphone_is_still_keyed(spotter):
    sightings, (clip,) = listen(spotter, mayday())
    assert (sightings[0].sure, sightings[0].opening) == (True, True)
    assert sightings[0].at < 1.6 < clip.end_s
    assert sightings[-1].repeats == 3
    assert {sighting.transmission for sighting in sightings} == {clip.ref}
    assert clip.spotted


@pytest.mark.parametrize("block", [160, 4001, 10 * RATE_HZ])
def test_the_size_of_the_blocks_changes_nothing(spotter, block):
    audio = np.concatenate([on_scene(), silence(1), mayday()])
    assert listen(spotter, audio, block) == listen(spotter, audio)


@pytest.mark.parametrize("gain, offset", [(10 ** (-30 / 20), 0), (0.5, 0.3), (0.03, -0.4)])
def test_level_and_dc_offset_change_nothing(spotter, gain, offset):
    sightings, (clip,) = listen(spotter, mayday() * gain + offset)
    clean = listen(spotter, mayday())[0]
    assert [(s.at, s.sure, s.repeats) for s in sightings] == [
        (s.at, s.sure, s.repeats) for s in clean
    ]
    assert np.abs(clip.samples).max() == pytest.approx(0.7)


def test_a_quiet_mayday_straight_after_loud_paging_tones(spotter):
    call = mayday()[RATE_HZ // 4 :] * 0.03
    sightings, clips = listen(spotter, np.concatenate([tone(600, 1), tone(1100, 3), call]))
    assert sightings[-1].sure
    assert clips[-1].end_s > 4 + len(call) / RATE_HZ - 0.5


def test_one_word_that_fills_the_whole_call_from_first_instant_to_last(spotter):
    first_word_end_s = listen(spotter, mayday())[0][0].at - 0.25
    sightings, (clip,) = listen(
        spotter, mayday()[int(0.35 * RATE_HZ) : int(first_word_end_s * RATE_HZ)]
    )
    assert clip.end_s < 1
    assert sightings[-1].sure
    assert sightings[-1].at <= clip.end_s + 0.03


def test_a_mayday_in_the_middle_of_a_stuck_microphone(spotter):
    audio = static(180, 0.02)
    talk = np.tile(on_scene(), 90)[: len(audio)]
    talk[90 * RATE_HZ : 90 * RATE_HZ + len(mayday())] = mayday()
    sightings, clips = listen(spotter, audio + talk)
    assert sightings[-1].sure
    assert all(90 < sighting.at < 94 for sighting in sightings)
    assert [clip.ref for clip in clips if clip.spotted] == [sightings[0].transmission]
    assert max(clip.end_s - clip.start_s for clip in clips) < 30
    assert sum(clip.end_s - clip.start_s for clip in clips) > 140


def test_a_pause_ends_a_transmission(spotter):
    _, clips = listen(spotter, np.concatenate([on_scene(), silence(1), on_scene()]))
    assert len(clips) == 2
    assert clips[1].start_s == pytest.approx(len(on_scene()) / RATE_HZ + 1.2, abs=0.35)


def test_steady_static_soon_stops_counting_as_talk(spotter):
    sightings, clips = listen(spotter, static(60))
    assert not sightings
    assert all(clip.end_s < 15 for clip in clips)


@pytest.mark.parametrize("hiss", [2e-5, 4e-4])
def test_faint_hiss_between_calls_does_not_join_them(spotter, hiss):
    audio = np.concatenate([on_scene(), silence(3), on_scene(), silence(3), on_scene()])
    swell = 1 + 0.5 * np.sin(np.arange(len(audio)) / RATE_HZ * 9)
    _, clips = listen(spotter, audio + static(len(audio) / RATE_HZ, hiss) * swell)
    assert len(clips) == 3
    assert all(clip.end_s - clip.start_s < len(on_scene()) / RATE_HZ + 0.5 for clip in clips)


def test_a_faint_voice_after_a_loud_one_is_still_a_transmission(spotter):
    audio = np.concatenate([on_scene(), silence(2), on_scene() * 10 ** (-40 / 20)])
    _, (_, faint) = listen(spotter, audio + static(len(audio) / RATE_HZ, 3e-5))
    # The words lie 0.4 s from the fixture's start, and 0.5 s from its end.
    assert faint.start_s < len(on_scene()) / RATE_HZ + 2.4
    assert faint.end_s > len(audio) / RATE_HZ - 0.5


def test_silence_and_no_audio_give_nothing(spotter):
    assert listen(spotter, silence(5)) == listen(spotter, []) == ([], [])


def test_a_call_is_split_where_another_radio_takes_over(spotter):
    first = on_scene()[: -RATE_HZ // 4]
    speakers = (Speaker(0, "101", "Truck 2"), Speaker(len(first) / RATE_HZ, "102", "Engine 4"))
    audio = np.concatenate([first, mayday()[RATE_HZ // 4 :]])
    sightings, clips = listen(spotter, audio, speakers=speakers)
    assert [(clip.unit, clip.spotted) for clip in clips] == [("Truck 2", False), ("Engine 4", True)]
    assert {sighting.radio for sighting in sightings} == {"102"}


def test_the_recorders_emergency_flag_is_reported_before_any_audio_is_heard(spotter):
    (sighting,), clips = listen(spotter, on_scene(), emergency=True, speakers=(Speaker(0, "7"),))
    assert (sighting.kind, sighting.at, sighting.radio) == ("emergency_button", 0, "7")
    assert sighting.transmission == clips[0].ref
