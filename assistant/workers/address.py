"""A broker's URL, checked, with a form that is safe to print."""

import ssl
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, unquote, urlsplit

from assistant.errors import FiregroundError

_TLS_FILES = ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile")
_CERTIFICATE_CHECKS = {"required": ssl.CERT_REQUIRED, "none": ssl.CERT_NONE}


@dataclass(frozen=True)
class Address:
    host: str
    port: int
    database: int
    username: str | None = field(repr=False)
    password: str | None = field(repr=False)
    tls: dict[str, Any] | None
    """redis-py's `ssl_…` arguments."""

    def __str__(self) -> str:
        return self._url("")

    @property
    def secret_url(self) -> str:
        login = ":".join(quote(part or "", safe="") for part in (self.username, self.password))
        return self._url("" if login == ":" else f"{login}@")

    def _url(self, login: str) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"{'rediss' if self.tls else 'redis'}://{login}{host}:{self.port}/{self.database}"


def parse_address(url: str) -> Address:
    """No error quotes the URL: where it is malformed, any part of it may be the password."""
    malformed = FiregroundError(
        "--broker: the URL must be redis://[:PASSWORD@]HOST[:PORT][/NUMBER], or rediss://… for TLS."
        " In a password, write / as %2F, ? as %3F and # as %23."
    )
    try:
        parts = urlsplit(url.strip())
        port, database = parts.port or 6379, int(parts.path.strip("/") or 0)
        (parts.hostname or "").encode("idna")
    except ValueError:
        raise malformed from None
    is_redis = parts.scheme in ("redis", "rediss")
    if not is_redis or not parts.hostname or database < 0 or "@" in parts.query + parts.fragment:
        raise malformed
    options = dict(parse_qsl(parts.query))
    if options and parts.scheme == "redis":
        raise FiregroundError("--broker: only a rediss:// URL takes options after its `?`.")
    return Address(
        parts.hostname,
        port,
        database,
        unquote(parts.username or "") or None,
        unquote(parts.password or "") or None,
        _tls(options) if parts.scheme == "rediss" else None,
    )


def _tls(options: dict[str, str]) -> dict[str, Any]:
    # Left to itself, Celery checks no certificate.
    check = options.pop("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    check_name = options.pop("ssl_check_hostname", "true").lower() not in ("false", "no", "0")
    if check not in _CERTIFICATE_CHECKS or not set(options) <= set(_TLS_FILES):
        raise FiregroundError(
            f"--broker: the options are {', '.join(_TLS_FILES)}, ssl_check_hostname, "
            "and ssl_cert_reqs (required or none)."
        )
    for option, path in options.items():
        if not Path(path).is_file():
            raise FiregroundError(f"--broker: {option} names {path}, which is no file.")
    return options | {
        "ssl_cert_reqs": _CERTIFICATE_CHECKS[check],
        "ssl_check_hostname": check_name and check == "required",
    }
