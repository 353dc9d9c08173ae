import io
import struct

import numpy as np
import pytest

from assistant.inputs.audio.audio_file import decode_blocks, duration_s
from assistant.inputs.audio.sample_formats import SampleReader
from tests.support import calls
from tests.support.hearing import silence, tone
from tests.support.inputs import wav

WRITERS = {
    "s16le": lambda audio: (audio * 32767).astype("<i2"),
    "s16be": lambda audio: (audio * 32767).astype(">i2"),
    "s32le": lambda audio: (audio.astype(float) * (2**31 - 1)).astype("<i4"),
    "f32le": lambda audio: audio.astype("<f4"),
    "u8": lambda audio: (audio * 127 + 128).astype("u1"),
}


def read(data, sample_format="auto", size=1001):
    reader = SampleReader(sample_format, 1)
    return np.concatenate([reader.read(data[at : at + size]) for at in range(0, len(data), size)])


@pytest.mark.parametrize("sample_format", WRITERS)
@pytest.mark.parametrize("told", [True, False])
def test_speech_in_any_sample_format_is_heard(sample_format, told):
    speech = calls.mayday()[::2].clip(-1, 1)
    heard = read(WRITERS[sample_format](speech).tobytes(), sample_format if told else "auto")
    assert np.abs(heard[-48_000:, 0] - speech[-48_000:]).max() < 0.02


@pytest.mark.parametrize("told, sent", [("s16le", "f32le"), ("f32le", "s16le"), ("u8", "s16be")])
def test_speech_is_heard_though_the_wrong_format_was_told(told, sent):
    speech = calls.mayday()[::2].clip(-1, 1)
    heard = read(WRITERS[sent](speech).tobytes(), told)
    assert np.abs(heard[-48_000:, 0] - speech[-48_000:]).max() < 0.02


def test_one_loud_side_of_two_is_not_taken_for_another_format():
    sides = np.stack([silence(2), tone(300, 2)], axis=1)
    reader, data = SampleReader("auto", 2), WRITERS["s16le"](sides).tobytes()
    heard = np.concatenate([reader.read(data[at : at + 4096]) for at in range(0, len(data), 4096)])
    assert np.abs(heard - sides).max() < 1e-3


def wav_stating(sample_format, data):
    coding, size = {"u8": (1, 1), "s16le": (1, 2), "f32le": (3, 4)}[sample_format]
    file = wav(data, 16_000)
    return io.BytesIO(
        file[:20]
        + struct.pack("<HHIIHH", coding, 1, 16_000, 16_000 * size, size, 8 * size)
        + file[36:]
    )


@pytest.mark.parametrize("true_format", WRITERS)
@pytest.mark.parametrize("stated", ["u8", "s16le", "f32le"])
def test_a_wav_is_heard_whatever_format_its_header_states(stated, true_format):
    speech = calls.mayday()[:64_000].clip(-1, 1)
    file = wav_stating(stated, WRITERS[true_format](speech).tobytes())
    assert duration_s(file, "a.wav") == pytest.approx(4, abs=0.01)
    assert np.abs(np.concatenate(list(decode_blocks(file, "a.wav"))) - speech).max() < 0.02


@pytest.mark.parametrize("stated", ["u8", "s16le", "f32le"])
def test_an_overdriven_wav_keeps_its_format(stated):
    speech = (50 * calls.mayday()[:64_000]).clip(-1, 1)
    file = wav_stating(stated, WRITERS[stated](speech).tobytes())
    assert np.abs(np.concatenate(list(decode_blocks(file, "a.wav"))) - speech).max() < 0.02


@pytest.mark.parametrize("level", [0.001, 0.2, 0.5, 3])
def test_an_open_squelch_is_not_taken_for_another_format(level):
    noise = np.random.default_rng(0).normal(0, level, 80_000).clip(-1, 1)
    heard = read(WRITERS["s16le"](noise).tobytes(), size=320)[:, 0]
    assert len(heard) == len(noise) and np.abs(heard - noise).max() < 1e-3


@pytest.mark.parametrize("before", ["s16be", "s32le", "f32le", "u8"])
def test_a_sender_that_goes_back_to_16_bits_is_heard(before):
    speech = calls.mayday()[:112_000:2].clip(-1, 1)
    heard = read(WRITERS[before](speech).tobytes() + WRITERS["s16le"](speech).tobytes())
    assert np.abs(heard[-48_000:, 0] - speech[-48_000:]).max() < 0.02
