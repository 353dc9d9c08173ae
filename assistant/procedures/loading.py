"""Loads a profile by name or path, on top of the one that it extends."""

from functools import cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from assistant.errors import FiregroundError
from assistant.procedures.checks import Mistake, mistakes_in, way_out
from assistant.procedures.document import Document, Place
from assistant.procedures.extending import extended
from assistant.procedures.profile import FORMAT, Profile, Questions, Signal, Step, Timers

_FOLDER = Path(__file__).parent / "profiles"
_MAX_EXTENDS = 8
_KEYS_OF_PART = {
    "steps": [*Step.model_fields, "before"],
    "timers": list(Timers.model_fields),
    "questions": list(Questions.model_fields),
    "signals": [*Signal.model_fields, "name", "code", "alarms", "plain", "builds_on", "adds"],
}


def profile_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def profile_path(name_or_path: str | Path, beside: Path = Path()) -> Path:
    name = str(name_or_path).strip().lower()
    if name in profile_names():
        return _FOLDER / f"{name}.yaml"
    path = beside / Path(name_or_path).expanduser()
    if not path.exists():
        raise FiregroundError(
            f"{name_or_path}: no such profile or file. "
            f"Give a YAML file, or one of: {', '.join(profile_names())}."
        )
    return path


def load_profile(name_or_path: str | Path = "generic") -> Profile:
    path = profile_path(name_or_path)
    return _built_in(path) if path.parent == _FOLDER else _load(path, ())


@cache
def _built_in(path: Path) -> Profile:
    return _load(path, ())


def _load(path: Path, children: tuple[Path, ...]) -> Profile:
    document = Document(path)
    if document.data.get("format") not in (None, str(FORMAT)):
        cause = f"this version reads `format: {FORMAT}`. Upgrade fireground, or correct the number."
        raise document.error(("format",), cause)
    data = extended(_base(document, (*children, path.resolve())), document)
    try:
        profile = Profile.model_validate(data)
    except ValidationError as error:
        mistakes = _explained(error)
    else:
        mistakes = list(mistakes_in(profile))
    if mistakes:
        lines = [_located(document, data, mistake) for mistake in mistakes[:20]]
        raise FiregroundError("\n".join(lines))
    return profile


def _base(document: Document, children: tuple[Path, ...]) -> dict[str, Any]:
    name = document.data.get("extends")
    if name is None:
        return {}
    try:
        path = profile_path(str(name), beside=document.path.parent)
    except FiregroundError as error:
        raise document.error(("extends",), str(error)) from None
    if path.resolve() in children or len(children) > _MAX_EXTENDS:
        cause = f"{name} leads back here, or through over {_MAX_EXTENDS} files. Extend another."
        raise document.error(("extends",), cause)
    return _load(path, children).model_dump(mode="json")


def _explained(error: ValidationError) -> list[Mistake]:
    details = error.errors()
    mistakes = []
    for detail in details:
        place, cause = detail["loc"], f"{detail['msg']}."
        if detail["type"] == "too_short" and len(details) > 1:
            continue  # The list is only short because its items were refused.
        if detail["type"] == "extra_forbidden":
            top = [*Profile.model_fields, "extends", "remove"]
            known = _KEYS_OF_PART.get(str(place[0]), top)
            cause = f"no such key. {way_out(str(place[-1]), known)}"
        elif detail["type"] == "missing":
            cause = "it is missing. Add it."
        elif isinstance(detail["input"], str):
            cause = f"{detail['msg']}, not {detail['input'][:40]!r}."
        mistakes.append((place, cause))
    return mistakes


def _located(document: Document, data: dict[str, Any], mistake: Mistake) -> str:
    place, cause = mistake
    if place[0] != "steps" or len(place) < 2:
        return f"{document.where(place)}: {'.'.join(map(str, place))}: {cause}"
    # A step's place among the merged steps is not its place in this file.
    step_id = data["steps"][place[1]].get("id")
    own_ids = [step.get("id") for step in document.data.get("steps") or []]
    own: Place = ("steps", own_ids.index(step_id), *place[2:]) if step_id in own_ids else ()
    return f"{document.where(own)}: step {step_id}: {'.'.join(map(str, place[2:]))}: {cause}"
