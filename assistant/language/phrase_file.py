"""The format of a phrase file, and its mistakes by line."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from assistant.errors import FiregroundError
from assistant.inputs.text_file import read_text

VERSION = 1
MAX_CHARACTERS = 1_000_000
MAX_NESTING = 20

Intent = Literal[
    "mayday", "mayday_traffic", "distress", "missing_member", "member_located", "mayday_resolved",
    "emergency_traffic", "evacuation", "par_request", "par_report", "rit_deploy", "low_air",
    "hazard", "channel_change", "assignment", "benchmark", "signal",
]  # fmt: skip
FieldName = Literal[
    "speaker", "called", "company", "name", "location", "assignment", "conditions", "air",
    "actions", "needs", "count", "others", "expected", "missing", "channel", "signal", "code",
    "alarm",
]  # fmt: skip
Texts = Annotated[
    list[str], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)
]

# Every scalar stays text, so that "no", "on" and "10-66" need no quotes.
_Parser: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _Loader(_Parser):  # type: ignore[misc]
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                problem = f"{key.value} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


class Rule(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    intent: Intent | None = None
    cue: str | None = None
    field: FieldName | None = None
    value: str | None = None
    """The field's value, in place of the words heard."""
    scope: str | None = None
    reach: Literal["words", "next", "clause", "sentence", "line"] = "line"
    """How much of the line other rules find to be under this one."""
    say: Texts = Field(min_length=1)
    unless: Texts = []
    """Phrases that cancel a match which they overlap."""
    not_when: Texts = []
    only_when: Texts = []
    examples: Texts = Field(min_length=1)

    @property
    def names(self) -> list[str]:
        return [name for name in (self.intent, self.cue, self.scope) if name]

    @property
    def meanings(self) -> list[str]:
        """What it tells of a line. A scope alone tells only other rules."""
        return [name for name in (self.intent, self.cue, self.field) if name]

    @model_validator(mode="after")
    def _means_something(self) -> Self:
        if not self.meanings and not self.scope:
            raise ValueError("a rule needs an intent, a cue, a field or a scope")
        return self


class Phrases(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    version: int = Field(default=VERSION, ge=1)
    spellings: dict[str, str] = {}
    skippable: Texts = []
    units: dict[str, Texts] = {}
    posts: dict[str, Texts] = {}
    jobs: dict[str, Texts] = {}
    words: dict[str, Texts] = {}
    rules: list[Rule] = []


@dataclass(frozen=True)
class PhraseFile:
    path: Path
    text: str
    phrases: Phrases

    def mistake(self, keys: tuple[str | int, ...], cause: str) -> FiregroundError:
        return _mistake(self.path, self.text, keys, cause)


def load_phrase_file(path: Path) -> PhraseFile:
    text = read_text(path)
    if len(text) > MAX_CHARACTERS:
        raise FiregroundError(f"{path}: it is over {MAX_CHARACTERS:,} characters. Split it.")
    try:
        _refuse_runaway_yaml(path, text)
        content = yaml.load(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise FiregroundError(
            f"{where}: this is not YAML ({getattr(error, 'problem', 'a control character')}). "
            "Indent with spaces, and put quotes round a phrase that starts with [ or {."
        ) from error
    if not isinstance(content, dict):
        raise FiregroundError(f"{path}: it holds no phrases. Start with `version: 1` and `rules:`.")
    version = str(content.get("version", VERSION))
    if version.isdecimal() and float(version) > VERSION:
        raise FiregroundError(
            f"{path}: it is version {version}, and this program reads {VERSION}. "
            "Upgrade fireground-assistant."
        )
    try:
        return PhraseFile(path, text, Phrases.model_validate(content))
    except ValidationError as error:
        problem = error.errors()[0]
        cause = f"{problem['loc'][-1]}: {problem['msg']}"
        raise _mistake(path, text, problem["loc"], cause) from error


def _refuse_runaway_yaml(path: Path, text: str) -> None:
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_NESTING or isinstance(event, yaml.AliasEvent):
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise FiregroundError(
                f"{path}, line {line}: aliases, and nesting over "
                f"{MAX_NESTING} deep, are not read. Share phrases through a word class."
            )


def _mistake(path: Path, text: str, keys: tuple[str | int, ...], cause: str) -> FiregroundError:
    node: Any = yaml.compose(text, _Loader)
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            node = next((value for name, value in node.value if name.value == key), node)
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int):
            node = node.value[key]
    return FiregroundError(f"{path}, line {node.start_mark.line + 1}: {cause}.")
