"""Writes an export so that a failure leaves no half of a file, and spoils no earlier one."""

import os
from collections.abc import Iterable
from pathlib import Path

from assistant.errors import FiregroundError


def check_writable(path: Path) -> None:
    """Fail now, and not after an hour of listening."""
    if path.is_dir():
        raise FiregroundError(f"{path}: this is a folder. Give a file's name.")
    if not path.parent.is_dir():
        raise FiregroundError(f"{path}: its folder does not exist. Make it, or choose another.")
    if not os.access(path if _is_device(path) else path.parent, os.W_OK):
        raise FiregroundError(f"{path}: you may not write there. Choose another folder.")


def write_text(path: Path, parts: Iterable[str]) -> None:
    check_writable(path)
    partial = path if _is_device(path) else path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("w", encoding="utf-8", errors="replace", newline="") as file:
            file.writelines(parts)
        if partial != path:
            partial.replace(path)
    except OSError as error:
        raise FiregroundError(
            f"{path}: cannot be written ({error.strerror}). Choose another place."
        ) from error
    finally:
        if partial != path:
            partial.unlink(missing_ok=True)


def _is_device(path: Path) -> bool:
    """Such as /dev/stdout or a pipe, which must be written to and not replaced."""
    return path.is_symlink() or (path.exists() and not path.is_file())
