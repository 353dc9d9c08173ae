"""Which workers are there, and what is wrong: each fault is reported once, and again when over."""

from collections.abc import Callable
from importlib import metadata
from typing import TypeAlias

from assistant.workers.address import Address
from assistant.workers.messages import FORMAT, Beat

OnFault: TypeAlias = Callable[[str, str | None], None]
_MEANWHILE = "This machine is transcribing by itself, and may fall behind."


class Fleet:
    def __init__(self, address: Address, model: str, on_fault: OnFault) -> None:
        self._address, self._model, self._on_fault = address, model, on_fault
        self._version = metadata.version("fireground-assistant")
        self._standing: set[str] = set()
        self._failing: dict[str, str] = {}
        self.usable: dict[str, Beat] = {}

    @property
    def processes(self) -> int:
        return sum(beat.processes for beat in self.usable.values())

    def see(self, beats: list[Beat]) -> None:
        self.usable = {beat.worker: beat for beat in beats if beat.format == FORMAT}
        faults = {
            f"mismatch:{beat.worker}": text for beat in beats if (text := self._mismatch(beat))
        }
        for worker, cause in self._failing.items():
            if worker in self.usable:
                faults[f"failing:{worker}"] = (
                    f"Worker {worker} failed to transcribe ({cause}). This machine hears "
                    "the calls that it fails. Read its log, and restart it."
                )
        if not self.usable:
            faults["workers"] = (
                f"No worker is listening at {self._address}. {_MEANWHILE} "
                "Start one with `fireground worker`."
            )
        self._report(faults)

    def lose_broker(self, cause: str) -> None:
        self.usable = {}
        self._report(
            {"broker": f"The broker {self._address} cannot be used: {cause}. {_MEANWHILE}"}
        )

    def note_result(self, worker: str, failure: str | None) -> None:
        if failure is None:
            self._failing.pop(worker, None)
        else:
            self._failing[worker] = failure

    def _mismatch(self, beat: Beat) -> str | None:
        if (beat.format, beat.version, beat.model) == (FORMAT, self._version, self._model):
            return None
        effect = "Its transcripts may differ" if beat.format == FORMAT else "It is given no calls"
        return (
            f"Worker {beat.worker} runs version {beat.version} with model {beat.model}, and this "
            f"machine version {self._version} with model {self._model}. {effect}. "
            "Restart it with the same version and --model."
        )

    def _report(self, faults: dict[str, str]) -> None:
        # New faults first, so that nobody sees an all-clear between two of them.
        for key in sorted(faults.keys() - self._standing):
            self._on_fault(key, faults[key])
        for key in sorted(self._standing - faults.keys()):
            self._on_fault(key, None)
        self._standing = set(faults)
