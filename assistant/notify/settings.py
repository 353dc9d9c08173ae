"""One `[[notify]]` table of the configuration: a destination, and which alerts it wants."""

import base64
import hashlib
from typing import Literal, Self, TypeAlias
from urllib.parse import SplitResult, urlsplit

from pydantic import BaseModel, ConfigDict, Field, FilePath, SecretStr, model_validator

from assistant.events import Level

AlertKind: TypeAlias = Literal[
    "mayday",
    "distress",
    "missing_member",
    "unacknowledged",
    "emergency_traffic",
    "evacuation",
    "emergency_button",
    "pass_alarm",
    "low_air",
    "hazard",
    "par_overdue",
    "system",
]
_SCHEMES = {"webhook": ("https", "http"), "mqtt": ("mqtt", "mqtts")}
_ENCODED_SECRET = "whsec_"


class NotifySettings(BaseModel):
    # A URL often holds a password, so no error repeats what it was given.
    model_config = ConfigDict(extra="forbid", frozen=True, hide_input_in_errors=True)

    type: Literal["webhook", "mqtt", "apprise"]
    url: SecretStr
    name: str = Field(default="", pattern=r"^\P{Cc}*$", max_length=80)
    secret: SecretStr | None = None
    """Signs a webhook."""
    topic: str = Field(default="fireground/alerts", pattern=r"^[^#+\x00]+$", max_length=200)
    ca_file: FilePath | None = None
    """The authority that signed a webhook's or a broker's certificate, if it is a private one."""
    kinds: tuple[AlertKind, ...] | None = Field(default=None, min_length=1)
    level: Level = "alarm"
    """The lowest level that is sent."""
    names: bool = False
    transcript: bool = False
    repeat_after_s: float = Field(default=60, ge=0)
    give_up_after_s: float = Field(default=3600, gt=0)

    @model_validator(mode="after")
    def _can_be_reached(self) -> Self:
        if self.type == "apprise":
            _check_apprise(self.url.get_secret_value())
        elif not _has_host(self.url.get_secret_value(), _SCHEMES[self.type]):
            starts = " or ".join(f"{scheme}://" for scheme in _SCHEMES[self.type])
            raise ValueError(f"url must be {starts} and then a host, with an optional port")
        if self.type == "webhook" and not self.signing_key:
            raise ValueError("a webhook is signed, so it needs a secret: any long random text")
        return self

    @property
    def address(self) -> SplitResult:
        return urlsplit(self.url.get_secret_value())

    @property
    def label(self) -> str:
        """What to call it on a screen or in a log. An Apprise URL's "host" is often its key."""
        if self.name:
            return self.name
        if self.type == "apprise":
            return f"apprise {self.url.get_secret_value().partition(':')[0]}"
        return f"{self.type} {self.address.hostname}"

    @property
    def key(self) -> str:
        """Finds its waiting messages after a restart. With a name, they follow a corrected URL."""
        identity = (self.url.get_secret_value(), self.topic, self.kinds, self.level)
        return hashlib.sha256((self.name or repr(identity)).encode()).hexdigest()[:12]

    @property
    def signing_key(self) -> bytes:
        secret = self.secret.get_secret_value() if self.secret else ""
        if not secret.startswith(_ENCODED_SECRET):
            return secret.encode()
        try:
            return base64.b64decode(secret.removeprefix(_ENCODED_SECRET) + "==")
        except ValueError:
            raise ValueError(f"a secret that starts {_ENCODED_SECRET} goes on in base64") from None

    def wants(self, kind: str, level: str) -> bool:
        return (self.kinds is None or kind in self.kinds) and level in ("alarm", self.level)


def _has_host(url: str, schemes: tuple[str, ...]) -> bool:
    try:
        address = urlsplit(url)
        return address.scheme in schemes and bool(address.hostname) and address.port != 0
    except ValueError:
        return False


def _check_apprise(url: str) -> None:
    import apprise  # Slow to load, and most departments never use it.

    if not apprise.Apprise().add(url):
        raise ValueError("Apprise cannot read this url. Its manual gives each service's form")
