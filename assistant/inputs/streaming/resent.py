"""Leaves out the last seconds of a stream, which its server sends again on each new connection."""

import time
from collections.abc import Iterable, Iterator

from av.audio.stream import AudioStream
from av.packet import Packet

from assistant.events import RATE_HZ
from assistant.inputs.audio.decoding import Sides
from assistant.inputs.sink import Sink, mark_buffered

_REMEMBERED_BYTES = 4_000_000
_RAGGED_PACKETS = 2
"""A connection may begin inside a frame."""
_PATIENCE_S = 0.5


def with_buffer_marked(
    blocks: Iterator[Sides], sink: Sink, channels: tuple[str, ...]
) -> Iterator[Sides]:
    """Tells the sink how far the opening burst goes.

    Bytes cannot show what is old after a restart, or when a relay encodes it afresh. Its sound can.
    """
    for channel in channels:
        mark_buffered(sink, channel, True)
    given_s, waited_s, asked_s = 0.0, 0.0, time.monotonic()
    for block in blocks:
        waited_s += time.monotonic() - asked_s
        given_s += len(block) / RATE_HZ
        yield block
        if waited_s > _PATIENCE_S + given_s / 20:
            break
        asked_s = time.monotonic()
    else:
        return
    for channel in channels:
        mark_buffered(sink, channel, False)
    yield from blocks


class Resent:
    """Only bytes that run right up to where the last connection broke off count as sent again."""

    def __init__(self) -> None:
        self._heard = bytearray()

    def left_out(self, packets: "Iterable[Packet[AudioStream]]") -> "Iterator[Packet[AudioStream]]":
        rest = iter(packets)
        if self._heard:
            yield from self._after_overlap(rest)
        for packet in rest:
            self._heard += bytes(packet)
            if len(self._heard) > 2 * _REMEMBERED_BYTES:
                del self._heard[:-_REMEMBERED_BYTES]
            yield packet

    def _after_overlap(
        self, packets: "Iterator[Packet[AudioStream]]"
    ) -> "list[Packet[AudioStream]]":
        held, opening = [], bytearray()
        at = repeated = repeated_bytes = 0
        began_s, held_s = time.monotonic(), 0.0
        for packet in packets:
            held.append(packet)
            held_s += float((packet.duration or 0) * (packet.time_base or 0))
            if len(held) <= _RAGGED_PACKETS:
                continue
            before, data = len(opening), bytes(packet)
            opening += data
            if not self._heard.startswith(data, at + before):
                at = self._heard.find(opening, at)
            # The last connection may have broken off inside this packet.
            ends = range(len(opening), before, -1) if at < 0 else [len(opening)]
            with memoryview(opening) as view:
                if end := next((n for n in ends if self._heard.endswith(view[:n])), None):
                    repeated, repeated_bytes = len(held) - (end < len(opening)), end
            # What is sent again comes in a burst. Anything at the radio's own pace is new.
            is_live = time.monotonic() - began_s > _PATIENCE_S + held_s / 2
            if at < 0 or at + len(opening) == len(self._heard) or is_live:
                break
        self._heard += opening[repeated_bytes:]
        return held[repeated if repeated > _RAGGED_PACKETS else 0 :]
