import base64
import io
import socketserver
import struct
import subprocess
import threading
import time
from contextlib import contextmanager, suppress
from itertools import takewhile

import pytest

from assistant.events import RATE_HZ
from assistant.inputs.audio.audio_file import decode_blocks
from assistant.inputs.streaming import stream
from tests.support.inputs import Heard, listening, pcm, pitch_hz, wav
from tests.support.server import PATIENCE_S, free_port, wait_for

ICECAST = b"HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\nicy-name: Fire\r\n\r\n"


def encoded(flags, hz=700):
    command = f"ffmpeg -v error -i - {flags} -".split()
    return subprocess.check_output(command, input=wav(pcm(hz, seconds=3)))


def request_of(client):
    lines = takewhile(bytes.strip, client.rfile)
    return b"".join(lines).decode()


@contextmanager
def serving(*answers):
    """Gives each connection the next answer, a function of the client."""
    waiting = list(answers)

    class Client(socketserver.StreamRequestHandler):
        def handle(self):
            with suppress(OSError):
                if waiting:
                    waiting.pop(0)(self)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Client) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield f"127.0.0.1:{server.server_address[1]}"
        server.shutdown()


def sends(data, then=None, requests=None):
    def answer(client):
        request = request_of(client)
        if requests is not None:
            requests.append(request)
        client.wfile.write(data)
        if then:
            then.wait(PATIENCE_S)

    return answer


def test_a_stream_that_stalls_drops_and_returns(monkeypatch):
    monkeypatch.setattr(stream, "_STALLED_AFTER_S", 2.0)
    (mp3, *later), done = (encoded("-f mp3", hz) for hz in (700, 900, 1100)), threading.Event()
    answers = sends(ICECAST + mp3, then=done), *(sends(ICECAST + more) for more in later)
    with serving(*answers) as address, listening(f"Fire=http://{address}/fire") as heard:
        wait_for(lambda: len(heard.releases) == 3)
        done.set()
    stalled, back, dropped, back_again = heard.health[:4]
    assert "no audio for" in stalled and "ended" in dropped and back is back_again is None
    assert heard.seconds("Fire") == 3 * sum(map(len, decode_blocks(io.BytesIO(mp3), ""))) / RATE_HZ


def test_the_opening_burst_is_marked_as_the_servers_buffer():
    heard, marks = Heard(), []
    heard.buffered = lambda channel, is_buffered: marks.append(
        (is_buffered, heard.seconds(channel))
    )
    mp3 = encoded("-write_xing 0 -id3v2_version 0 -f mp3")

    def bursts_then_trickles(client):
        sends(ICECAST + mp3)(client)
        wait_for(lambda: heard.seconds("Fire") > 2.5)
        time.sleep(1)
        client.wfile.write(mp3)

    with (
        serving(bursts_then_trickles) as address,
        listening(f"Fire=http://{address}/", heard=heard),
    ):
        wait_for(lambda: heard.releases)
    assert marks == [(True, 0), (False, pytest.approx(3.1, abs=0.4))]


def test_what_a_server_sends_again_on_reconnecting_is_heard_once():
    before, after = (encoded("-write_xing 0 -id3v2_version 0 -f mp3", hz) for hz in (700, 1100))
    answers = sends(ICECAST + before), sends(ICECAST + before + after)
    with serving(*answers) as address, listening(f"Fire=http://{address}/fire") as heard:
        wait_for(lambda: len(heard.releases) == 2)
    assert heard.seconds("Fire") == pytest.approx(6.3, abs=0.3)
    assert pitch_hz(heard.samples("Fire")[-3 * RATE_HZ :]) == 1100


@pytest.mark.parametrize("flags", ["-f mp3", "-f adts", "-c:a libopus -f ogg", "-ar 16000 -f wav"])
def test_audio_is_heard_while_the_stream_is_still_open(flags):
    done, requests = threading.Event(), []
    with (
        serving(sends(ICECAST + encoded(flags), done, requests)) as address,
        listening(f"Fire=http://me:p%40ss@{address}/fire") as heard,
    ):
        wait_for(lambda: heard.seconds("Fire") > 2.5)
        assert heard.health == []
        done.set()
    assert pitch_hz(heard.samples("Fire")) == 700
    assert base64.b64encode(b"me:p@ss").decode() in requests[0]


@pytest.mark.parametrize(
    "answer, cause",
    [
        (b"HTTP/1.0 401 No\r\n\r\n", "401. Check the password"),
        (b"HTTP/1.0 200 OK\r\nContent-Type: audio/x-mpegurl\r\n\r\n/fire", "playlist"),
        (ICECAST + b"ffconcat version 1.0\nfile a.wav\n", "cannot be played"),
    ],
)
def test_a_wrong_address_is_a_fault_that_says_why(answer, cause):
    with serving(sends(answer)) as address, listening(f"http://{address}/") as heard:
        assert cause in wait_for(lambda: heard.health)[0]


@pytest.mark.parametrize("scheme", ["http", "rtsp"])
def test_a_server_that_is_down_is_a_fault_that_shows_no_password(scheme):
    with listening(f"{scheme}://me:secret@127.0.0.1:{free_port()}/fire") as heard:
        cause = wait_for(lambda: heard.health)[0]
    assert "refused" in cause and "secret" not in cause


def plays_rtsp(client):
    description = "v=0\r\ns=Fire\r\nt=0 0\r\nm=audio 0 RTP/AVP 0\r\na=control:a\r\n"
    request = ""
    while not request.startswith("PLAY"):
        request = request_of(client)
        sequence = next(line for line in request.splitlines() if line.startswith("CSeq"))
        body = description if request.startswith("DESCRIBE") else ""
        client.wfile.write(
            f"RTSP/1.0 200 OK\r\n{sequence}\r\nSession: 1\r\nContent-Length: {len(body)}\r\n"
            f"Transport: RTP/AVP/TCP;unicast;interleaved=0-1\r\n\r\n{body}".encode()
        )
    audio = encoded("-f mulaw")
    for number, at in enumerate(range(0, len(audio), 160)):
        header = struct.pack("!cBHBBHII", b"$", 0, 172, 0x80, 0, number, at, 1)
        client.wfile.write(header + audio[at : at + 160])


def test_an_rtsp_stream_that_drops_and_returns():
    with (
        serving(plays_rtsp, plays_rtsp) as address,
        listening(f"Fire=rtsp://{address}/fire") as heard,
    ):
        wait_for(lambda: len(heard.releases) == 2)
    assert heard.health[0] and heard.health[1] is None
    assert heard.seconds("Fire") == pytest.approx(6, abs=0.2)
    assert pitch_hz(heard.samples("Fire")) == 700


def test_an_aac_stream_joined_in_silence_is_heard_at_once():
    command = "ffmpeg -v error -i - -f adts -".split()
    silence, done = subprocess.check_output(command, input=wav(bytes(32_000))), threading.Event()
    answer = sends(ICECAST.replace(b"mpeg", b"aac") + silence[5:], then=done)
    with serving(answer) as address, listening(f"Fire=http://{address}/") as heard:
        wait_for(lambda: heard.seconds("Fire") > 1 or heard.health)
        assert heard.health == []
        done.set()
