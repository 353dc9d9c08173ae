"""Named, revocable tokens with a role each. Only their hashes are stored."""

import hashlib
import secrets
import sqlite3
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from assistant.errors import FiregroundError
from assistant.record.database import Database
from assistant.record.rows import rfc3339

Role: TypeAlias = Literal["admin", "command", "dispatch", "view", "upload"]
Right: TypeAlias = Literal["view", "act", "order", "upload", "manage"]
RIGHTS: dict[Role, tuple[Right, ...]] = {
    "admin": ("view", "act", "order", "upload", "manage"),
    "command": ("view", "act", "order", "upload"),
    "dispatch": ("view", "act", "upload"),
    "view": ("view",),
    "upload": ("upload",),
}
_MIGRATIONS = [
    """CREATE TABLE tokens (
        digest TEXT PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, role TEXT NOT NULL,
        created TEXT NOT NULL, revoked INTEGER NOT NULL DEFAULT 0
    )"""
]
_COLUMNS = "id, name, role, created"


@dataclass(frozen=True)
class Token:
    id: str
    name: str
    """Recorded with each action that it takes."""
    role: Role
    created: str

    def may(self, right: Right) -> bool:
        return right in RIGHTS[self.role]


class Tokens:
    """Every look-up reads the file, so a change made by `fireground tokens` counts at once."""

    def __init__(self, data_dir: Path) -> None:
        self._database = Database(data_dir / "tokens.db", _MIGRATIONS)
        self._for_this_run: dict[str, Token] = {}
        self._revoked: set[str] = set()

    @property
    def never_issued(self) -> bool:
        return not self._database.run("SELECT 1 FROM tokens WHERE role = 'admin' LIMIT 1")

    def issue(self, name: str, role: Role) -> tuple[Token, str]:
        """The token, and its secret, which cannot be had again."""
        secret = new_secret()
        token = Token(secrets.token_hex(4), name, role, rfc3339(time.time()))
        self._write(
            f"INSERT INTO tokens (digest, {_COLUMNS}) VALUES (?, ?, ?, ?, ?)",
            *(_digest(secret), token.id, name, role, token.created),
        )
        return token, secret

    def admit_for_this_run(self, secret: str) -> None:
        self._for_this_run[_digest(secret)] = Token("start", "admin", "admin", rfc3339(time.time()))

    def find(self, secret: str) -> Token | None:
        digest = _digest(secret)
        if token := self._for_this_run.get(digest):
            return token
        return next(iter(self._select("digest = ?", digest)), None)

    def is_valid(self, token: Token) -> bool:
        return token in self._for_this_run.values() or bool(self._select("id = ?", token.id))

    def all(self) -> list[Token]:
        return self._select("1 ORDER BY created")

    def revoke(self, token_id: str) -> bool:
        """False if there is no such token."""
        if not self._database.run("SELECT 1 FROM tokens WHERE id = ? AND NOT revoked", token_id):
            return False
        self._revoked.add(token_id)  # So that it holds for this run even if the disk is full.
        self._write("UPDATE tokens SET revoked = 1 WHERE id = ?", token_id)
        return True

    def close(self) -> None:
        self._database.close()

    def _select(self, where: str, *values: str) -> list[Token]:
        rows = self._database.run(
            f"SELECT {_COLUMNS} FROM tokens WHERE NOT revoked AND {where}", *values
        )
        return [Token(*row) for row in rows if row["id"] not in self._revoked]

    def _write(self, sql: str, *values: str) -> None:
        try:
            self._database.run(sql, *values)
        except sqlite3.OperationalError as error:
            raise FiregroundError(
                f"The change to the tokens was not saved ({error}). Free some space and try again."
            ) from error


def new_secret() -> str:
    return secrets.token_hex(20)


def _digest(secret: str) -> str:
    # A fast hash is enough: 160 random bits cannot be guessed from it.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
