"""A department's members: their units, names and radios."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from rapidfuzz import fuzz

from assistant.errors import FiregroundError
from assistant.inputs.text_file import DELIMITERS, heading, read_rows, read_text
from assistant.language.phrasebook import load_phrasebook
from assistant.language.units import UnitFinder

VERSION = 1
_SAME_NAME_SCORE = 78
_MAX_TITLE_ROWS = 50

_COLUMNS = {
    "unit": ("unit", "company", "apparatus", "crew", "unitid", "unitname"),
    "name": ("name", "member", "firefighter", "fullname", "membername", "lastname", "surname"),
    "radio": ("radio", "radioid", "rid", "portable", "radionumber"),
    "version": ("version",),
}


@dataclass(frozen=True)
class Member:
    unit: str
    name: str | None = None
    radio: str | None = None


class Roster:
    def __init__(self, members: Iterable[Member] = ()) -> None:
        self.crews: dict[str, list[str]] = {}
        self._owners: dict[str, Member] = {}
        self._by_surname: dict[str, list[Member]] = {}
        for member in dict.fromkeys(members):
            crew = self.crews.setdefault(member.unit, [])
            if member.name and member.name not in crew:
                crew.append(member.name)
                self._by_surname.setdefault(_surname(member.name), []).append(member)
            if member.radio:
                self._owners[_radio_key(member.radio)] = member

    @property
    def surnames(self) -> list[str]:
        return list(self._by_surname)

    def members(self, unit: str) -> list[str]:
        return list(self.crews.get(unit, ()))

    def owner(self, radio: str) -> Member | None:
        return self._owners.get(_radio_key(radio))

    def member_named(self, heard: str) -> Member | None:
        """The one member whose surname is, or sounds much like, the name heard."""
        surname = _surname(heard)
        if surname not in self._by_surname:
            alike = [
                known
                for known in self._by_surname
                if fuzz.ratio(surname, known, score_cutoff=_SAME_NAME_SCORE)
            ]
            if len(alike) != 1:
                return None
            surname = alike[0]
        members = self._by_surname[surname]
        return members[0] if len(members) == 1 else None


def load_roster(path: Path | str) -> Roster:
    path = Path(path)
    text = read_text(path)
    for delimiter in DELIMITERS:
        rows = read_rows(text, delimiter, str(path))
        for _, row in islice(rows, _MAX_TITLE_ROWS):
            columns = _columns(row)
            if "unit" in columns and ("name" in columns or "radio" in columns):
                return Roster(_members(path, columns, rows))
    raise FiregroundError(f"{path}: no header row was found. Start it with: unit,name,radio")


def _columns(row: list[str]) -> dict[str, int]:
    headings = [heading(cell) for cell in row]
    return {
        column: headings.index(spelling)
        for column, spellings in _COLUMNS.items()
        for spelling in reversed(spellings)
        if spelling in headings
    }


def _members(
    path: Path, columns: dict[str, int], rows: Iterable[tuple[int, list[str]]]
) -> Iterable[Member]:
    units = UnitFinder(load_phrasebook())
    holders: dict[str, Member] = {}
    for line, row in rows:
        cells = {name: " ".join(row[at].split()) for name, at in columns.items() if at < len(row)}
        unit, name, radio = cells.get("unit", ""), cells.get("name"), cells.get("radio")
        if not (name or radio) or row[0].startswith("#") or unit.lower() in ("unit", "total"):
            continue
        if radio and re.fullmatch(r"\d[.,]\d+e\+\d+", radio.lower()):
            raise FiregroundError(
                f"{path}, line {line}: a spreadsheet has rounded radio {radio!r}. "
                "Format the column as text, and type the id again."
            )
        if cells.get("version", "").removesuffix(".0") not in ("", str(VERSION)):
            raise FiregroundError(
                f"{path}, line {line}: version {cells['version']!r} is not {VERSION}, which this "
                "program reads. Upgrade fireground-assistant."
            )
        if not unit:
            raise FiregroundError(f"{path}, line {line}: {name or radio!r} has no unit. Add one.")
        member = Member(units.normalise(unit), name or None, radio or None)
        if radio and holders.setdefault(_radio_key(radio), member).unit != member.unit:
            raise FiregroundError(
                f"{path}, line {line}: radio {radio!r} is in two units. Give it to one."
            )
        if radio and holders[_radio_key(radio)] != member:
            # A radio that a crew shares names the unit, and no one in it.
            yield Member(member.unit, member.name)
            member = Member(member.unit, None, radio)
        yield member


def _surname(name: str) -> str:
    """Of "Ana Reyes" or "Reyes, Ana"."""
    last = "".join(name.split(",")[0].split()[-1:])
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", last.casefold())))


def _radio_key(radio: str) -> str:
    """Spreadsheets drop an id's leading zeros, and add separators or ".0"."""
    plain = unicodedata.normalize("NFKC", radio).casefold().removesuffix(".0")
    return re.sub(r"[\s,.']", "", plain).lstrip("0")
