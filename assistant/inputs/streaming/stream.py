"""Icecast, HTTP and RTSP streams."""

import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import av
import httpx
from av.container import InputContainer

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ
from assistant.inputs.audio.decoding import MEDIA_FORMATS, Decoder
from assistant.inputs.settings import InputSettings
from assistant.inputs.sink import Health, Sink
from assistant.inputs.streaming.feed import Feed, too_few_sides
from assistant.inputs.streaming.pace import Pace
from assistant.inputs.streaming.resent import Resent, with_buffer_marked

_STALLED_AFTER_S = 6.0
_BLOCK_S = 0.1
_LONGEST_RETRY_S = 5.0
_STALLED = f"The stream has sent no audio for {_STALLED_AFTER_S:.0f} s. Reconnecting."
_WRONG_PACE = "The stream does not play at the rate that it states. Check its encoder."
_ADTS = re.compile(rb"\xff[\xf1\xf9]")
# By default the decoder studies five seconds of a stream before it gives any.
_AT_ONCE = {"probesize": "8192", "analyzeduration": "200000", "max_probe_packets": "1"}


class Stream:
    def __init__(self, settings: InputSettings) -> None:
        self.name, self.channels = settings.title, settings.channels
        self._url = settings.source
        self._heard_at = 0.0
        self._resent = Resent()

    def run(self, sink: Sink, stop: threading.Event) -> None:
        health, retry_s = Health(self.name, sink), 0.5
        while not stop.is_set():
            began = self._heard_at = time.monotonic()
            try:
                with self._connect() as container:
                    self._listen(container, sink, health, stop)
                cause = "The stream ended. Reconnecting."
            except FiregroundError as error:
                cause = str(error)
            except (av.ExitError, av.error.TimeoutError, httpx.TimeoutException):
                cause = _STALLED
            except av.FFmpegError as error:
                # Only `strerror`: the whole message holds the URL, and so its password.
                cause = f"The stream cannot be played ({error.strerror}). Check its address."
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                cause = f"The stream cannot be reached ({error}). Check its address."
            if not stop.is_set():
                health.fault(cause)
            retry_s = 1.0 if self._heard_at > began + 1 else min(2 * retry_s, _LONGEST_RETRY_S)
            stop.wait(retry_s)

    def _listen(
        self, container: InputContainer, sink: Sink, health: Health, stop: threading.Event
    ) -> None:
        if not container.streams.audio:
            raise FiregroundError("The stream has no sound track. Check its address.")
        feed, pace = Feed(sink, self.channels, RATE_HZ, 1), Pace(RATE_HZ, _STALLED_AFTER_S, 15)
        packets = container.demux(container.streams.audio[0])
        if container.format.name != "rtsp":
            packets = self._resent.left_out(packets)
        try:
            blocks = Decoder(container, _BLOCK_S, packets).blocks()
            for block in with_buffer_marked(blocks, sink, self.channels):
                pace.add(len(block), time.monotonic())
                wrong_pace = pace.fault and _WRONG_PACE
                health.report(too_few_sides(self.channels, block.shape[1]) or wrong_pace)
                feed.add(block)
                self._heard_at = time.monotonic()
                if stop.is_set():
                    return
        finally:
            feed.release()

    @contextmanager
    def _connect(self) -> Iterator[InputContainer]:
        if self._url.lower().startswith("rtsp"):
            options = {
                "allowed_media_types": "audio",
                "rtsp_flags": "prefer_tcp",
                "protocol_whitelist": "tcp,udp,rtp",
            }
            with av.open(
                self._url,
                "r",
                "rtsp",
                container_options=_AT_ONCE | options,
                timeout=_STALLED_AFTER_S,
            ) as container:
                yield container
            return
        # httpx fetches, so that certificates are checked and the decoder itself can open nothing.
        options = {
            "format_whitelist": MEDIA_FORMATS,
            "protocol_whitelist": "none",
            "ignore_length": "1",
            "max_size": "1024",
        }
        with httpx.stream(
            "GET",
            self._url,
            timeout=_STALLED_AFTER_S,
            follow_redirects=True,
            verify=httpx.create_ssl_context(),
            trust_env=False,
        ) as response:
            _refuse_unless_audio(response)
            body = _Body(response, self)
            # Silence in AAC is a few bytes a frame, and telling the format from it takes too long.
            told = "aac" if _is_aac(response, body.peek()) else None
            options |= {"probesize": "32"} if told else {}
            try:
                with av.open(
                    body, "r", told, container_options=_AT_ONCE | options, metadata_errors="replace"
                ) as container:
                    yield container
            finally:
                if body.failure:
                    raise FiregroundError(body.failure)

    @property
    def stalled(self) -> bool:
        return time.monotonic() - self._heard_at > _STALLED_AFTER_S + 1


class _Body:
    """A response as a file. Failure reads as its end, so that the audio before it is kept."""

    def __init__(self, response: httpx.Response, stream: Stream) -> None:
        self._chunks = response.iter_bytes()
        self._stream = stream
        self._unread = b""
        self.failure: str | None = None

    def read(self, size: int) -> bytes:
        data = self.peek()[:size]
        self._unread = self._unread[size:]
        return data

    def peek(self) -> bytes:
        try:
            if self._stream.stalled:
                self.failure = _STALLED
            elif not self._unread:
                self._unread = next(self._chunks, b"")
        except httpx.TimeoutException:
            self.failure = _STALLED
        except httpx.HTTPError:
            self.failure = "The stream's connection was lost. Reconnecting."
        return self._unread


def _is_aac(response: httpx.Response, opening: bytes) -> bool:
    said = "aac" in response.headers.get("content-type", "").lower()
    return bool((_ADTS.search if said else _ADTS.match)(opening))


def _refuse_unless_audio(response: httpx.Response) -> None:
    if not response.is_success:
        wrong = "password" if response.status_code in (401, 403) else "address"
        raise FiregroundError(f"The server answered {response.status_code}. Check the {wrong}.")
    content_type = response.headers.get("content-type", "").lower()
    if any(kind in content_type for kind in ("mpegurl", "scpls", "xspf", "html")):
        raise FiregroundError("This is a playlist or web page. Give the stream's own address.")
