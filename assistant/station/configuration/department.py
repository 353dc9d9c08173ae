"""The department's own files, all read at the start so that a mistake shows at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.errors import FiregroundError
from assistant.inputs.names import Names, load_names
from assistant.inputs.opening import InputSettings, LiveInput, open_input
from assistant.language.roster import Roster, load_roster
from assistant.procedures import Profile, load_profile, profile_names
from assistant.station.configuration.settings import Settings
from assistant.station.tracking.grouping import channel_key

if TYPE_CHECKING:
    from assistant.language.reader import Reader


@dataclass(frozen=True)
class Department:
    profiles: dict[str, Profile]
    """By the name or path that the settings give, and by their own names."""
    names: Names
    roster: Roster | None
    reader: "Reader | None"
    inputs: list[LiveInput]
    state_dir: Path | None = None
    """Where a watched folder keeps how far it has got, and the channels their names."""

    @property
    def crews(self) -> dict[str, list[str]]:
        return dict(self.roster.crews) if self.roster else {}

    def owners(self, radios: Iterable[str | None]) -> dict[str, str]:
        """The name of the member who carries each radio, where the roster has it."""
        roster = self.roster or Roster()
        members = {radio: roster.owner(radio) for radio in radios if radio}
        return {radio: member.name for radio, member in members.items() if member and member.name}

    def profile(self, name: str) -> Profile:
        """Never a path of the caller's choosing: a request may not make the server read a file."""
        if name not in self.profiles:
            known = ", ".join(sorted({profile.name for profile in self.profiles.values()}))
            raise FiregroundError(f"There is no profile {name!r} here. Use one of: {known}.")
        return self.profiles[name]


def load_department(settings: Settings, state_dir: Path | None = None) -> Department:
    profiles = {name: load_profile(name) for name in profile_names()}
    for given in {settings.profile, *(group.profile for group in settings.groups if group.profile)}:
        if given not in profiles:
            profiles[given] = load_profile(given)
            profiles.setdefault(profiles[given].name, profiles[given])
    roster = load_roster(settings.roster) if settings.roster else None
    reader = None
    if roster or settings.phrases:
        from assistant.language.reader import Reader

        reader = Reader(roster, settings.phrases)
    names = load_names(settings.talkgroups, settings.units)
    if state_dir:
        names.directory.keep_in(state_dir / "channels.jsonl", names.listed)
    department = Department(profiles, names, roster, reader, [], state_dir)
    return with_inputs(department, (), settings.inputs)


def with_inputs(
    department: Department, old: Sequence[InputSettings], new: Sequence[InputSettings]
) -> Department:
    """`old` is what its inputs were opened from. Those that have not changed are the same ones."""
    names, state_dir = department.names, department.state_dir
    opened = dict(zip(old, department.inputs, strict=True))
    inputs = [opened.get(one) or open_input(one, names, state_dir) for one in new]
    _refuse_shared_names([live.name for live in inputs], "inputs")
    _refuse_shared_names([channel for live in inputs for channel in live.channels], "channels")
    return replace(department, inputs=inputs)


def with_profile(department: Department, path: str, profile: Profile) -> Department:
    earlier = department.profiles.get(path)
    profiles = {name: other for name, other in department.profiles.items() if other is not earlier}
    return replace(department, profiles={profile.name: profile, **profiles, path: profile})


def _refuse_shared_names(names: list[str], what: str) -> None:
    keys = [channel_key(name) for name in names]
    for name, key in zip(names, keys, strict=True):
        if keys.count(key) > 1:
            raise FiregroundError(f"Two {what} are named {name!r}. Give each a name of its own.")
