"""Reads the form that Trunk Recorder and SDRTrunk post to Rdio Scanner's upload."""

import json
import re
import time
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from assistant.errors import FiregroundError
from assistant.events import Source
from assistant.inputs import calls
from assistant.inputs.calls import epoch_s, identifier, label, make_ref, speakers_of
from assistant.inputs.channels.directory import Talkgroup
from assistant.inputs.names import Names

_LONGEST_SOURCES = 100_000
_SOURCE = re.compile(
    r'"pos":\s*(?P<pos>[\d.]+),\s*"src":\s*(?P<src>-?\d+)(?:,\s*"tag":\s*"(?P<tag>.{0,200}?)"\s*})?'
)


class IncompleteCallError(FiregroundError):
    """Its message is the body of Rdio Scanner's 417 reply, which SDRTrunk's test waits for."""

    def __init__(self, missing: str) -> None:
        super().__init__(f"Incomplete call data: no {missing}")


def source_of_upload(form: Mapping[str, str], audio: bytes, names: Names) -> Source:
    return call_of_upload(form, audio, names)[0]


def call_of_upload(
    form: Mapping[str, str], audio: bytes, names: Names
) -> tuple[Source, calls.CallDetails]:
    number, emergency = identifier(form.get("talkgroup")), calls.flag(form.get("emergency"))
    if not audio and not emergency:
        raise IncompleteCallError("audio" if number else "talkgroup")
    started_s = _started_s(form.get("timestamp", "")) or _started_s(form.get("dateTime", ""))
    speakers = speakers_of(_sources(form), names)
    channels = names.channels(
        talkgroup := _talkgroup(form, number),
        calls.patched_with(_listed(form, "patches", "patched_talkgroups"), talkgroup.system),
        calls.first_key_up(speakers, started_s),
    )
    file_name = label(re.split(r"[/\\]", form.get("audioName") or "")[-1])
    source = Source(
        # The audio tells two calls in one second apart, and a retry brings the same bytes.
        ref=make_ref(form.get("system"), number, started_s, audio or form.get("source")),
        name=file_name or f"{number or 0}-{int(started_s or time.time())}",
        channel=channels.own,
        # A call with no readable time may still be a Mayday, so it is taken as of now.
        epoch_s=started_s or time.time(),
        speakers=speakers,
        emergency=emergency,
    )
    sender = (label(form.get(field)) for field in ("system", "systemLabel", "site"))
    return source, calls.CallDetails(
        recorder=" ".join(filter(None, ("uploads", *sender))),
        channels=channels,
        pauses=calls.pauses_of(_listed(form, "frequencies"), started_s),
    )


def _talkgroup(form: Mapping[str, str], number: str | None) -> Talkgroup:
    # A system's id is whatever was typed into each recorder, so only its label tells two apart.
    system, tag = label(form.get("systemLabel")) or "", calls.tag(form.get("talkgroupLabel"))
    tag = tag or calls.tag(form.get("talkgroupName"))
    if number:
        return Talkgroup(number, system, tag, calls.tag(form.get("talkgroupGroup")))
    return calls.unnumbered(form.get("frequency"), system, tag) or Talkgroup("0", tag="Uploads")


def _started_s(text: str) -> float | None:
    if found := epoch_s(text):
        return found
    try:
        moment = datetime.fromisoformat(text.strip().upper())
        return epoch_s(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    except (ValueError, OverflowError):
        return None


def _listed(form: Mapping[str, str], *fields: str) -> list[Any]:
    for field in fields:
        with suppress(ValueError, RecursionError):
            listed = json.loads(form.get(field, "")[:_LONGEST_SOURCES])
            if listed and isinstance(listed, list):
                return listed
    return []


def _sources(form: Mapping[str, str]) -> list[Any]:
    # Trunk Recorder does not escape the quotation marks in a radio's tag.
    unescaped = _SOURCE.finditer(form.get("sources", "")[:_LONGEST_SOURCES])
    units = [
        {"src": unit.get("id"), "pos": unit.get("offset"), "tag": unit.get("label")}
        for unit in _listed(form, "units")
        if isinstance(unit, dict)
    ]
    radio = identifier(form.get("source")) or identifier(form.get("unit"))
    return (
        _listed(form, "sources")
        or [match.groupdict() for match in unescaped]
        or units
        or [{"src": radio, "tag": form.get("talkerAlias")}]
    )
