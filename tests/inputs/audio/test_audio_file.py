import io
import socket
import struct
import subprocess

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ
from assistant.inputs.audio.audio_file import NoAudioError, decode_blocks, duration_s
from tests.support.inputs import pcm, pitch_hz, wav

TONE = np.frombuffer(pcm(seconds=2), "<i2")
TONE_LEVEL = np.std(TONE / 32768)
FORMATS = {
    "8-bit.wav": "-c:a pcm_u8",
    "96k.wav": "-ar 96000 -c:a pcm_s24le -ac 2",
    "float.wav": "-ar 44100 -c:a pcm_f32le",
    "mulaw.wav": "-c:a pcm_mulaw",
    "alaw.wav": "-c:a pcm_alaw",
    "ima.wav": "-c:a adpcm_ima_wav",
    "ms.wav": "-c:a adpcm_ms",
    "gsm.wav": "-c:a libgsm_ms",
    "rf64.wav": "-rf64 always",
    "eight.wav": "-af pan=7.1|FC=c0",
    "a.mp3": "-ar 22050",
    "a.m4a": "-ar 44100",
    "a.ogg": "-ar 22050",
    "a.opus": "",
    "a.flac": "",
    "a.wma": "-ar 22050",
    "a.aiff": "",
    "helmet.mp4": "-map 1:v -map 0:a -c:v mpeg4 -ac 2 -ar 48000",
    "helmet.mkv": "-map 1:v -map 0:a -c:v mpeg4 -c:a libopus",
    "mute.mp4": "-map 1:v -c:v mpeg4",
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    outputs = [word for name, flags in FORMATS.items() for word in (*flags.split(), name)]
    command = "ffmpeg -v error -i - -f lavfi -i color=s=16x16:d=2:r=5".split()
    subprocess.run([*command, *outputs], input=wav(TONE.tobytes()), cwd=folder, check=True)
    return folder


def hear(data):
    return np.concatenate(list(decode_blocks(io.BytesIO(data), "tac1.wav")))


def assert_is_the_tone(samples, seconds=2):
    assert len(samples) / RATE_HZ == pytest.approx(seconds, abs=0.2)
    assert pitch_hz(samples) == 700
    assert np.std(samples) == pytest.approx(TONE_LEVEL, rel=0.35)


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "mute.mp4"])
def test_every_format_is_read_by_its_content(saved, tmp_path, name):
    misnamed = tmp_path / "Équipe 4: TAC one.M3U"
    misnamed.write_bytes((saved / name).read_bytes())
    assert_is_the_tone(np.concatenate(list(decode_blocks(misnamed, name))))
    assert duration_s(misnamed, name) == pytest.approx(2, abs=0.2)


