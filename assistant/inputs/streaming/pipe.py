"""Raw PCM on standard input, as from rtl_fm."""

import os
import queue
import threading
import time

from assistant.events import RATE_HZ
from assistant.inputs.audio.wav_header import stated_pcm
from assistant.inputs.settings import InputSettings
from assistant.inputs.sink import Health, Sink
from assistant.inputs.streaming.feed import Feed, too_few_sides
from assistant.inputs.streaming.pace import Pace

_RELEASED_AFTER_S = 1.5
_WAV_HEADER_BYTES, _LONGEST_HEADER_BYTES = 44, 8192


class Pipe:
    def __init__(self, settings: InputSettings, descriptor: int = 0) -> None:
        self.name, self.channels = settings.title, settings.channels
        self._rate_hz = settings.rate_hz or RATE_HZ
        self._sample_format = settings.sample_format
        self._misfit: str | None = None
        self._descriptor = descriptor
        self._chunks: queue.Queue[tuple[bytes, float]] = queue.Queue(maxsize=256)
        self._reader = threading.Thread(target=self._read, name="standard input", daemon=True)

    def run(self, sink: Sink, stop: threading.Event) -> None:
        health = Health(self.name, sink)
        if self._reader.ident is None:
            self._reader.start()
        feed, pace, head = None, None, b""
        while not stop.is_set():
            try:
                chunk, arrived_s = self._chunks.get(timeout=_RELEASED_AFTER_S)
            except queue.Empty:
                # rtl_fm writes nothing while its squelch is shut, so a pause is no fault.
                if feed:
                    feed.release()
                continue
            if not chunk:
                break
            if feed and pace:
                pace.add(feed.add_pcm(chunk), arrived_s)
                health.report(self._misfit or pace.fault)
            elif len(head := head + chunk) >= _WAV_HEADER_BYTES and not _is_mid_header(head):
                feed = self._start(head, sink)
                pace = Pace(feed.rate_hz, _RELEASED_AFTER_S)
                health.report(self._misfit)
        if feed:
            feed.release()
        if not stop.is_set():
            health.fault("The program that fed standard input has ended. Start both again.")
            stop.wait()

    def _start(self, head: bytes, sink: Sink) -> Feed:
        rate_hz, sides, sample_format = self._rate_hz, len(self.channels), self._sample_format
        # arecord, sox and ffmpeg put a header first unless told not to.
        if _is_wav(head) and 0 < (at := head.find(b"fmt ")) <= len(head) - 24:
            if stated := stated_pcm(head[at + 8 :]):
                sample_format, rate_hz, sides = stated
                head = head[max(head.find(b"data", at) + 8, _WAV_HEADER_BYTES) :]
            else:
                self._misfit = "The WAV on standard input is not plain PCM. Send 16-bit PCM."
        self._misfit = self._misfit or too_few_sides(self.channels, sides)
        feed = Feed(sink, self.channels, rate_hz, sides, sample_format)
        feed.add_pcm(head)
        return feed

    def _read(self) -> None:
        try:
            while chunk := os.read(self._descriptor, 16_384):
                self._chunks.put((chunk, time.monotonic()))
        except OSError:
            pass
        self._chunks.put((b"", 0))


def _is_wav(head: bytes) -> bool:
    return head[:4] == b"RIFF" and head[8:12] == b"WAVE"


def _is_mid_header(head: bytes) -> bool:
    return _is_wav(head) and b"data" not in head[:-4] and len(head) < _LONGEST_HEADER_BYTES
