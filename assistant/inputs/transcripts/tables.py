"""Finds a transcript's table, and reads its rows as people and spreadsheets save them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from assistant.errors import FiregroundError
from assistant.inputs.text_file import DELIMITERS, heading, read_rows
from assistant.inputs.transcripts.typed_times import TIME

_HEADINGS = {
    "time": tuple("time timestamp start starttime datetime elapsed clock offset timeofday".split()),
    "text": ("text", "transcript", "transcription", "message", "transmission"),
    "channel": ("channel", "talkgroup"),
    "unit": ("unit", "speaker"),
    "date": ("date", "day"),
    "end": ("end", "endtime"),
}
_UNITS = ("", "ms", "msec", "millis", "milliseconds", "s", "sec", "secs", "seconds", "utc")
_UNCLOSED = re.compile(r'\t"(?!(?:[^\n]|\n(?!\d+\t))*"$)', re.MULTILINE)
_ESCAPED = re.compile(r'\\"(?!$)', re.MULTILINE)
"""As older releases of whisper.cpp write a quotation mark."""
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|#+$)")
"""But not `#REF!` or `####`, where a spreadsheet has lost a row's time."""
_TITLE_LINES = 30


@dataclass
class Row:
    number: int
    """Of its first line in the file."""
    time: str
    text: str
    cells: dict[str, str] = field(default_factory=dict)
    """By their roles."""


@dataclass(frozen=True)
class Table:
    text: str
    """From the header on."""
    delimiter: str
    above: int
    roles: list[str]
    time_heading: str

    def rows(self, name: str) -> Iterator[Row]:
        roles, delimiter, column = self.roles, self.delimiter, self.roles.index("text")
        # Whisper's TSV quotes nothing, so a quotation mark there is only a character.
        unquoted = delimiter == "\t" and roles == ["time", "end", "text"]
        text = _UNCLOSED.sub("\t\u201c", self.text) if unquoted else self.text
        if delimiter == "," and roles[:2] == ["time", "end"]:
            text = _ESCAPED.sub('""', text)
        for number, cells in read_rows(text, delimiter, name):
            if _COMMENT.match(cells[0]) or _roles(cells) == roles:
                continue
            while len(cells) > len(roles) and not cells[-1].strip():
                cells.pop()
            # Typed by hand, the text's own commas are seldom quoted.
            text_end = column + 1 + max(0, len(cells) - len(roles))
            cells[column:text_end] = [f"{delimiter} ".join(cells[column:text_end])]
            by_role = {role: cell.strip() for role, cell in zip(roles, cells, strict=False)}
            row = Row(
                self.above + number, by_role.get("time", ""), by_role.get("text", ""), by_role
            )
            if re.search(rf"\n(.*{re.escape(delimiter)})?\d+:\d\d{re.escape(delimiter)}", row.text):
                raise FiregroundError(
                    f"{name}, line {row.number}: a quotation mark is never closed. Close it."
                )
            # Words in the time's cell are a row that lost its delimiter, and fail as a time.
            if row.text or (len(row.time.split()) > 3 and TIME.match(row.time)):
                yield row


def find_table(text: str, name: str) -> Table | None:
    lines = text.split("\n")
    filled = (above for above, line in enumerate(lines) if line.strip(DELIMITERS + " "))
    for _, above in zip(range(_TITLE_LINES), filled, strict=False):
        for delimiter in DELIMITERS:
            for _, cells in read_rows(lines[above][:2000], delimiter, name):
                roles = _roles(cells)
                if "time" in roles and "text" in roles:
                    rest = "\n".join(lines[above:])
                    return Table(rest, delimiter, above, roles, cells[roles.index("time")])
    return None


def _roles(cells: list[str]) -> list[str]:
    headings = [heading(cell) for cell in cells]
    roles = [""] * len(headings)
    for role, words in _HEADINGS.items():
        units = _UNITS if role in ("time", "end") else ("",)
        spellings = (word + unit for word in words for unit in units)
        if found := next((spelling for spelling in spellings if spelling in headings), None):
            roles[headings.index(found)] = role
    return roles
