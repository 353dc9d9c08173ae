"""Why the station may turn a request down."""

from assistant.errors import FiregroundError


class UnknownIncidentError(FiregroundError):
    def __init__(self, ref: str) -> None:
        super().__init__(f"There is no open incident {ref!r}. It may have been closed.")


class ConflictError(FiregroundError):
    """It cannot be done as things stand."""


class TooLongError(FiregroundError):
    """A call is past the limit of size or length."""
