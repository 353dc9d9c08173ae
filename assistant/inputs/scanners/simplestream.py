"""Receives Trunk Recorder's simplestream, so that a call is heard while it is still going."""

import math
import select
import socket
import threading
import time
from collections.abc import Generator
from contextlib import closing, suppress
from typing import TypeAlias
from urllib.parse import urlsplit

from assistant.inputs.names import Names
from assistant.inputs.scanners.simplestream_calls import RELEASED_AFTER_S, Calls
from assistant.inputs.scanners.simplestream_packets import ConnectionReader, DatagramReader, Packet
from assistant.inputs.settings import InputSettings
from assistant.inputs.sink import Health, Sink

_POLL_S = 0.2
_RETRY_S = 1.0
_MOST_CONNECTIONS = 64
_MOST_DATAGRAMS_AT_ONCE = 64
_RECEIVE_BUFFER_BYTES = 4_000_000
_JOIN_WITHIN_S = 10.0
_ONLY_ONCE = "Trunk Recorder connects only as it starts, so restart it, or use UDP."
_UNJOINED = f"No recorder has connected. {_ONLY_ONCE}"
_DISCONNECTED = f"The recorder has disconnected. {_ONLY_ONCE}"
_UNREADABLE = "Its packets cannot be read. Check 'framing', and what is sending them."

_Received: TypeAlias = Generator[tuple[object, list[Packet], str | None], None, None]
"""A sender, its packets, and what is wrong with the link."""


class Simplestream:
    channels: tuple[str, ...] = ()

    def __init__(self, settings: InputSettings, names: Names) -> None:
        self.name = settings.title
        self._settings = settings
        self._names = names
        self._url = urlsplit(settings.source)

    def run(self, sink: Sink, stop: threading.Event) -> None:
        health = Health(self.name, sink)
        settings = self._settings
        calls = Calls(sink, self._names, self.name, settings.rate_hz, settings.sample_format)
        receive = self._over_tcp if self._url.scheme == "tcp" else self._over_udp
        while not stop.is_set():
            try:
                with closing(receive()) as received:
                    for sender, packets, cause in received:
                        for packet in packets:
                            calls.take(packet, time.monotonic(), sender)
                        calls.release_quiet(time.monotonic())
                        health.report(cause or calls.fault)
                        if stop.is_set():
                            break
            except OSError as error:
                health.fault(f"Cannot listen on {self._url.netloc} ({error.strerror}). Retrying.")
            calls.release_quiet(math.inf)
            stop.wait(_RETRY_S)

    @property
    def _family(self) -> socket.AddressFamily:
        return socket.AF_INET6 if ":" in (self._url.hostname or "") else socket.AF_INET

    def _over_udp(self) -> _Received:
        senders: dict[tuple[str, int], tuple[DatagramReader, float]] = {}
        with socket.socket(self._family, socket.SOCK_DGRAM) as server:
            server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _RECEIVE_BUFFER_BYTES)
            server.bind((self._url.hostname, self._url.port))
            server.setblocking(False)
            cause = None
            while True:
                yield None, [], cause
                for datagram, sender in _waiting_datagrams(server):
                    known = senders.get(sender)
                    reader = known[0] if known else DatagramReader(self._settings.framing)
                    senders[sender] = reader, time.monotonic()
                    packets = reader.read(datagram)
                    cause = None if packets else _UNREADABLE if reader.is_unreadable else cause
                    yield sender[0], packets, cause
                for sender, (reader, heard_s) in list(senders.items()):
                    if time.monotonic() - heard_s > RELEASED_AFTER_S / 2:
                        del senders[sender]
                        yield sender[0], reader.flush(), cause

    def _over_tcp(self) -> _Received:
        readers: dict[socket.socket, ConnectionReader] = {}
        lost: list[set[str]] = []  # The systems of each connection that has not come back.
        address, began_s = (self._url.hostname, self._url.port), time.monotonic()
        absent: str | None = None

        def cause() -> str | None:
            if readers:
                return _DISCONNECTED if lost else None
            return absent or (_UNJOINED if time.monotonic() - began_s > _JOIN_WITHIN_S else None)

        with socket.create_server(address, family=self._family) as server:
            try:
                while True:
                    yield None, [], cause()
                    waiting = [server] if len(readers) < _MOST_CONNECTIONS else []
                    for connection in select.select([*waiting, *readers], [], [], _POLL_S)[0]:
                        if connection is server:
                            readers[_accept(server)] = ConnectionReader()
                            del lost[:1]
                        elif data := _receive(connection):
                            packets = readers[connection].read(data)
                            lost[:] = [one for one in lost if not one & readers[connection].systems]
                            yield connection, packets, cause()
                        else:
                            reader, absent = readers.pop(connection), _DISCONNECTED
                            connection.close()
                            lost += [reader.systems] if reader.systems else []
                            yield connection, reader.flush(), cause()
            finally:
                for connection in readers:
                    connection.close()


def _waiting_datagrams(server: socket.socket) -> list[tuple[bytes, tuple[str, int]]]:
    """All at once: each call to the system gives up the interpreter, and waits to get it back."""
    datagrams: list[tuple[bytes, tuple[str, int]]] = []
    if select.select([server], [], [], _POLL_S)[0]:
        with suppress(BlockingIOError):
            while len(datagrams) < _MOST_DATAGRAMS_AT_ONCE:
                datagrams.append(server.recvfrom(65_536))
    return datagrams


def _accept(server: socket.socket) -> socket.socket:
    """The connection, probed while quiet so that a recorder that lost power is noticed."""
    connection, _ = server.accept()
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    for option, value in (("TCP_KEEPIDLE", 3), ("TCP_KEEPINTVL", 2), ("TCP_KEEPCNT", 3)):
        if hasattr(socket, option):
            connection.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)
    return connection


def _receive(connection: socket.socket) -> bytes:
    try:
        return connection.recv(65_536)
    except OSError:
        return b""
