"""All that is kept in Redis: Celery's queue, and beside it audio, replies and heartbeats.

Celery's own remedy for a killed worker takes minutes, and may run a task twice. So the sender
watches the heartbeats and sends again. A task only names its audio, which one taker alone can
remove, so a second copy of the task finds nothing to do.
"""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TypeVar

from celery import Celery
from kombu.exceptions import KombuError
from pydantic import BaseModel, ValidationError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from assistant.hearing.transcription import Priority
from assistant.workers.address import Address
from assistant.workers.messages import FORMAT, Batch, Beat, Reply

TASK = "fireground.transcribe"
QUEUE = f"fireground.clips.{FORMAT}"
ERRORS = (RedisError, KombuError, OSError)
BEAT_EVERY_S = 1.0

_DEAD_AFTER_S = 8.0
_TIMEOUT_S = 4.0
_KEEP_S = 3600
_WORKERS = "fireground:workers"

Message = TypeVar("Message", bound=BaseModel)


class Broker:
    """Its methods raise one of `ERRORS` within seconds when Redis is away."""

    def __init__(self, address: Address) -> None:
        self.address = address
        timeouts = {"socket_timeout": _TIMEOUT_S, "socket_connect_timeout": _TIMEOUT_S}
        options: dict[str, Any] = timeouts | (address.tls or {})
        self._redis: Any = Redis(
            host=address.host,
            port=address.port,
            db=address.database,
            username=address.username,
            password=address.password,
            ssl=bool(address.tls),
            protocol=2,
            retry=Retry(NoBackoff(), 0),
            **options,
        )
        self.celery = Celery("fireground", set_as_current=False)
        self.celery.conf.update(
            # Unlike broker_url, these two outrank a stray CELERY_BROKER_URL.
            broker_read_url=address.secret_url,
            broker_write_url=address.secret_url,
            broker_use_ssl=address.tls,
            broker_transport_options=timeouts | {"socket_keepalive": True, "max_retries": 0},
            accept_content=["json"],
            task_serializer="json",
            task_default_queue=QUEUE,
            task_ignore_result=True,
            task_publish_retry=False,
        )
        self._sending: Any = None

    def close(self) -> None:
        self._hang_up()
        self._redis.close()

    def explain(self, error: BaseException) -> str:
        cause = str(error).rstrip(".") or type(error).__name__
        return cause.replace(self.address.password, "…") if self.address.password else cause

    def send(self, ref: str, batch: Batch, priority: Priority, reply_to: str) -> None:
        self._redis.set(_audio(ref), batch.model_dump_json(), ex=_KEEP_S)
        self._sending = self._sending or self.celery.connection_for_write()
        try:
            self.celery.send_task(
                TASK,
                [ref, reply_to],
                priority=int(priority),
                connection=self._sending,
                ignore_result=True,
            )
        except ERRORS:
            self._hang_up()
            raise

    def take(self, ref: str) -> Batch | None:
        """None if it has been taken or withdrawn."""
        audio, _ = self._redis.pipeline().get(_audio(ref)).delete(_audio(ref)).execute()
        return Batch.model_validate_json(audio) if audio else None

    def withdraw(self, *refs: str) -> bool:
        """False if a worker was there first."""
        return bool(self._redis.delete(*map(_audio, refs)))

    def reply(self, reply_to: str, reply: Reply) -> None:
        key = _replies(reply_to)
        self._redis.pipeline().rpush(key, reply.model_dump_json()).expire(key, _KEEP_S).execute()

    def replies(self, reply_to: str, wait_s: float) -> list[Reply]:
        popped = self._redis.blpop([_replies(reply_to)], wait_s)
        return _readable(Reply, popped[1:] if popped else [])

    def beat(self, beat: Beat) -> None:
        self._redis.zadd(_WORKERS, {beat.model_dump_json(): self._now_s()})

    def leave(self, beat: Beat) -> None:
        self._redis.zrem(_WORKERS, beat.model_dump_json())

    def living_workers(self) -> list[Beat]:
        self._redis.zremrangebyscore(_WORKERS, "-inf", self._now_s() - _DEAD_AFTER_S)
        return _readable(Beat, self._redis.zrange(_WORKERS, 0, -1))

    def _now_s(self) -> float:
        """By Redis's clock, so that the machines' own need not agree."""
        seconds, microseconds = self._redis.time()
        return float(seconds + microseconds / 1e6)

    def _hang_up(self) -> None:
        sending, self._sending = self._sending, None
        if sending:
            with suppress(*ERRORS):
                sending.collect()


def _audio(ref: str) -> str:
    return f"fireground:audio:{ref}"


def _replies(reply_to: str) -> str:
    return f"fireground:replies:{reply_to}"


def _readable(kind: type[Message], values: Iterable[bytes]) -> list[Message]:
    messages = []
    for value in values:
        with suppress(ValidationError):
            messages.append(kind.model_validate_json(value))
    return messages
