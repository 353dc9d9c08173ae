"""The event log: incidents, their sources and their events, in SQLite."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, astuple
from pathlib import Path
from typing import Any

from assistant.events import EVENT_TYPES, Event, from_json, to_json
from assistant.record.database import Database
from assistant.record.rows import MIGRATIONS, Entry, IncidentRecord, Mode, SourceRecord

_ENTRY = "id, incident, type, kind, key, now_s, body"
_PAGE_ROWS = 500


class EventLog:
    """Safe to share between threads, and to open while a server has it open."""

    def __init__(self, data_dir: Path) -> None:
        self.database = Database(data_dir / "events.db", MIGRATIONS)

    def __enter__(self) -> "EventLog":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.database.close()

    def save_incident(self, record: IncidentRecord) -> None:
        """Add an incident, or replace the one with its ref."""
        self.database.run(
            "INSERT OR REPLACE INTO incidents VALUES (?, ?, ?, ?, ?)",
            *(record.ref, record.mode, record.opened_s, record.closed_s),
            json.dumps(asdict(record)),
        )

    def incident(self, ref: str) -> IncidentRecord | None:
        rows = self.database.run("SELECT body FROM incidents WHERE ref = ?", ref)
        return IncidentRecord(**json.loads(rows[0][0])) if rows else None

    def incidents(
        self,
        modes: Sequence[Mode] = ("live", "drill", "review"),
        *,
        closed: bool | None = None,
        limit: int = -1,
    ) -> list[IncidentRecord]:
        """The newest first."""
        rows = self.database.run(
            "SELECT body FROM incidents WHERE mode IN (SELECT value FROM json_each(?)) "
            "AND (closed_s IS NULL) IS NOT ? ORDER BY opened_s DESC LIMIT ?",
            *(json.dumps(list(modes)), closed, limit),
        )
        return [IncidentRecord(**json.loads(row[0])) for row in rows]

    def delete_incident(self, ref: str) -> None:
        with self.database.transaction():
            self.database.run("DELETE FROM events WHERE incident = ?", ref)
            self.database.run("DELETE FROM sources WHERE incident = ?", ref)
            self.database.run("DELETE FROM incidents WHERE ref = ?", ref)

    def save_source(self, incident: str, source: SourceRecord) -> None:
        self.database.run(
            "INSERT INTO sources VALUES (?, ?, ?) "
            "ON CONFLICT (incident, ref) DO UPDATE SET body = excluded.body",
            *(incident, source.ref, json.dumps(asdict(source))),
        )

    def sources(self, incident: str) -> list[SourceRecord]:
        rows = self.database.run(
            "SELECT body FROM sources WHERE incident = ? ORDER BY rowid", incident
        )
        return [SourceRecord(**json.loads(row[0])) for row in rows]

    def append(self, incident: str, events: Iterable[tuple[Event, float]]) -> None:
        """Add events, each with its `now_s`, to a review or a closed incident.

        Live screens never see them, and their ids rise within the incident only.
        """
        batch = list(events)  # Not under the write lock: making them may be slow.
        with self.database.transaction():
            last = self.database.run(
                "SELECT id FROM events WHERE incident = ? ORDER BY row DESC LIMIT 1", incident
            )
            for number, (event, now_s) in enumerate(batch, last[0][0] + 1 if last else 1):
                self._insert(Entry.of(to_json(event), number, incident, now_s), published=False)

    def entries(self, incident: str) -> Iterator[dict[str, Any]]:
        """An incident's events as the API gives them, oldest first, in flat memory."""
        after_row = 0
        while rows := self.database.run(
            "SELECT row, body FROM events WHERE incident = ? AND row > ? ORDER BY row LIMIT ?",
            *(incident, after_row, _PAGE_ROWS),
        ):
            yield from (json.loads(row["body"]) for row in rows)
            after_row = rows[-1]["row"]

    def events(self, incident: str) -> Iterator[tuple[Event, float]]:
        """What `assistant.incident.rebuild` folds."""
        for plain in self.entries(incident):
            if plain["type"] in EVENT_TYPES:
                yield from_json(plain), plain["now_s"]

    def publish(self, entry: Entry) -> None:
        """Store a live event under the id that the station gave it."""
        self._insert(entry, published=True)

    def published(self, after: int, limit: int) -> list[Entry]:
        rows = self.database.run(
            f"SELECT {_ENTRY} FROM events WHERE published AND id > ? ORDER BY id LIMIT ?",
            *(after, limit),
        )
        return [_entry(row) for row in rows]

    def last_published_id(self) -> int:
        return int(self.database.run("SELECT max(id) FROM events WHERE published")[0][0] or 0)

    def published_with_key(self, key: str) -> Entry | None:
        rows = self.database.run(
            f"SELECT {_ENTRY} FROM events INDEXED BY events_by_key WHERE key = ? AND published", key
        )
        return _entry(rows[0]) if rows else None

    def transmissions_to_keep(self) -> set[str]:
        """The refs heard in open incidents, and in those that had a Mayday."""
        rows = self.database.run(
            "SELECT coalesce(json_extract(body, '$.transmission'), json_extract(body, '$.ref')) "
            "FROM events WHERE type IN ('transmission', 'sighting') AND incident IN ("
            "SELECT incident FROM events WHERE type = 'alert' AND kind = 'mayday' UNION "
            "SELECT incident FROM events WHERE type = 'action' AND kind = 'declare_mayday' UNION "
            "SELECT ref FROM incidents WHERE closed_s IS NULL)"
        )
        return {row[0] for row in rows}

    def note_call(self, ref: str, heard_s: float) -> None:
        """Remember that a call was heard, so that a recorder's retry is known for a duplicate."""
        self.database.run("INSERT OR IGNORE INTO calls VALUES (?, ?)", ref, heard_s)

    def has_call(self, ref: str) -> bool:
        return bool(self.database.run("SELECT 1 FROM calls WHERE ref = ?", ref))

    def set_mark(self, name: str, value: float) -> None:
        """Keep a number from one run of the server to the next."""
        self.database.run("INSERT OR REPLACE INTO marks VALUES (?, ?)", name, value)

    def mark(self, name: str) -> float:
        rows = self.database.run("SELECT value FROM marks WHERE name = ?", name)
        return float(rows[0][0]) if rows else 0.0

    def _insert(self, entry: Entry, *, published: bool) -> None:
        self.database.run(
            f"INSERT OR IGNORE INTO events ({_ENTRY}, published) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            *astuple(entry),
            published,
        )


def _entry(row: sqlite3.Row) -> Entry:
    return Entry(*row)
