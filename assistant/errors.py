"""The failure that a user can put right."""


class FiregroundError(Exception):
    """Its message names the thing, the cause and the way out, and is shown without a traceback."""
