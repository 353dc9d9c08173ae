"""Hears calls on this machine, a few at a time, so that the rest can go to a returning worker."""

from collections.abc import Callable
from concurrent.futures import Future

from assistant.hearing.transcription import Priority, Transcription, usable_cores
from assistant.hearing.waiting import Call

_CALLS_A_CORE = 6


class Fallback:
    def __init__(self, transcription: Transcription, on_room: Callable[[], None]) -> None:
        self._transcription, self._on_room = transcription, on_room
        self._hearing: list[Call] = []

    def has_room(self, priority: Priority) -> bool:
        self._hearing = [call for call in self._hearing if not call.text.done()]
        ahead = sum(call.priority <= priority for call in self._hearing)
        return ahead < _CALLS_A_CORE * usable_cores()

    def hear(self, call: Call) -> None:
        def pass_on(text: Future[str]) -> None:
            if not text.cancelled():
                call.settle(text.exception() or text.result())
            self._on_room()

        self._hearing = [*(other for other in self._hearing if not other.text.done()), call]
        self._transcription.submit(call.clip, call.priority).add_done_callback(pass_on)

    def promote(self, channel: str) -> None:
        self._transcription.promote(channel)
