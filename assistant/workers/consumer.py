"""The part of a worker that holds its connection: it beats only while it can take calls."""

import logging
from contextlib import suppress
from typing import Any

from celery.bootsteps import StartStopStep
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown

from assistant.workers.broker import BEAT_EVERY_S, ERRORS, Broker
from assistant.workers.messages import Beat

log = logging.getLogger(__name__)
_RECONNECT_EVERY_S = 1


def consumer_class(broker: Broker, beat: Beat) -> type:
    class Heartbeat(StartStopStep):  # type: ignore[misc]
        requires = ("celery.worker.consumer.tasks:Tasks",)
        timer: Any = None

        def start(self, consumer: Any) -> None:
            self.send()
            self.timer = consumer.timer.call_repeatedly(BEAT_EVERY_S, self.send)
            log.info(
                "Ready as %s, with %d × %s, for calls from %s",
                beat.worker,
                beat.processes,
                beat.model,
                broker.address,
            )

        def send(self) -> None:
            with suppress(*ERRORS):
                broker.beat(beat)

        def stop(self, consumer: Any) -> None:
            if self.timer:
                self.timer.cancel()
                self.timer = None

        def shutdown(self, consumer: Any) -> None:
            self.stop(consumer)
            with suppress(*ERRORS):
                broker.leave(beat)

    class Reconnecting(Consumer):  # type: ignore[misc]
        def ensure_connected(self, connection: Any) -> Any:
            """Celery's own gives up after 100 tries, and waits up to 30 s between them."""
            said: set[str] = set()

            def say_once(error: Exception, _wait_s: float) -> None:
                if (cause := broker.explain(error)) not in said:
                    said.add(cause)
                    log.warning("Waiting for the broker %s: %s.", broker.address, cause)

            every_s = _RECONNECT_EVERY_S
            connection.ensure_connection(say_once, None, every_s, 0, every_s, maybe_shutdown)
            self.first_connection_attempt = False
            return connection

        def on_connection_error_after_connected(self, error: Exception) -> None:
            log.warning("Lost the broker %s: %s.", broker.address, broker.explain(error))

    broker.celery.steps["consumer"].add(Heartbeat)
    return Reconnecting
