"""Parses a multipart form, chunk by chunk, into its fields and its audio."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from fastapi import HTTPException
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header

FIELDS_BYTES = 1_000_000
_MOST_FIELDS = 100


@dataclass
class Upload:
    fields: dict[str, str] = field(default_factory=dict)
    audio: bytes = b""
    file_name: str = ""


class Form:
    def __init__(self, boundary: bytes) -> None:
        self.upload = Upload()
        self._header, self._value, self._data = bytearray(), bytearray(), bytearray()
        self._disposition = b""
        self._parts, self._in_part = 0, False
        with _malformed():
            self._parser = MultipartParser(
                boundary,
                {
                    "on_part_begin": self._begin_part,
                    "on_header_field": lambda data, start, end: self._header.extend(
                        data[start:end]
                    ),
                    "on_header_value": lambda data, start, end: self._value.extend(data[start:end]),
                    "on_header_end": self._end_header,
                    "on_part_data": lambda data, start, end: self._data.extend(data[start:end]),
                    "on_part_end": self._end_part,
                },
            )

    def write(self, chunk: bytes) -> None:
        with _malformed():
            self._parser.write(chunk)

    def finished(self) -> Upload:
        if self._in_part or not self._parts:
            raise HTTPException(400, "The form is empty or cut short. Send it again.")
        return self.upload

    def _begin_part(self) -> None:
        self._parts, self._in_part, self._disposition = self._parts + 1, True, b""
        if self._parts > _MOST_FIELDS:
            raise HTTPException(413, f"The form has over {_MOST_FIELDS} fields.")

    def _end_header(self) -> None:
        if self._header.lower() == b"content-disposition":
            self._disposition = bytes(self._value)
        self._header.clear()
        self._value.clear()

    def _end_part(self) -> None:
        options = parse_options_header(self._disposition)[1]
        name = options.get(b"name", b"").decode(errors="replace")
        if name in ("audio", "file"):
            self.upload.audio = bytes(self._data)
            self.upload.file_name = options.get(b"filename", b"").decode(errors="replace")
        else:
            self.upload.fields[name] = self._data[:FIELDS_BYTES].decode(errors="replace")
        self._data.clear()
        self._in_part = False


@contextmanager
def _malformed() -> Iterator[None]:
    try:
        yield
    except (FormParserError, ValueError):
        raise HTTPException(400, "The body is not a well-formed multipart form.") from None
