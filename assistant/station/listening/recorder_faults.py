"""Raises the faults of recorders whose calls come as files: only silence, or no uploads at all."""

import time

from assistant.inputs.audio.silence import SilentCalls, silent_calls_fault
from assistant.inputs.quiet_limit import quiet_fault
from assistant.station.health.faults import Faults

_UPLOADS = "uploads"


def is_uploader(recorder: str) -> bool:
    return recorder.startswith(_UPLOADS)


class RecorderFaults:
    def __init__(self, faults: Faults | None, upload_quiet_s: float | None) -> None:
        self._faults, self._upload_quiet_s = faults, upload_quiet_s
        self._silent = SilentCalls()
        self._uploaded_s = time.monotonic()

    def arrived(self, recorder: str) -> None:
        if self._faults and is_uploader(recorder):
            self._uploaded_s = time.monotonic()
            self._faults.clear(_UPLOADS, "Uploads are arriving again.")

    def heard(self, recorder: str, channel: str, *, silent: bool, length_s: float | None) -> None:
        # One decoder may fail while the rest work, and one failed recorder spans many channels.
        for sender, where in (
            (recorder, f"from {recorder}"),
            (f"{recorder}/{channel}", f"on {channel}"),
        ):
            is_deaf = self._silent.is_deaf(sender, silent=silent, length_s=length_s)
            if self._faults and is_deaf and f"silence:{recorder}" not in self._faults.standing:
                self._faults.report(f"silence:{sender}", silent_calls_fault(where), channel=channel)
            elif self._faults and not silent:
                self._faults.clear(f"silence:{sender}", f"Calls {where} have sound again.")

    def check(self) -> None:
        limit_s = self._upload_quiet_s
        if self._faults and limit_s and time.monotonic() - self._uploaded_s > limit_s:
            self._faults.report(_UPLOADS, quiet_fault(limit_s, " by upload"))
