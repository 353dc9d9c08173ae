"""The OpenAPI description, and a page that shows it with no file from the internet."""

from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import FileResponse

from api.access import Anyone

_PAGE = Path(__file__).parent.parent / "reference"

router = APIRouter(include_in_schema=False)


@router.get("/api/v1/openapi.json")
@router.get("/openapi.json")
def description(request: Request, _: Anyone) -> dict[str, Any]:
    described: dict[str, Any] = request.app.openapi()
    return described


@router.get("/docs")
@router.get("/api/v1/docs")
async def page() -> FileResponse:
    return FileResponse(_PAGE / "index.html", media_type="text/html")


@router.get("/docs/reference.js")
async def script() -> FileResponse:
    return FileResponse(_PAGE / "reference.js", media_type="text/javascript")


@router.get("/docs/reference.css")
async def style() -> FileResponse:
    return FileResponse(_PAGE / "reference.css", media_type="text/css")
