"""Names for talkgroups and radios, from the CSV files that scanner software already uses."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from assistant.errors import FiregroundError
from assistant.inputs.text_file import DELIMITERS, heading, read_rows, read_text

_ID_HEADINGS = (
    *("decimal", "dec", "tgid", "talkgroup", "talkgroupid"),
    *("radio", "radioid", "rid", "unitid", "uid", "id"),
)
_NAME_HEADINGS = ("alphatag", "alias", "unit", "name", "label", "description", "tag")
_ID = re.compile(r"[0-9]+|(0x)?[0-9a-f]{4}|/.+/", re.IGNORECASE)
_MODE = re.compile(r"[ADMTE][Ee]?")


@dataclass(frozen=True)
class Names:
    talkgroups: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    unit_patterns: tuple[tuple[re.Pattern[str], str], ...] = ()

    def channel(self, talkgroup: int | str, label: str | None = None) -> str:
        """The user's name for the talkgroup, else the recorder's `label`, else its number."""
        # Trunk Recorder labels a talkgroup that it has no name for with a dash.
        unnamed = str(talkgroup) if label in (None, "", "-") else str(label)
        return self.talkgroups.get(_key(talkgroup), unnamed)

    def unit(self, radio: int | str) -> str | None:
        if name := self.units.get(_key(radio)):
            return name
        for pattern, template in self.unit_patterns:
            if match := pattern.fullmatch(str(radio)):
                return match.expand(template)
        return None


def load_names(talkgroups_csv: Path | None = None, units_csv: Path | None = None) -> Names:
    talkgroups: dict[str, str] = {}
    units: dict[str, str] = {}
    patterns = []
    for _, talkgroup, name in _entries(talkgroups_csv, "talkgroup") if talkgroups_csv else ():
        talkgroups.setdefault(_key(talkgroup), name)
    for where, radio, name in _entries(units_csv, "radio") if units_csv else ():
        if radio.startswith("/"):
            patterns.append(_pattern(where, radio, name))
        else:
            units.setdefault(_key(radio), name)
    return Names(talkgroups, units, tuple(patterns))


def _key(number: int | str) -> str:
    return str(number).strip().upper().removeprefix("0X").lstrip("0")


def _pattern(where: str, radio: str, name: str) -> tuple[re.Pattern[str], str]:
    template = re.sub(r"\$\{?(\d)\}?", r"\\g<\1>", name)
    try:
        pattern = re.compile(radio[1:-1])
        pattern.sub(template, "")
    except (re.error, IndexError) as error:
        raise FiregroundError(f"{where}: {radio} is not a usable pattern ({error}).") from error
    return pattern, template


def _entries(path: Path, kind: str) -> list[tuple[str, str, str]]:
    """Where each entry stands, its id and its name, under the delimiter that finds the most."""
    text = read_text(path)
    readings = [_entries_of(text, delimiter, path.name) for delimiter in DELIMITERS]
    if not any(readings):
        raise FiregroundError(
            f"{path.name}: no {kind} names in it. Each row needs a decimal id, then a name; "
            "or a header with 'Decimal' and 'Alpha Tag'."
        )
    entries = max(readings, key=len)
    for where, given, _ in entries:
        if not _ID.fullmatch(given):
            raise FiregroundError(
                f"{where}: {given[:40]!r} is not a {kind}'s id. Write its digits."
            )
    return entries


def _entries_of(text: str, delimiter: str, name: str) -> list[tuple[str, str, str]]:
    entries: list[tuple[str, str, str]] = []
    id_column, name_columns = 0, None
    for number, row in read_rows(text, delimiter, name) if delimiter in text else ():
        cells = [" ".join(cell.split()) for cell in row]
        if not entries:
            headings = [heading(cell) for cell in cells]
            ids = [headings.index(h) for h in _ID_HEADINGS if h in headings]
            named = [headings.index(h) for h in _NAME_HEADINGS if h in headings]
            if ids and named:
                id_column, name_columns = ids[0], named
        # Spreadsheets dress a number up as 58,361 or 58361.0.
        given = "".join(cells[id_column : id_column + 1])
        if re.fullmatch(r"\d{1,3}([,. ']\d{3})+|\d+[.,]0{1,2}", given):
            given = re.sub(r"[.,]0{1,2}$|\D", "", given)
        columns = name_columns or _name_columns(cells)
        label = next((cells[c] for c in columns if c < len(cells) and cells[c]), None)
        mistyped = entries and re.search(r"\d", given) and not given.startswith("#")
        if label and (_ID.fullmatch(given) or mistyped):
            entries.append((f"{name}, line {number}", given, label))
    return entries


def _name_columns(cells: list[str]) -> list[int]:
    """With no header, the mode shows which of the two talkgroup layouts a row has."""
    if len(cells) >= 4 and _MODE.fullmatch(cells[2]):
        return [3, 4]
    if len(cells) >= 4 and _MODE.fullmatch(cells[3]):
        return [2, 4]
    return [1]
