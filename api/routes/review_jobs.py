"""Dropping recordings in: to be reviewed in the background, or played as a drill."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated

import anyio
from fastapi import APIRouter, HTTPException, Query, Request
from pydantic import BaseModel, ConfigDict, Field
from starlette.requests import ClientDisconnect

from api.access import Actor, Viewer
from api.reviewing import Reviewing, TheReviews
from assistant.errors import FiregroundError
from assistant.incident.actions import Name
from assistant.inputs.files.discovery import Recording, find_recordings
from assistant.packaged import packaged_file
from assistant.procedures import Profile
from assistant.review.reports.practice import recordings_of
from assistant.review.storage.jobs import Job
from assistant.review.storage.uploads import LARGEST_FILE_BYTES

_TIME_TO_GET_READY_S = 6.0
_Modified = Annotated[
    float | None,
    Query(ge=0, lt=1e10, description="The file's own Unix time, which settles a doubtful name."),
]

router = APIRouter(prefix="/api/v1/reviews")


class Order(BaseModel):
    model_config = ConfigDict(extra="forbid")
    upload: str
    title: Name | None = None
    profile: str | None = None
    start: Name | None = Field(default=None, description="As `--start`.")
    zone: Name | None = Field(default=None, description="As `--zone`.")


class Practice(BaseModel):
    """An upload, a stored incident, or with neither the built-in drill."""

    model_config = ConfigDict(extra="forbid")
    upload: str | None = None
    incident: str | None = None
    profile: str | None = None


@router.post("/uploads", status_code=201)
def begin_upload(reviews: TheReviews, _: Actor) -> dict[str, str]:
    return {"upload": reviews.uploads.begin()}


@router.put("/uploads/{upload}/{name:path}", status_code=204)
async def put_file(
    upload: str,
    name: str,
    request: Request,
    reviews: TheReviews,
    _: Actor,
    modified_s: _Modified = None,
) -> None:
    """The body is the file. Send a recorder's JSON too, under its own name."""
    path = anyio.Path(reviews.uploads.place_for(upload, name))
    _check_room(reviews, name, int(request.headers.get("content-length", 0)))
    try:
        await path.parent.mkdir(parents=True, exist_ok=True)
        file = await path.open("wb")
    except OSError as error:
        raise FiregroundError(f"{name}: cannot be saved ({error.strerror}). Rename it.") from None
    try:
        async with file:
            size_bytes = 0
            async for chunk in request.stream():
                size_bytes += len(chunk)
                _check_room(reviews, name, size_bytes)
                await file.write(chunk)
        # With none given, the time of arrival must not pass for a recorder's.
        os.utime(path, (modified_s or 0, modified_s or 0))
    except (HTTPException, ClientDisconnect, OSError) as error:
        await path.unlink(missing_ok=True)
        if isinstance(error, HTTPException):
            raise
        raise FiregroundError(f"{name}: it did not arrive whole. Send it again.") from None


@router.delete("/uploads/{upload}", status_code=204)
def discard_upload(upload: str, reviews: TheReviews, _: Actor) -> None:
    reviews.uploads.discard(upload)


@router.post("/jobs", status_code=202)
def start_job(order: Order, reviews: TheReviews, _: Actor) -> Job:
    """Review an upload. It never reaches live screens or notifications."""
    station, folder = reviews.station, reviews.uploads.folder(order.upload)
    profile = station.department.profile(order.profile or station.settings.profile)
    hear = partial(_hear, reviews, folder, order, profile)
    title = order.title or _title(folder)
    return reviews.jobs.start(title, hear, partial(reviews.uploads.discard, order.upload))


@router.get("/jobs")
def jobs(reviews: TheReviews, _: Viewer) -> list[Job]:
    """Recent jobs, with their progress in seconds of audio."""
    return list(reviews.jobs.by_id.values())


@router.delete("/jobs/{job}", status_code=204)
def cancel_job(job: str, reviews: TheReviews, _: Actor) -> None:
    if job not in reviews.jobs.by_id:
        raise HTTPException(404, "There is no such job. The server may have restarted.")
    reviews.jobs.by_id[job].cancel()


@router.post("/practice", status_code=201)
def start_practice(practice: Practice, reviews: TheReviews, _: Actor) -> dict[str, str]:
    """Play recordings to the command post in real time, as a drill."""
    if practice.incident:
        review = reviews.review(practice.incident, practice.profile)
        recordings, title = recordings_of(review, reviews.archive.audio), review.evidence.title
        profile: Profile | str | None = review.evidence.profile
    else:
        folder = reviews.uploads.folder(practice.upload) if practice.upload else None
        paths = list(folder.iterdir()) if folder else [packaged_file("audio_fixtures/drill.ogg")]
        recordings, errors = _find(reviews, paths, None)
        if errors or not recordings:
            raise errors[0] if errors else _nothing()
        title, profile = _title(folder, recordings) if folder else "House fire", practice.profile
    title = f"Practice: {title.removeprefix('Practice: ')}"
    return {"incident": reviews.station.play(recordings, profile, title, _TIME_TO_GET_READY_S)}


def _hear(reviews: Reviewing, folder: Path, order: Order, profile: Profile, job: Job) -> str:
    station = reviews.station
    recordings, errors = _find(reviews, list(folder.iterdir()), order.start, order.zone)
    job.note_guesses(note for recording in recordings for note in recording.notes)
    for error in errors:
        job.note(error)
    if not recordings:
        raise _nothing()
    job.progress(0, sum(recording.duration_s or 0 for recording in recordings))
    return reviews.archive.hear(
        recordings,
        station.pipeline,
        profile,
        crews=station.department.crews,
        title=order.title or _title(folder, recordings),
        unread=errors,
        on_progress=job.progress,
        on_error=job.note,
    )


def _find(
    reviews: Reviewing, paths: list[Path], start: str | None, zone: str | None = None
) -> tuple[list[Recording], list[FiregroundError]]:
    return find_recordings(paths, reviews.station.department.names, start or None, zone)


def _title(folder: Path, recordings: Sequence[Recording] = ()) -> str:
    """Once the recordings are known, a sidecar or a bad file does not give its name."""
    folder = Path(os.path.abspath(folder))  # noqa: PTH100 - as a recording's path is
    paths = [recording.path for recording in recordings] or folder.iterdir()
    names = {path.relative_to(folder).parts[0] for path in paths}
    first, *others = sorted(names) or ["Nothing"]
    return f"{first} and {len(others)} more" if others else first


def _nothing() -> FiregroundError:
    return FiregroundError("There is nothing to hear. Drop audio files or typed transcripts.")


def _check_room(reviews: Reviewing, name: str, size_bytes: int) -> None:
    if size_bytes > LARGEST_FILE_BYTES:
        limit_gb = LARGEST_FILE_BYTES // 10**9
        raise HTTPException(413, f"{name}: it is over {limit_gb} GB. Use `fireground review`.")
    if not reviews.uploads.has_room():
        raise HTTPException(507, f"{name}: the server's disk is nearly full. Free some space.")
