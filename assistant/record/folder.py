"""The data folder, its versioned subfolders, and writing a file so that a crash cannot tear it."""

import os
import threading
from pathlib import Path

from platformdirs import user_data_path

from assistant.errors import FiregroundError

PARTIAL_SUFFIX = ".partial"


def default_data_dir() -> Path:
    return user_data_path("fireground", appauthor=False)


def refuse_newer(path: Path, version: int, known: int) -> None:
    if version > known:
        raise FiregroundError(
            f"{path}: its format is version {version}, and this release reads up to {known}. "
            "Upgrade fireground-assistant."
        )


def versioned_folder(parent: Path, version: int) -> Path:
    """`parent/v<version>`, unless a later release has left a newer one beside it."""
    for other in parent.glob("v*"):
        if other.name[1:].isdecimal():
            refuse_newer(other, int(other.name[1:]), version)
    folder = parent / f"v{version}"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise FiregroundError(
            f"{folder}: cannot be made ({error.strerror}). Choose another folder with --data."
        ) from error
    return folder


def write_whole(path: Path, *parts: bytes, durable: bool = True) -> None:
    """The file appears complete or not at all; if `durable`, it also outlasts a power cut."""
    partial = path.with_name(f"{path.name}.{threading.get_ident()}{PARTIAL_SUFFIX}")
    try:
        with partial.open("wb") as file:
            file.writelines(parts)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    if durable and os.name == "posix":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
