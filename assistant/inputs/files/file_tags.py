"""What scanners and their software write into a recording's tags."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import tzinfo
from pathlib import Path

from assistant.inputs.calls import label
from assistant.inputs.files.file_names import (
    NO_CHANNEL,
    FileName,
    is_channel_like,
    names_nothing,
    read_words,
)

_UNIDEN = re.compile(r"BCD|SDS|UBCD|USDS|Home ?Patrol|Uniden", re.IGNORECASE)
_PROSCAN = re.compile(rb"pros.{4}(Scanner:.*)", re.DOTALL)
_PROSCAN_WITHIN_BYTES = 4096
_ID = r"(?:[0-9]+\.[0-9]+\.)?([0-9]+)(?:\([0-9.]*\))?"
"""SDRTrunk's. One from another system follows that system's two numbers, or has a local one."""


def with_tags(
    named: FileName, tags: Mapping[str, str], path: Path, zone: tzinfo | None
) -> FileName:
    title, comment = label(tags.get("title")) or "", tags.get("comment", "")[:500]
    if written := re.match(r"Date:([^;]+);", comment):
        return _closed_at(_sdrtrunk(named, tags, title, comment), written[1], path, zone)
    if _UNIDEN.match(tags.get("album", "")):
        return _closed_at(_uniden(named, tags, title), tags.get("date", ""), path, zone)
    if fields := _proscan_fields(path):
        return _closed_at(_proscan(named, fields), fields.get("EndingDate", ""), path, zone)
    if named.talkgroup or not title or is_channel_like(named.channel):
        return named
    titled = read_words(title, path, zone)
    says_more = names_nothing(named.channel) or is_channel_like(titled.channel)
    if names_nothing(titled.channel) or not says_more:
        return named
    return replace(
        named, channel=titled.channel, talkgroup=titled.talkgroup, radio=named.radio or titled.radio
    )


def _uniden(named: FileName, tags: Mapping[str, str], title: str) -> FileName:
    """The system, department and channel stand where a song has its artist, genre and title."""
    number = re.fullmatch(r"(?:TGID:? ?)?([0-9]+)", tags.get("comment", ""))
    radio = re.fullmatch(r"(?:UID:? ?)?([0-9]+)", tags.get("encoded_by", ""))
    department = label(tags.get("genre"))
    return replace(
        named,
        channel=title or NO_CHANNEL,
        talkgroup=number[1] if number else department if title else None,
        tag=title or None,
        system=label(tags.get("artist")) or "",
        radio=radio[1] if radio else named.radio,
        is_call=True,
    )


def _proscan_fields(path: Path) -> dict[str, str]:
    """From a block of its own among the tags, which decoders pass over."""
    with suppress(OSError), path.open("rb") as file:
        if block := _PROSCAN.search(file.read(_PROSCAN_WITHIN_BYTES)):
            fields = (field.partition(":") for field in block[1].decode("latin-1").split("\0"))
            return {key: label(value) or "" for key, _, value in reversed(list(fields))}
    return {}


def _proscan(named: FileName, fields: Mapping[str, str]) -> FileName:
    channel, number = fields.get("ChannelName"), fields.get("TGID", "")
    conventional = fields.get("Frequency") or fields.get("DepartmentName")
    radio, unit = fields.get("UID#", ""), fields.get("UID", "")
    if not (channel or number or conventional):
        return named
    return replace(
        named,
        talkgroup=number or conventional or channel,
        tag=channel or None,
        system=fields.get("SystemName", ""),
        radio=radio if radio.isdecimal() else named.radio,
        unit=unit if radio.isdecimal() and not unit.endswith(radio) else None,
        is_call=True,
    )


def _sdrtrunk(named: FileName, tags: Mapping[str, str], title: str, comment: str) -> FileName:
    number = re.match(rf"(?:P:)?{_ID}(?: ?\[([0-9, ]*)\])?", title)
    alias = re.search(r'"([^"]+)"', title)
    radio = re.fullmatch(rf"{_ID} ?(.*)", tags.get("artist", ""))
    system = re.search(r"System:([^;]+);", comment)
    tag = alias[1] if alias else None
    # Every analog channel is talkgroup 1 until it is given another, and so shares its alias.
    if re.search(r"Decoder:(NBFM|AM);", comment) and (not tag or (number and number[1] == "1")):
        tag = label(tags.get("album"))
    return replace(
        named,
        talkgroup=number[1] if number else named.talkgroup,
        patched=tuple(re.findall(r"[0-9]+", number[2] or "")) if number else named.patched,
        tag=tag if "Decoder:" in comment else tag or named.tag,
        radio=radio[1] if radio else named.radio,
        unit=radio[2] if radio else named.unit,
        system=label(system[1] if system else None) or named.system,
        is_call=True,
    )


def _closed_at(named: FileName, written: str, path: Path, zone: tzinfo | None) -> FileName:
    """A renamed file still has in its tags the time at which it was written."""
    closed = read_words(written[:40], path, zone)
    if named.epoch_s is not None or closed.epoch_s is None:
        return named
    return replace(
        named,
        epoch_s=closed.epoch_s,
        other_epochs_s=closed.other_epochs_s,
        time_of_day_s=None,
        marks_end=True,
    )
