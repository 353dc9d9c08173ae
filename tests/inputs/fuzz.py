"""Fuzzes the parsers that are written here. It needs `pip install atheris`, and is no part of CI.

    python -m tests.inputs.fuzz names -max_total_time=40

Each target may refuse its input with a FiregroundError. Anything else is a finding.
"""

import io
import json
import struct
import sys
import tempfile
import warnings
from contextlib import suppress
from datetime import UTC
from pathlib import Path, PurePath

import atheris
import numpy as np

with atheris.instrument_imports(include=["assistant.inputs", "assistant.hearing.signalling"]):
    from assistant.errors import FiregroundError
    from assistant.hearing.signalling.mdc1200 import MdcDecoder
    from assistant.inputs.audio.audio_file import decode_blocks, describe
    from assistant.inputs.files.file_names import channel_folder, read_file_name
    from assistant.inputs.names import Names
    from assistant.inputs.scanners.simplestream_calls import Calls
    from assistant.inputs.scanners.simplestream_packets import ConnectionReader, DatagramReader
    from assistant.inputs.transcripts.typed import looks_like_transcript, read_transcript

from tests.support.inputs import Heard, pcm, wav
from tests.support.signals import mdc_burst, mdc_packet

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
BURST = np.asarray(mdc_burst(mdc_packet(0, 0x80, 0x1234)), np.float32)


def simplestream(data):
    """Each line is a packet: JSON and audio on either side of a bar, or bare bytes."""
    packets = []
    for line in data.split(b"\n"):
        notes, bar, audio = line.partition(b"|")
        packets.append(struct.pack("<I", len(notes)) + notes + audio if bar else line)
    datagrams, connection = DatagramReader("auto"), ConnectionReader()
    for reader in datagrams, connection:
        calls = Calls(heard := Heard(), Names(), "Scanner", 16_000 if len(data) % 2 else None)
        for number, sent in enumerate([*packets, None]):
            for packet in reader.flush() if sent is None else reader.read(sent):
                calls.take(packet, number * 0.4)
            calls.release_quiet(number * 0.4)
        calls.release_quiet(float("inf"))
        assert all(
            np.isfinite(heard.samples(line.encode().decode())).all() for line in heard.blocks
        )


def wav_header(data):
    with suppress(FiregroundError):
        length_s, _ = describe(io.BytesIO(data), "a.wav")
        assert length_s is None or length_s >= 0
        assert all(np.isfinite(block).all() for block in decode_blocks(io.BytesIO(data), "a.wav"))


def names(data):
    path = PurePath("/calls", data.decode(errors="surrogateescape") + ".wav")
    named = read_file_name(path, UTC)
    channel_folder(path)
    assert named.channel and 0 <= (named.epoch_s or 0) < 4e9


def transcripts(data):
    (path := FOLDER / "log.txt").write_bytes(data)
    looks_like_transcript(path)
    with suppress(FiregroundError):
        transcript = read_transcript(path, UTC)
        times_s = [line.start_s for line in transcript.lines]
        assert times_s == sorted(times_s) and all(0 <= time_s < 4e9 for time_s in times_s)
        assert 0 <= (transcript.epoch_s or 0) < 4e9


def mdc1200(data):
    """A good burst, scaled, cut and partly overwritten. It may be lost, but never misread."""
    given = atheris.FuzzedDataProvider(data)
    size, at = given.ConsumeIntInRange(1, 4000) + 300, given.ConsumeIntInRange(0, len(BURST))
    audio = BURST * np.float32(10.0 ** given.ConsumeIntInRange(-30, 30))
    junk = np.frombuffer(given.ConsumeBytes(4000).ljust(4000, b"\0"), "<f4")[: len(data) // 4]
    audio = np.concatenate([audio[:at], junk, audio[at + len(junk) :]])
    decoder = MdcDecoder()
    for start in range(0, len(audio), size):
        assert all(burst.radio == "1234" for burst in decoder.feed(audio[start : start + size]))


CALL = {"talkgroup": 1, "patched_talkgroups": [1, 2], "src": 3, "freq": 4, "short_name": "a"}
SEEDS = {
    simplestream: [
        json.dumps(CALL | {"event": "call_start", "patched_talkgroup_tags": ["a", "b"]}).encode()
        + b"|\n"
        + (json.dumps(CALL | {"audio_sample_rate": 8000}).encode() + b"|abcdefgh\n") * 3,
        b"\1\0\0\0abcd\n" * 6 + b"\0\0\0?" * 80,
    ],
    wav_header: [wav(pcm(seconds=0.01)), wav(pcm(seconds=0.01), sides=2) + b"LIST\4\0\0\0INFO"],
    names: [
        b"a/2026/3/14/101-1700000000.120_851000000.1-call_7",
        b"20260314_210501A_B__TO_P_1_[2,_3]_FROM_4_V2",
        b"20260314/210507_004_P25_GC_12[Tac 1]_4401[E4]",
        b"03-14-26 9.05.00 PM TG 1 SRC 4401 (2)",
        b"2026/March/14/Tac 1 210500-210530 Jun 19 21-05-07 2025 CDT part 1 of 2",
        b"14Mar2026/Tac 1 21-05-07.250+0530",
        b"20260314T210500-0600 202603142105-1-2 20260314_21",
    ],
    transcripts: [
        b"00:10 Mayday\n1:00:20.5 Go\n",
        b"1458 hrs a\n1459 b\n",
        b"date,time,text\n3/14/2026,2:02 PM,a\n46100,1458,b\n",
        b"time (ms),end,text\n46100.5,1,a\n1773522300,2,b\n",
        b"2026-03-14T14:02:10-06:00 a\n14-Mar-26 14:02 b\n",
        b"time (UTC),text\n20260314 145800,a\nSat Mar 14 14:58:10 2026,b\n14h58,c\n23:59 CDT,d\n",
        b"[1.00s -> 2.00s] a\n00:03,000 --> 00:04,000\n- b<00:03.500>\n- c\n",
        b"WEBVTT\n\n1\n00:01.000 --> 00:02.000\n<v A><u>a</u>\n",
        b'{"segments": [{"start": 1, "text": "a"}, {"offsets": {"from": 2}, "text": "b"}]}',
    ],
    mdc1200: [bytes(range(40))],
}

if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    target = {target.__name__: target for target in SEEDS}[sys.argv[1]]
    (corpus := FOLDER / "corpus").mkdir()
    for number, seed in enumerate(SEEDS[target]):
        (corpus / str(number)).write_bytes(seed)
    atheris.Setup([sys.argv[0], str(corpus), "-timeout=20", *sys.argv[2:]], target)
    atheris.Fuzz()
