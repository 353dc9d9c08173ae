"""Opens a roster or a phrase file, however Notepad or a spreadsheet saved it."""

import codecs
from pathlib import Path

from assistant.errors import FiregroundError


def read_saved_text(path: Path, max_bytes: int) -> str:
    try:
        with path.open("rb") as file:
            saved = file.read(max_bytes + 1)
    except OSError as error:
        raise FiregroundError(f"{path}: {error.strerror}. Check the path.") from error
    if len(saved) > max_bytes:
        raise FiregroundError(f"{path}: it is over {max_bytes:,} bytes. Is it the right file?")
    text = saved.decode(encoding_of(saved), errors="replace")
    if "\0" in text:
        raise FiregroundError(f"{path}: it is not text. Save it as CSV or plain text.")
    return text


def encoding_of(opening: bytes) -> str:
    """The encoding of a text, judged by its first bytes."""
    if opening.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if opening.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if opening[:4].count(0) == 2:
        return "utf-16-be" if opening[0] == 0 else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(opening)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"
