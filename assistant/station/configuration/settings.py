"""What `fireground serve` is to do, from its TOML file and its flags."""

import difflib
import re
import tomllib
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from assistant.errors import FiregroundError
from assistant.hearing.transcription import DEFAULT_MODEL
from assistant.inputs.opening import InputSettings
from assistant.inputs.text_file import read_text
from assistant.notify import NotifySettings
from assistant.record.folder import default_data_dir, refuse_newer
from assistant.record.retention import Retention
from assistant.station.tracking.grouping import Group, Name, channel_key

CONFIG_VERSION = 1
DEFAULT_PORT = 8473
_PATHS = ("data", "roster", "talkgroups", "units", "tls_cert", "tls_key", "ca_file")


class Limits(BaseModel):
    """The `[limits]` table."""

    model_config = ConfigDict(extra="forbid", frozen=True)
    call_megabytes: float = Field(default=50, gt=0, le=200)
    call_minutes: float = Field(default=20, gt=0)
    calls_per_minute: int = Field(default=3000, gt=0)
    """For each token."""
    upload_quiet_s: float | None = Field(default=None, gt=0)
    """No upload for this long is a fault."""

    @property
    def call_bytes(self) -> int:
        return round(self.call_megabytes * 1e6)


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, populate_by_name=True, coerce_numbers_to_str=True
    )
    version: int = Field(default=CONFIG_VERSION, ge=1)
    host: str = "127.0.0.1"
    port: int = Field(default=DEFAULT_PORT, ge=0, le=65535)
    """0 takes any that is free."""
    url: str | None = Field(default=None, pattern=r"^https?://[^/\s#?]+/?$")
    """The address that join links give, where others reach this server by a name or a proxy."""
    tls_cert: Path | None = None
    tls_key: Path | None = None
    data: Path = Field(default_factory=default_data_dir)
    profile: str = "generic"
    model: str = DEFAULT_MODEL
    device: str = "cpu"
    second_listen: bool = True
    """It runs only once its model is installed."""
    broker: str | None = Field(default=None, repr=False)
    roster: Path | None = None
    phrases: tuple[Path, ...] = ()
    talkgroups: Path | tuple[Path, ...] | None = None
    units: Path | tuple[Path, ...] | None = None
    quiet_minutes: float = Field(default=30, gt=0)
    watch_only: tuple[Name, ...] = ()
    inputs: tuple[InputSettings, ...] = Field(default=(), alias="input")
    groups: tuple[Group, ...] = Field(default=(), alias="group")
    notify: tuple[NotifySettings, ...] = ()
    retention: Retention = Retention()
    limits: Limits = Limits()

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.tls_key and not self.tls_cert:
            raise ValueError("tls_key is given without tls_cert")
        grouped = [channel for group in self.groups for channel in group.channels]
        _refuse_twice(grouped, "is in more than one group")
        return self


def load_settings(config: Path | None = None, **flags: Any) -> Settings:
    """A flag overrides the file's value, or adds to its list. One that is None was not given."""
    given = _read(config) if config else {}
    for name, value in flags.items():
        if isinstance(value, list) and isinstance(listed := given.get(name, []), list):
            given[name] = [*listed, *value]
        elif value is not None:
            given[name] = value
    try:
        return Settings.model_validate(given)
    except ValidationError as error:
        where = f"{config.name}: " if config else ""
        raise FiregroundError("\n".join(where + _explain(e) for e in error.errors())) from None


def _read(config: Path) -> dict[str, Any]:
    text = read_text(config)
    _refuse_code_pages(config)
    try:
        given = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise FiregroundError(f"{config.name}: {error}. {_toml_advice(text)}") from None
    if isinstance(version := given.get("version"), int):
        refuse_newer(config, version, CONFIG_VERSION)
    for name in ("input", "group", "notify", "phrases", "watch_only"):
        if isinstance(given.get(name), dict | str):
            given[name] = [given[name]]
    _anchor_paths(given, config.absolute().parent)
    return given


def _refuse_code_pages(config: Path) -> None:
    """TOML is Unicode. A guess at a code page could silently rename a channel or a folder."""
    data = config.read_bytes()
    try:
        data.decode()
    except UnicodeDecodeError as error:
        if b"\0" not in data:  # UTF-16 and UTF-32 leave nothing to guess.
            line = data.count(b"\n", 0, error.start) + 1
            raise FiregroundError(
                f"{config.name}, line {line}: the text is not UTF-8. Save the file as UTF-8."
            ) from None


def _anchor_paths(table: dict[str, Any], folder: Path) -> None:
    """A path in the file is relative to the file, wherever the server is started from."""
    for name, value in table.items():
        if isinstance(value, str):
            path = folder / Path(value).expanduser() if "\0" not in value else folder
            is_file = name in ("profile", "model") and re.search(r"[/\\]|\.ya?ml$", value)
            is_folder = name == "source" and "://" not in value
            is_folder = is_folder and (value.startswith((".", "~")) or path.is_dir())
            if name in _PATHS or is_folder or (is_file and (name == "profile" or path.exists())):
                table[name] = str(path)
        elif name in ("phrases", "talkgroups", "units") and isinstance(value, list):
            table[name] = [folder / Path(str(path)).expanduser() for path in value]
        elif isinstance(value, list):
            for inner in value:
                if isinstance(inner, dict):
                    _anchor_paths(inner, folder)


def _toml_advice(text: str) -> str:
    if re.search("[\u2018\u2019\u201c\u201d]", text):
        return 'It has curly quotation marks: retype them as ".'
    if re.search(r'"[A-Za-z]:\\\w', text):
        return r"Put a Windows path in single quotes: 'C:\calls'."
    return 'Each line is `name = value` or `[[table]]`, and text goes in "quotes".'


def _explain(error: Any) -> str:
    place = [f"#{part + 1}" if isinstance(part, int) else part for part in error["loc"]]
    cause = error["msg"].removeprefix("Value error, ").rstrip(".")
    if error["type"] == "extra_forbidden":
        tables: dict[str, type[BaseModel]] = {
            "input": InputSettings,
            "group": Group,
            "notify": NotifySettings,
            "retention": Retention,
            "limits": Limits,
        }
        model = tables.get(place[0], Settings) if len(place) > 1 else Settings
        known = [field.alias or name for name, field in model.model_fields.items()]
        near = difflib.get_close_matches(place[-1].lower(), known, 1)
        cause = "no such setting. " + (f"Try {near[0]}" if near else f"Use {', '.join(known)}")
    return f"{' '.join(place)}: {cause}." if place else f"{cause}."


def _refuse_twice(names: list[str], cause: str) -> None:
    seen = set()
    for name in names:
        if channel_key(name) in seen:
            raise ValueError(f"{name} {cause}")
        seen.add(channel_key(name))
