"""Round trips through low-rate codecs, at 8 kHz. Codec 2 stands in for P25's patented vocoder."""

import ctypes
import ctypes.util
from functools import cache

import av
import numpy as np

from assistant.events import Samples

RATE_HZ = 8000
CODEC2_MODES = {"3200": 0, "2400": 1, "1600": 2, "1400": 3, "1300": 4, "1200": 5, "700C": 8}


def round_trip(audio: Samples, codec: str) -> Samples:
    pcm = (np.clip(audio, -1, 1) * 32767).astype(np.int16)
    pcm = np.pad(pcm, (0, 1280 - len(pcm) % 320))
    if codec in CODEC2_MODES:
        heard, delay = _codec2(pcm, CODEC2_MODES[codec]), 160
    elif codec == "gsm":
        heard, delay = _gsm(pcm), 0
    else:
        heard, delay = _mp3(pcm), 1105
    return heard[delay : delay + len(audio)] / np.float32(32768)


@cache
def _library(name: str) -> ctypes.CDLL:
    path = ctypes.util.find_library(name)
    if path is None:
        raise OSError(f"lib{name} is missing. Debian's ffmpeg package brings it.")
    library = ctypes.CDLL(path)
    getattr(library, f"{name}_create").restype = ctypes.c_void_p
    return library


def _codec2(pcm: np.ndarray, mode: int) -> np.ndarray:
    library, bits = _library("codec2"), ctypes.create_string_buffer(64)
    state = ctypes.c_void_p(library.codec2_create(mode))
    for frame in pcm.reshape(-1, library.codec2_samples_per_frame(state)):
        samples = ctypes.c_void_p(frame.ctypes.data)
        library.codec2_encode(state, bits, samples)
        library.codec2_decode(state, samples, bits)
    library.codec2_destroy(state)
    return pcm


def _gsm(pcm: np.ndarray) -> np.ndarray:
    library, bits = _library("gsm"), ctypes.create_string_buffer(64)
    encoder, decoder = (ctypes.c_void_p(library.gsm_create()) for _ in range(2))
    for frame in pcm.reshape(-1, 160):
        samples = ctypes.c_void_p(frame.ctypes.data)
        library.gsm_encode(encoder, samples, bits)
        library.gsm_decode(decoder, bits, samples)
    library.gsm_destroy(encoder)
    library.gsm_destroy(decoder)
    return pcm


def _mp3(pcm: np.ndarray) -> np.ndarray:
    encoder = av.CodecContext.create("libmp3lame", "w")
    encoder.sample_rate, encoder.layout, encoder.format = RATE_HZ, "mono", "s16p"
    encoder.bit_rate = 8000
    frame = av.AudioFrame.from_ndarray(pcm[None], format="s16p", layout="mono")
    frame.sample_rate = RATE_HZ
    decoder = av.CodecContext.create("mp3float", "r")
    packets = [*encoder.encode(frame), *encoder.encode(None)]
    frames = [heard.to_ndarray()[0] for packet in packets for heard in decoder.decode(packet)]
    return np.concatenate(frames) * 32768