@pytest.mark.parametrize(
    "left, right",
    [
        pytest.param(TONE, TONE, id="both"),
        pytest.param(TONE, 0 * TONE, id="left only"),
        pytest.param(0 * TONE + 9000, TONE, id="right only, beside an offset"),
        pytest.param(TONE, -TONE, id="opposite phase"),
        pytest.param(TONE // 2, -TONE, id="opposite and unequal"),
    ],
)
def test_the_sides_mix_to_the_clean_sound(left, right):
    samples = hear(wav(np.column_stack([left, right]).astype("<i2").tobytes(), sides=2))
    assert_is_the_tone(samples)
    assert np.std(samples) == pytest.approx(TONE_LEVEL, rel=0.02)


def test_a_side_that_starts_later_or_turns_over_is_heard():
    quiet = 0 * TONE
    left = np.concatenate([TONE, quiet, TONE, TONE])
    right = np.concatenate([quiet, TONE, -TONE, TONE])
    for part in np.split(hear(wav(np.column_stack([left, right]).tobytes(), sides=2)), 4):
        assert_is_the_tone(part)


def test_two_radios_on_two_sides_are_both_heard():
    other = np.frombuffer(pcm(1100, seconds=2), "<i2") // 8
    spectrum = np.abs(np.fft.rfft(hear(wav(np.column_stack([TONE, other]).tobytes(), sides=2))))
    assert spectrum[2 * 700] / spectrum[2 * 1100] == pytest.approx(8, rel=0.05)


@pytest.mark.parametrize("stated", [0, 4096, 0x7FFFFFFF, 0xFFFFFFFF])
def test_a_wav_whose_recorder_died_is_heard_whole(stated):
    data = bytearray(wav(TONE.tobytes()))
    data[4:8] = data[40:44] = struct.pack("<I", stated)
    assert_is_the_tone(hear(data))
    assert duration_s(io.BytesIO(data), "tac1.wav") == 2


def test_tags_after_the_audio_are_not_heard():
    tags = b"LIST" + struct.pack("<I", 16_000) + b"INFO".ljust(16_000, b"\0")
    assert_is_the_tone(hear(wav(TONE.tobytes()) + tags))


def test_a_file_that_changes_rate_is_heard_whole(saved):
    convert = "ffmpeg -v error -i - -ar 44100 -ac 2 -write_xing 0 -id3v2_version 0 -f mp3 -"
    second = subprocess.check_output(convert.split(), input=wav(TONE.tobytes()))
    assert_is_the_tone(hear((saved / "a.mp3").read_bytes() + second), seconds=4.1)


def test_what_is_not_a_number_is_silenced(saved):
    data = (saved / "float.wav").read_bytes()
    assert_is_the_tone(hear(data[:-4000] + struct.pack("<f", np.nan) + data[-3996:]))


def test_damage_is_named_after_the_rest_is_heard_at_its_right_time(saved):
    data = bytearray((saved / "a.m4a").read_bytes())
    start, end = data.index(b"mdat"), data.index(b"moov")
    damaged = slice(start + (end - start) // 10, end - (end - start) // 5)
    data[damaged] = b"\xaa" * len(data[damaged])
    blocks = []
    with pytest.raises(FiregroundError, match=r"a.m4a: [12] s of it are damaged"):
        blocks.extend(decode_blocks(io.BytesIO(data), "a.m4a"))
    assert sum(map(len, blocks)) / RATE_HZ == pytest.approx(2, abs=0.1)
    assert pitch_hz(np.concatenate(blocks)[-4000:]) == 700


def test_a_silent_file_is_no_error():
    assert hear(wav(bytes(16_000))).tolist() == [0] * RATE_HZ


@pytest.mark.parametrize(
    "size, cause", [(0, "is empty"), (12, r"inside its header \(12 bytes\)"), (44, "no audio")]
)
def test_a_file_with_no_audio_is_named_with_its_cause(size, cause):
    with pytest.raises(NoAudioError, match=f"tac1.wav: .*{cause}"):
        hear(wav()[:size])


def test_other_files_are_named_with_their_cause(saved):
    for data, cause in [
        (b"<html>Not found</html>", "not audio"),
        (np.random.default_rng(0).bytes(50_000), "not audio"),
        ((saved / "a.m4a").read_bytes()[:3000], "lacks its index"),
        ((saved / "mute.mp4").read_bytes(), "no sound track"),
    ]:
        with pytest.raises(FiregroundError, match=f"tac1.wav: .*{cause}"):
            hear(data)


@pytest.mark.parametrize(
    "playlist",
    [
        "ffconcat version 1.0\nfile a.flac\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\na.mp3\n#EXT-X-ENDLIST\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nhttp://127.0.0.1:{port}/a.mp3\n",
    ],
)
def test_a_playlist_opens_no_other_file_or_address(saved, monkeypatch, playlist):
    monkeypatch.chdir(saved)
    with socket.create_server(("127.0.0.1", 0)) as server:
        (path := saved / "list.m3u8").write_text(playlist.format(port=server.getsockname()[1]))
        with pytest.raises(FiregroundError, match="not audio"):
            list(decode_blocks(path, path.name))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    name=st.sampled_from(sorted(FORMATS)),
    damage=st.dictionaries(st.integers(-600, 120), st.integers(0, 255), max_size=8),
    kept=st.none() | st.integers(0, 3000),
)
def test_a_damaged_file_gives_audio_or_its_name(saved, name, damage, kept):
    data = bytearray((saved / name).read_bytes())
    for at, value in damage.items():
        data[at] = value
    try:
        assert np.isfinite(hear(data[:kept])).all()
    except FiregroundError as error:
        assert str(error).startswith("tac1.wav: ")


def test_a_header_that_states_a_rate_of_millions_is_refused():
    file = io.BytesIO(wav(pcm(seconds=0.01), rate_hz=536_878_912))
    with pytest.raises(FiregroundError, match="its audio is damaged"):
        list(decode_blocks(file, "a.wav"))
