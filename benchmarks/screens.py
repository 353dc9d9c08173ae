"""How soon many screens agree after a Mayday, beside one screen alone.

Each screen holds a stream, and on the alarm fetches the incident's state, as the pages do. The
time runs from sending a typed Mayday until the last screen has that state. The screens share the
server's cores.
"""

import argparse
import asyncio
import json
import statistics
import time
from tempfile import TemporaryDirectory

from tests.support.server import TOKEN, Server

MAYDAY = "Mayday, Mayday, Mayday. Engine 4, trapped on the second floor."


async def ask(server: Server, route: str) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
    """By bare sockets, so that the time measured is the server's and not a client library's."""
    reader, writer = await asyncio.open_connection("127.0.0.1", server.port, limit=2**20)
    writer.write(f"GET /api/v1/{route} HTTP/1.0\r\nAuthorization: Bearer {TOKEN}\r\n\r\n".encode())
    return reader, writer


async def agreed_s(server: Server, stream: asyncio.StreamReader) -> float:
    while b'"type":"alert","kind":"mayday"' not in (line := await stream.readline()):
        assert line, "the stream ended"
    incident = json.loads(line.removeprefix(b"data:"))["incident"]
    reader, writer = await ask(server, f"incidents/{incident}")
    assert b'"mayday_open":true' in await reader.read()
    writer.close()
    return time.monotonic()


async def delays_s(server: Server, screens: int, maydays: int) -> list[float]:
    streams = [await ask(server, "stream") for _ in range(screens)]
    for reader, _ in streams:
        await reader.readuntil(b"heartbeat")
    delays = []
    for number in range(maydays):
        sent_s = time.monotonic()
        said = asyncio.to_thread(server.say, MAYDAY, f"{screens}-{number}")
        _, *done_s = await asyncio.gather(said, *(agreed_s(server, r) for r, _ in streams))
        delays.append(max(done_s) - sent_s)
    for _, writer in streams:
        writer.close()
    return delays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screens", type=int, default=50)
    parser.add_argument("--maydays", type=int, default=30)
    options = parser.parse_args()
    with TemporaryDirectory() as folder, Server(folder) as server:
        for screens in (1, options.screens):
            delays = asyncio.run(delays_s(server, screens, options.maydays))
            median_ms, worst_ms = statistics.median(delays) * 1000, max(delays) * 1000
            print(f"{screens:3} screens: median {median_ms:.0f} ms, worst {worst_ms:.0f} ms")


if __name__ == "__main__":
    main()
