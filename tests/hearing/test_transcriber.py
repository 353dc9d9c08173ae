import numpy as np
import pytest

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Clip, Source
from assistant.hearing.inventions import without_echoes, without_loops, without_musings
from assistant.hearing.transcriber import Transcriber
from assistant.hearing.transcription import LocalTranscription, Priority
from assistant.hearing.weights import model_folder
from tests.support.calls import mayday, on_scene, spoken
from tests.support.hearing import silence, static, tone


@pytest.fixture(scope="module")
def transcriber():
    return Transcriber()


def test_a_call_reads_the_same_alone_and_in_a_batch(transcriber):
    clips = [mayday(), on_scene(), spoken("routine", 1), spoken("routine", 3)]
    texts = transcriber.transcribe(clips)
    assert "trapped in the basement" in texts[0]
    assert texts == [transcriber.transcribe([clip])[0] for clip in clips]


def test_noise_has_no_words(transcriber):
    time_s = np.arange(4 * RATE_HZ) / RATE_HZ
    saw = (np.cumsum(150 + 40 * np.sin(5 * time_s)) / RATE_HZ % 1 - 0.5).astype(np.float32)
    paging = np.concatenate([tone(600, 1), tone(1100, 3)])
    noises = [silence(3), silence(0.01), static(0.4), static(8), paging, saw + static(4)]
    assert transcriber.transcribe(noises) == [""] * len(noises)


@pytest.mark.parametrize(
    "looping, kept",
    [
        ("Mayday, mayday, mayday, mayday, mayday. Engine 4", "Mayday, mayday, mayday, Engine 4"),
        ("Go on. " * 20, "Go on. Go on. Go on."),
        ("1-1-1-1-1-1-1-1-1-1", "1-1-1-1"),
        ("Evacuate, evacuate, evacuate. 1000 psi", "Evacuate, evacuate, evacuate. 1000 psi"),
    ],
)
def test_a_loop_is_cut_to_three_turns(looping, kept):
    assert without_loops(looping) == kept


def test_a_sentence_stays_repeated_only_if_there_was_time_to_repeat_it():
    once = "Ladder 2 is on the roof."
    thrice = " ".join([once] * 3)
    assert without_echoes(thrice, length_s=7) == thrice
    assert without_echoes(thrice, length_s=3) == once


@pytest.mark.parametrize("call", ["Mayday, mayday, mayday!", "Get out, get out, get out!"])
def test_a_short_call_stays_repeated_however_fast(call):
    assert without_echoes(call, length_s=0.5) == call


def test_a_channel_with_a_mayday_overtakes_the_queue():
    transcription, finished = LocalTranscription("tiny", threads=1), []
    for number, channel in enumerate(["Archive", *["Tac 2"] * 8, "Tac 1"]):
        source = Source(ref=channel, name=channel, channel=channel)
        clip = Clip(ref=str(number), source=source, start_s=0, end_s=25, samples=on_scene())
        text = transcription.submit(clip, Priority.LIVE if number else Priority.ARCHIVE)
        text.add_done_callback(lambda _, channel=channel: finished.append(channel))
    transcription.promote("Tac 1")
    assert text.result(120)
    transcription.close()
    # Only the batch that had already begun may come first.
    assert finished.index("Tac 1") <= 2


def test_a_model_that_does_not_load_names_the_way_out(tmp_path):
    with pytest.raises(FiregroundError, match=r"did not load(.|\n)*tiny or base"):
        Transcriber(str(tmp_path))


def test_an_install_without_its_weights_names_the_file():
    with pytest.raises(FiregroundError, match=r"model\.bin is missing. Install again"):
        model_folder("small")


@pytest.mark.parametrize(
    "text, kept",
    [
        ("Copy. I don't know what I'm saying, I don't know what I'm saying, I don't", "Copy."),
        ("I don't know how to get out. I don't know how to get out.", None),
        ("I'm not going to make it. I'm not going to make it.", None),
    ],
)
def test_whispers_musings_go_and_a_members_words_stay(text, kept):
    assert without_musings(text).strip() == (kept or text)
