"""Whether the station is up, and how it is doing."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse
from prometheus_client import generate_latest

from api.access import Viewer
from api.dependencies import TheStation
from assistant.station.status import Status, status_of

router = APIRouter(tags=["health"])


@router.get("/healthz")
async def healthz(station: TheStation) -> JSONResponse:
    """200 once the models are loaded. It needs no token, and so tells nothing more."""
    return JSONResponse({"ready": station.ready}, 200 if station.ready else 503)


@router.get("/api/v1/status")
async def status(station: TheStation, _: Viewer) -> Status:
    """Each channel's level and health, the standing faults, and the backlog."""
    return status_of(station)


@router.get("/metrics", response_class=Response)
def metrics(request: Request, _: Viewer) -> Response:
    """Prometheus text."""
    text = generate_latest(request.app.state.metrics)
    return Response(text, media_type="text/plain; version=0.0.4")
