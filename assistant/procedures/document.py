"""Reads a profile's YAML as plain data, and remembers the line that each value is on."""

import re
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from assistant.errors import FiregroundError
from assistant.inputs.text_file import read_text

MAX_CHARACTERS = 500_000
MAX_DEPTH = 12
MAX_VALUES = 50_000

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

Place: TypeAlias = tuple[str | int, ...]


class Document:
    """Every scalar stays text, so the cite 2.10 is not read as 2.1."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lines: dict[Place, int] = {}
        text = read_text(path)
        if len(text) > MAX_CHARACTERS:
            raise FiregroundError(
                f"{path}: it is over {MAX_CHARACTERS:,} characters. Is it a profile?"
            )
        text = _tidied(text)
        try:
            self._refuse_deep_nesting(text)
            root = yaml.compose(text, _Loader)
        except yaml.MarkedYAMLError as error:
            raise self._unreadable(error) from None
        except yaml.YAMLError:
            raise FiregroundError(f"{path}: it is not text. Save it as plain text.") from None
        if not isinstance(root, yaml.MappingNode):
            raise self.error((), "a profile starts with keys such as `name:` and `steps:`.")
        self.data: dict[str, Any] = self._plain(root, ())

    def where(self, place: Place) -> str:
        while place and place not in self._lines:
            place = place[:-1]
        return f"{self.path}, line {self._lines.get(place, 1)}"

    def has(self, place: Place) -> bool:
        return place in self._lines

    def error(self, place: Place, cause: str) -> FiregroundError:
        return FiregroundError(f"{self.where(place)}: {cause}")

    def _refuse_deep_nesting(self, text: str) -> None:
        """Checked on the stream of events, since building the tree recurses."""
        depth = 0
        for event in yaml.parse(text, _Loader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > MAX_DEPTH:
                raise FiregroundError(f"{self.path}: it is nested deeper than any profile.")

    def _plain(self, node: yaml.Node, place: Place) -> Any:
        self._lines.setdefault(place, node.start_mark.line + 1)
        if len(place) > MAX_DEPTH or len(self._lines) > MAX_VALUES:
            raise self.error(place, "it is nested deeper, or repeats more, than any profile.")
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, (*place, at)) for at, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return node.value
        plain = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self.error(place, "a key must be a word.")
            inner = (*place, key.value)
            repeated = self.has(inner)
            self._lines[inner] = key.start_mark.line + 1
            if repeated:
                raise self.error(inner, f"`{key.value}` is given twice. Keep one.")
            left_blank = value.value in ("", "null", "~") and not value.style
            plain[key.value] = None if left_blank else self._plain(value, inner)
        return plain

    def _unreadable(self, error: yaml.MarkedYAMLError) -> FiregroundError:
        unclosed = "quoted" in (error.context or "") or "flow" in (error.context or "")
        mark = error.context_mark if unclosed else error.problem_mark
        return FiregroundError(
            f"{self.path}, line {mark.line + 1 if mark else 1}: not YAML ({error.problem}). "
            "Indent with spaces, close every quote and bracket, and quote text that has a colon "
            "or starts with a brace."
        )


def _tidied(text: str) -> str:
    """Undo what an editor or a web page adds, keeping every line where it is."""
    text = re.sub(r"(?m)^```\w*", "", text)
    return re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text)
