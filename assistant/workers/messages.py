"""What crosses the broker. All of it is JSON."""

from base64 import b64decode, b64encode
from typing import Literal

import numpy as np
from pydantic import BaseModel

from assistant.events import Samples

FORMAT = 1
"""Each format has its own queue, so a worker is never handed a message that it cannot read."""


class Batch(BaseModel):
    """The audio of one Celery task. It waits in Redis, so workers need no shared disk."""

    clips: list[str]
    """Samples as little-endian float32 in Base64: exactly what the local transcriber would get."""


class Reply(BaseModel):
    batch: str
    worker: str
    outcome: Literal["started", "heard", "failed", "crashed"]
    """`failed` is an exception; `crashed` is the death of the process, or its time limit."""
    texts: list[str] = []
    cause: str = ""


class Beat(BaseModel, frozen=True):
    """A worker's sign of life. Every format must keep these fields, to report a mismatch."""

    worker: str
    format: int
    version: str
    model: str
    processes: int


def pack(samples: Samples) -> str:
    return b64encode(samples.astype("<f4").tobytes()).decode("ascii")


def unpack(clip: str) -> Samples:
    return np.frombuffer(b64decode(clip), "<f4").astype(np.float32)
