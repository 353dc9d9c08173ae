"""Events, by polling and as a stream."""

import time
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import APIRouter, Header, HTTPException, Query, Request, Response
from sse_starlette import EventSourceResponse

from api.access import Viewer
from api.dependencies import TheStation, TheTokens
from api.feed import Feed

router = APIRouter(prefix="/api/v1", tags=["events"])
MOST_STREAMS = 500
_MOST_EVENTS = 10_000
_LARGEST_ID = 2**53
_HEARTBEAT_S = 1.0
_UNREAD_FOR_S = 30.0


@router.get("/events", response_model=list[dict[str, object]])
async def events(
    request: Request,
    _: Viewer,
    after: Annotated[int, Query(ge=-1, le=_LARGEST_ID)] = 0,
    limit: Annotated[int, Query(ge=1)] = _MOST_EVENTS,
) -> Response:
    """Events with an id above `after`, oldest first, across incidents."""
    entries = await request.app.state.feed.after(after, min(limit, _MOST_EVENTS))
    body = ",".join(entry.body for entry in entries)
    return Response(f"[{body}]", media_type="application/json")


@router.get("/stream", response_class=EventSourceResponse)
async def stream(
    request: Request,
    station: TheStation,
    tokens: TheTokens,
    token: Viewer,
    after: Annotated[int | None, Query(ge=-1, le=_LARGEST_ID)] = None,
    last_event_id: Annotated[int | None, Header(ge=0, le=_LARGEST_ID)] = None,
) -> EventSourceResponse:
    """The same events as they happen, and a `heartbeat` with the status each second."""
    feed: Feed = request.app.state.feed
    if feed.streams >= MOST_STREAMS:
        raise HTTPException(429, f"{MOST_STREAMS} streams are open already. Close one.")
    # An id from before the data folder was replaced must not silence the stream.
    last_id = station.journal.last_id
    start = min(next(id for id in (last_event_id, after, last_id) if id is not None), last_id)

    async def messages(sent: int) -> AsyncIterator[bytes]:
        feed.streams += 1
        try:
            beat_due_s = time.monotonic()
            while tokens.is_valid(token):
                if entries := await feed.after(sent, 500):
                    sent = entries[-1].id
                    yield "".join(f"id: {e.id}\ndata: {e.body}\n\n" for e in entries).encode()
                if time.monotonic() >= beat_due_s and len(entries) < 500:
                    beat_due_s = time.monotonic() + _HEARTBEAT_S
                    yield f"event: heartbeat\ndata: {feed.heartbeat()}\n\n".encode()
                await feed.wait(sent, beat_due_s - time.monotonic())
        finally:
            feed.streams -= 1

    return EventSourceResponse(messages(start), ping=3600, send_timeout=_UNREAD_FOR_S)
