"""The `Transcription` seam, on workers. While there are none, this machine stands in."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from itertools import count
from queue import SimpleQueue
from uuid import uuid4

from assistant.events import Clip
from assistant.hearing.transcription import Priority, Transcription
from assistant.hearing.waiting import Call
from assistant.workers.address import parse_address
from assistant.workers.broker import BEAT_EVERY_S, ERRORS, Broker
from assistant.workers.dispatcher import Dispatcher
from assistant.workers.fallback import Fallback
from assistant.workers.fleet import Fleet, OnFault

log = logging.getLogger(__name__)
_REPLY_WAIT_S = 0.2


class WorkerTranscription:
    """One thread listens to the broker, and another does in turn whatever is put in its inbox."""

    def __init__(
        self, broker: str, fallback: Callable[[], Transcription], on_fault: OnFault
    ) -> None:
        self._broker = Broker(parse_address(broker))
        self._local = fallback()
        self._reply_to = uuid4().hex
        self._inbox: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._dispatcher = Dispatcher(
            self._broker,
            Fleet(self._broker.address, self._local.version, on_fault),
            Fallback(self._local, on_room=self._wake),
            self._reply_to,
        )
        self._numbers = count()
        self._owed: set[Future[str]] = set()
        self._has_looked, self._closed = threading.Event(), threading.Event()
        self._dispatching = threading.Thread(target=self._dispatch, name="dispatcher", daemon=True)
        self._dispatching.start()
        threading.Thread(target=self._listen, name="broker", daemon=True).start()

    @property
    def version(self) -> str:
        return self._local.version

    def submit(self, clip: Clip, priority: Priority) -> Future[str]:
        call = Call(priority, next(self._numbers), clip)
        self._owed.add(call.text)
        call.text.add_done_callback(self._owed.discard)
        self._inbox.put(partial(self._dispatcher.add, call))
        if self._closed.is_set():
            call.text.cancel()
        return call.text

    def promote(self, channel: str) -> None:
        self._inbox.put(partial(self._dispatcher.promote, channel))

    def close(self) -> None:
        self._closed.set()
        self._wake()
        self._dispatching.join()
        for text in self._owed.copy():
            text.cancel()
        self._local.close()

    def _wake(self) -> None:
        self._inbox.put(lambda: None)

    def _dispatch(self) -> None:
        while not self._closed.is_set():
            try:
                self._inbox.get()()
                # All that is at hand is taken in first, so that it goes out in order of urgency.
                for _ in range(self._inbox.qsize()):
                    self._inbox.get()()
                if self._has_looked.is_set() and not self._closed.is_set():
                    self._dispatcher.hand_out()
            except Exception:  # Were this thread to end, every later call would wait for ever.
                log.exception("Handing calls to the workers failed.")
        self._dispatcher.withdraw_all()

    def _listen(self) -> None:
        roll_due_s = 0.0
        while not self._closed.is_set():
            try:
                if time.monotonic() >= roll_due_s:
                    self._tell(partial(self._dispatcher.take_roll, self._broker.living_workers()))
                    roll_due_s = time.monotonic() + BEAT_EVERY_S
                for reply in self._broker.replies(self._reply_to, _REPLY_WAIT_S):
                    self._inbox.put(partial(self._dispatcher.take_reply, reply))
            except ERRORS as error:
                self._tell(partial(self._dispatcher.lose_broker, error))
                roll_due_s = 0.0
                self._closed.wait(BEAT_EVERY_S)
        self._dispatching.join()
        self._broker.close()

    def _tell(self, news: Callable[[], None]) -> None:
        """Until the first news of the broker, calls are held: there may well be workers."""
        self._inbox.put(news)
        self._inbox.put(self._has_looked.set)
