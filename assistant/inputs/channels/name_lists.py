"""Reads the lists of talkgroups and radios that recorders keep."""

import json
import re
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias
from xml.etree import ElementTree

from assistant.errors import FiregroundError
from assistant.inputs.text_file import DELIMITERS, heading, plain_number, read_rows, read_text

Kind: TypeAlias = Literal["talkgroup", "radio"]

_ID_HEADINGS: dict[Kind, tuple[str, ...]] = {
    "talkgroup": ("decimal", "dec", "tgid", "tgnumber", "talkgroup", "talkgroupid", "tg"),
    "radio": ("decimal", "dec", "radio", "radioid", "rid", "unitid", "uid"),
}
_NAME_HEADINGS = ("alphatag", "alias", "unit", "name", "nameofgroup", "label", "description", "tag")
_ID = re.compile(r"[0-9]+|(0x)?[0-9a-f]{4}|/.+/", re.IGNORECASE)
_UNSLASHED = re.compile(r"(?=.*(?:\\d|\[|\.[*+]|\.\.))[0-9(^\[\\][-0-9d\\\[\](){},.*+?|^$]+")
"""Trunk Recorder takes every unit's id as a pattern, with its slashes or without."""
_FREQUENCY_HEADINGS = ("frequency", "frequencyoutput")
_MODE = re.compile(r"[ADMTE][Ee]?")
_PLAYLIST_KINDS = {
    "p25FullyQualifiedRadio": "radio",
    "p25FullyQualifiedTalkgroup": "talkgroup",
    "streamAsTalkgroup": "talkgroup",
}
_DSDPLUS = re.compile(
    r"""^[ \t]*[a-z][^,\n]*, [^,\n]*, [ ]*(?P<group>-?\d+)[ ]*, (?:[ ]*(?P<radio>\d+)[ ]*,)?
    [ ]*-?\d+[ ]*, [ ]*[a-z][a-z/ ]*, [ ]*\d+[ ]*, [^,\n]*, [ ]*"(?P<name>[^"\n]*)\"""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


class Entry(NamedTuple):
    where: str
    id: str
    name: str


def read_list(path: Path, kind: Kind) -> list[Entry]:
    """A conventional channel is also entered under its frequency in hertz."""
    text = read_text(path)
    if text.lstrip().startswith("<"):
        entries = _undisputed(_playlist(text, kind, path.name))
    elif text.lstrip().startswith("{"):
        entries = _undisputed(_rdio_export(text, kind, path.name))
    else:
        entries = _dsdplus(text, kind, path.name) or max(
            (_table(text, delimiter, kind, path.name) for delimiter in DELIMITERS), key=len
        )
    if not entries:
        raise FiregroundError(
            f"{path.name}: no {kind} names in it. Each row needs a decimal id, then a name; "
            "or a header with 'Decimal' and 'Alpha Tag'."
        )
    for where, given, _ in entries:
        if not _ID.fullmatch(given):
            raise FiregroundError(
                f"{where}: {given[:40]!r} is not a {kind}'s id. Write its digits."
            )
    return [entry for entry in entries if entry.name]


def _undisputed(entries: list[Entry]) -> list[Entry]:
    """Of several systems' names for one id, only the recorder's own tag can tell the right one."""
    names = {entry.id: entry.name for entry in entries}
    disputed = {entry.id for entry in entries if entry.name != names[entry.id]}
    return [entry._replace(name="") if entry.id in disputed else entry for entry in entries]


def _playlist(text: str, kind: Kind, name: str) -> list[Entry]:
    """SDRTrunk's. A range of ids under one alias names none of them."""
    if "<!ENTITY" in text:
        raise FiregroundError(f"{name}: a playlist defines no entities. Give SDRTrunk's own file.")
    try:
        playlist = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise FiregroundError(f"{name}: the playlist is damaged ({error}).") from error
    entries = []
    for alias in playlist.iter("alias"):
        for one in alias.iter("id"):
            given, its_kind = one.get("value", ""), one.get("type")
            its_kind = _PLAYLIST_KINDS.get(its_kind or "", its_kind)
            if one.get("protocol") == "MDC1200" and given.isdecimal() and len(given) < 6:
                given, its_kind = f"{int(given):04X}", "radio"
            if its_kind == kind and given and (label := alias.get("name", "").strip()):
                entries.append(Entry(name, given, label))
    return entries


def _rdio_export(text: str, kind: Kind, name: str) -> list[Entry]:
    """Rdio Scanner's exported configuration."""
    listed, ref = ("talkgroups", "talkgroupRef") if kind == "talkgroup" else ("units", "unitRef")
    try:
        found: list[dict[str, Any]] = [
            one for system in json.loads(text)["systems"] for one in system.get(listed) or ()
        ]
        numbered = [(one.get(ref, one.get("id")), one.get("label")) for one in found]
    except (ValueError, RecursionError, KeyError, TypeError, AttributeError) as error:
        raise FiregroundError(f"{name}: not an exported Rdio Scanner configuration.") from error
    return [Entry(name, str(given), str(label)) for given, label in numbered if given and label]


def _dsdplus(text: str, kind: Kind, name: str) -> list[Entry]:
    rows = (row for row in _DSDPLUS.finditer(text) if bool(row["radio"]) == (kind == "radio"))
    return [Entry(name, row["radio"] or row["group"], row["name"]) for row in rows if row["name"]]


def _table(text: str, delimiter: str, kind: Kind, name: str) -> list[Entry]:
    entries: list[Entry] = []
    frequencies: list[Entry] = []
    aliases: list[Entry] = []
    id_column, name_columns, hertz_column = 0, None, None
    id_headings = (*_ID_HEADINGS[kind], *_ID_HEADINGS["talkgroup"], *_ID_HEADINGS["radio"], "id")
    for number, row in read_rows(text, delimiter, name) if delimiter in text else ():
        cells = [" ".join(cell.split()) for cell in row]
        if not entries:
            headings = [heading(cell) for cell in cells]
            ids = [headings.index(h) for h in id_headings if h in headings]
            named = [headings.index(h) for h in _NAME_HEADINGS if h in headings]
            hertz_columns = [headings.index(h) for h in _FREQUENCY_HEADINGS if h in headings]
            if (ids or hertz_columns) and named:
                id_column, name_columns = [*ids, *hertz_columns][0], named
                hertz_column = next(iter(hertz_columns), None)
        given = plain_number("".join(cells[id_column : id_column + 1]))
        if id_column == hertz_column:
            given = _hertz(cells[id_column:]) or given
        elif kind == "radio" and _UNSLASHED.fullmatch(given[:200]):
            given = f"/{given}/"
        columns = name_columns or _name_columns(cells)
        label = next((cells[c] for c in columns if c < len(cells) and cells[c]), None)
        mistyped = (
            (entries or name_columns) and re.search(r"\d", given) and not given.startswith("#")
        )
        if label and (_ID.fullmatch(given) or mistyped):
            entries.append(Entry(f"{name}, line {number}", given, label))
            # An alias heard over the air has its time fourth, and is added to when it changes.
            if not name_columns and re.fullmatch(r"[0-9]{10}", "".join(cells[3:4])):
                aliases.append(entries[-1])
            if hertz_column is not None and (hertz := _hertz(cells[hertz_column:])):
                frequencies.append(entries[-1]._replace(id=hertz))
    return [*reversed(aliases), *entries, *_undisputed(frequencies)]


def _hertz(cells: list[str]) -> str | None:
    if not cells or not re.fullmatch(r"[0-9]{2,10}(\.[0-9]+)?", cells[0]):
        return None
    frequency = float(cells[0])
    return str(round(frequency * 1e6 if frequency < 10_000 else frequency))


def _name_columns(cells: list[str]) -> list[int]:
    """With no header, the mode shows which of the two talkgroup layouts a row has."""
    if len(cells) >= 4 and _MODE.fullmatch(cells[2]):
        return [3, 4]
    if len(cells) >= 4 and _MODE.fullmatch(cells[3]):
        return [2, 4]
    # DSD-FME puts its mode, or B for a blocked talkgroup, second.
    return [2] if len(cells) >= 3 and re.fullmatch(r"[ABD]|DE", cells[1]) else [1]
