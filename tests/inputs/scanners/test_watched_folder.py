import errno
import os
import subprocess
import time
from datetime import UTC

import numpy as np
import pytest

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ
from assistant.inputs.names import Names
from assistant.inputs.scanners import folder_scan
from assistant.inputs.scanners.arrivals import Arrivals
from assistant.inputs.scanners.folder_scan import FolderScan
from assistant.inputs.scanners.growth import Growth
from tests.support import calls
from tests.support.inputs import Heard, call_json, listening, pcm, pitch_hz, wav
from tests.support.server import wait_for

STEM = "101-1700000000_851212500.000000"
AUDIO = wav(pcm(seconds=4))


class Folder:
    """A watched folder on a clock that the test moves."""

    def __init__(self, path, since_s=0, state=None):
        self.path = path
        self._arrivals = Arrivals(FolderScan(path, since_s), Names(), UTC, Growth(state))
        self._now_s = 0

    def write(self, name, content):
        (path := self.path / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def append(self, name, content):
        with (self.path / name).open("ab") as file:
            file.write(content)

    def after(self, seconds):
        arrived = []
        for _ in range(round(seconds * 4)):
            self._now_s += 0.25
            arrived += self._arrivals.poll(self._now_s)
        return arrived


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


def test_a_call_is_given_within_a_second_and_its_late_copy_is_not(folder):
    folder.write(f"county/2023/11/14/{STEM}.json", call_json(talkgroup_tag="Tac 1"))
    assert folder.after(20) == []
    folder.write(f"county/2023/11/14/{STEM}.wav", AUDIO)
    [recording] = folder.after(1)
    assert (recording.source.channel, recording.duration_s) == ("Tac 1", 4)
    folder.write("county/2023/11/14/101-1700000000.m4a", AUDIO)
    assert folder.after(20) == []


def test_a_wav_that_follows_its_m4a_is_the_same_call(folder):
    folder.write("101-1700000000.m4a", AUDIO)
    assert len(folder.after(3)) == 1
    folder.write(f"{STEM}.wav", AUDIO)
    folder.write(f"{STEM}.json", call_json())
    assert folder.after(20) == []


@pytest.mark.parametrize("kind", ["wav", "mp3", "m4a"])
def test_a_half_written_file_waits_for_its_other_half(folder, tmp_path_factory, kind):
    whole = tmp_path_factory.mktemp("whole") / f"a.{kind}"
    subprocess.run(["ffmpeg", "-v", "error", "-i", "-", whole], input=AUDIO, check=True)
    audio = whole.read_bytes()
    for written in 0, 20, len(audio) // 2 + 1:
        folder.write(f"{STEM}.{kind}", audio[:written])
        assert folder.after(6) == []
    folder.write(f"{STEM}.{kind}", audio)
    [recording] = folder.after(20)
    assert recording.duration_s == pytest.approx(4, abs=0.3)


def test_a_file_left_half_written_is_heard_and_so_is_the_rest_when_it_comes(folder):
    folder.write("a.wav", AUDIO[:32_044])
    [half] = folder.after(10)
    folder.write("a.wav", AUDIO)
    [whole] = folder.after(1)
    assert (half.duration_s, whole.duration_s) == (2, 4)
    assert whole.from_s == pytest.approx(1.2), "it goes back a word, in case one was cut"
    assert half.source.ref != whole.source.ref


@pytest.mark.parametrize("late_s, flags", [(1, [True]), (30, [False, True])])
def test_an_emergency_flag_in_a_late_json_is_not_lost(folder, late_s, flags):
    folder.write(f"{STEM}.wav", AUDIO)
    folder.write(f"{STEM}.json", '{"talkgroup": 1')
    arrived = folder.after(late_s)
    folder.write(f"{STEM}.json", call_json(emergency=1))
    assert [recording.source.emergency for recording in arrived + folder.after(1)] == flags


def test_two_calls_in_the_same_second_and_an_encrypted_one_are_all_given(folder):
    folder.write("101-1700000000_851000000-call_1.wav", AUDIO)
    arrived = folder.after(3)
    folder.write("101-1700000000_851000000-call_2.wav", AUDIO)
    folder.write("101-1700000000_851000000-call_3.json", call_json(encrypted=1))
    arrived += folder.after(3)
    assert len({recording.source.ref for recording in arrived}) == len(arrived) == 3
    assert sum(recording.source.encrypted for recording in arrived) == 1


def test_only_a_file_whose_audio_is_lost_is_a_fault(folder):
    for name, content in {"header.wav": wav(b""), "notes.txt": "x", "a.wav.part": AUDIO}.items():
        folder.write(name, content)
    folder.write("junk.mp3", "<html>")
    [error] = folder.after(30)
    assert isinstance(error, FiregroundError) and "junk.mp3" in str(error)


def test_five_empty_calls_in_a_row_are_a_fault(folder):
    faults = []
    for number, content in enumerate([b""] * 4 + [AUDIO] + [wav(b"")] * 5):
        folder.write(f"{number}.wav", content)
        faults += [
            (number, str(one)) for one in folder.after(9) if isinstance(one, FiregroundError)
        ]
    [(number, cause)] = faults
    assert number == 9 and "5 calls in a row in it are empty" in cause


def test_a_call_that_the_recorder_deletes_before_it_is_heard_is_a_fault(folder):
    folder.write(f"{STEM}.wav", AUDIO)
    assert folder.after(1) == []
    (folder.path / f"{STEM}.wav").unlink()
    [error] = folder.after(10)
    assert "deleted before" in str(error)


def test_the_archive_is_not_heard_again(tmp_path):
    (tmp_path / "old.wav").write_bytes(AUDIO)
    folder = Folder(tmp_path, since_s=time.time() + 1)
    assert folder.after(5) == []
    folder.write("new.wav", AUDIO)
    assert [recording.source.name for recording in folder.after(1)] == ["new.wav"]


def test_a_missing_folder_and_a_full_disk_are_faults_that_lose_nothing(tmp_path):
    class FullOnce(Heard):
        def recording(self, recording):
            if not any("space" in (cause or "") for cause in self.health):
                raise OSError(errno.ENOSPC, "No space left on device")
            super().recording(recording)

    with listening(f"Tac 1={tmp_path / 'calls'}", heard=FullOnce()) as heard:
        assert "No such file" in wait_for(lambda: heard.health)[0]
        Folder(tmp_path).write("calls/a.wav", AUDIO)
        wait_for(lambda: heard.recordings and heard.health[-1] is None)
    [recording] = heard.recordings
    assert recording.source.channel == "Tac 1"
    assert recording.source.epoch_s == pytest.approx(time.time(), abs=600)


def mp3(hz, seconds=2):
    samples = np.frombuffer(pcm(hz, seconds, RATE_HZ), "<i2") / np.float32(32768)
    return calls.encoded(samples, "mp3", "libmp3lame")


def pitches_hz(recordings):
    return [pitch_hz(np.concatenate(list(recording.blocks()))) for recording in recordings]


@pytest.mark.parametrize("first_s", [2, 45])
def test_only_what_is_added_is_heard_however_long_the_quiet(folder, first_s):
    folder.write("feed.mp3", mp3(500, first_s))
    assert len(folder.after(310)) == 1
    folder.append("feed.mp3", mp3(900))
    [added] = folder.after(1)
    assert pitches_hz([added]) == [900]
    assert len(added.samples) / RATE_HZ == pytest.approx(2, abs=0.3)
    assert added.source.epoch_s == pytest.approx(time.time(), abs=600)


def test_speech_added_to_a_file_from_before_the_start_is_heard(tmp_path):
    (tmp_path / "feed.mp3").write_bytes(mp3(500, 6))
    folder = Folder(tmp_path, since_s=time.time() + 1)
    assert folder.after(5) == []
    folder.append("feed.mp3", mp3(900))
    assert pitches_hz(folder.after(1)) == [900]


def test_a_restart_does_not_hear_a_growing_file_from_its_start(tmp_path):
    folder = Folder(tmp_path / "calls", state=tmp_path / "state.json")
    folder.write("feed.mp3", mp3(500, 6))
    assert len(folder.after(1)) == 1
    folder.append("feed.mp3", mp3(900))
    assert pitches_hz(Folder(folder.path, state=tmp_path / "state.json").after(1)) == [900]


def test_a_file_that_is_written_over_is_heard_whole(folder):
    folder.write("latest.wav", wav(pcm(500, 2)))
    folder.after(6)
    folder.write("latest.wav", wav(pcm(900, 3)))
    [recording] = folder.after(1)
    assert (recording.from_s, pitches_hz([recording])) == (0, [900])


@pytest.mark.parametrize("write_every_s", [0.25, 1])
def test_a_file_that_never_rests_is_heard_at_each_pause(folder, write_every_s):
    audio = wav(bytes(32_000) + pcm(500, 3) + bytes(48_000) + pcm(900, 2) + bytes(48_000))
    heard, size = [], round(16_000 * write_every_s)
    for at in range(0, len(audio) - size, size):
        folder.append("feed.wav", audio[at : at + size])
        heard += [(at / 16_000, piece) for piece in folder.after(write_every_s)]
    assert pitches_hz(piece for _, piece in heard) == [500, 900]
    assert [at_s for at_s, _ in heard] == pytest.approx([6, 11], abs=1)
    (folder.path / "feed.wav").rename(folder.path / "finished.wav")
    assert folder.after(20) == []


def test_an_emergency_flag_does_not_wait_for_its_audio(folder):
    folder.write(f"{STEM}.json", call_json(emergency=1))
    [flag] = folder.after(1)
    assert flag.source.emergency and flag.audio_bytes() == b""
    folder.write(f"{STEM}.wav", AUDIO)
    [call] = folder.after(20)
    assert call.audio_bytes() == AUDIO and call.source.ref != flag.source.ref


def test_a_key_ups_own_file_is_not_heard_after_its_call(folder):
    listed = [{"src": 11, "time": 1_700_000_000, "pos": 0}]
    folder.write("101-1700000000.250_851000000-call_1.json", call_json(srcList=listed))
    for name in "101-1700000000.250_851000000-call_1.wav", "101-1700000000.250_851000000.wav":
        folder.write(name, AUDIO)
    assert len(folder.after(20)) == 1


def test_the_inputs_name_is_the_channel_unless_a_file_or_folder_names_another(tmp_path):
    expected = {
        "2025-06-19_21-05-00.wav": "Tac 1",
        "20250619_210500_4401.wav": "Tac 1",
        "20250619 210500 DST 61 SRC 4402.wav": "Tac 1",
        "Tac 2_20250619_210500.wav": "Tac 2",
        "Tac 3/2025-06-19/21-05-00.wav": "Tac 3",
    }
    for name in expected:
        Folder(tmp_path).write(name, AUDIO)
    with listening(f"Tac 1={tmp_path}") as heard:
        wait_for(lambda: len(heard.recordings) == len(expected))
    names = (r.path.relative_to(tmp_path).as_posix() for r in heard.recordings)
    assert dict(zip(names, (r.source.channel for r in heard.recordings), strict=True)) == expected


def test_a_file_is_found_on_a_card_whose_folders_keep_their_times(tmp_path, monkeypatch):
    monkeypatch.setattr(folder_scan, "_TIMES_MAY_STAND", True)
    monkeypatch.setattr(folder_scan, "_COARSEST_CLOCK_S", 0)
    scan, before = FolderScan(tmp_path, 0), tmp_path.stat()
    assert scan.new_files() == []
    (tmp_path / "a.wav").write_bytes(AUDIO)
    os.utime(tmp_path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert scan.new_files() == [tmp_path / "a.wav"]


def test_a_restart_does_not_raise_an_emergency_again(tmp_path):
    folder = Folder(tmp_path / "calls", state=tmp_path / "state.json")
    folder.write(f"{STEM}.json", call_json(emergency=1))
    folder.write(f"{STEM}.wav", AUDIO)
    assert len(folder.after(1)) == 1
    assert Folder(folder.path, state=tmp_path / "state.json").after(1) == []
