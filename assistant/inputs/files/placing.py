"""Settles what only the other files of a replay can show: a file's channel."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from assistant.inputs.channels.directory import Talkgroup
from assistant.inputs.channels.patches import Patches
from assistant.inputs.files.file_names import (
    channel_folder,
    is_channel_like,
    is_numbered_channel,
    names_nothing,
)
from assistant.inputs.files.reading import on_its_channel, printable
from assistant.inputs.files.recording import Recording
from assistant.inputs.names import Names
from assistant.inputs.transcripts.transcript import TypedLine


def on_their_channels(recordings: Sequence[Recording], names: Names) -> list[Recording]:
    """Once all are open, a call that came with no tag has that of its talkgroup's other calls."""
    named = [on_its_channel(recording, names) for recording in recordings]
    folders = {channel_folder(r.path) for r in named if _is_nameless(r)}
    in_use = {recording.source.channel for recording in named if not recording.patched}
    patches, placed, spelled = Patches(), [], _Spellings()
    folders_of: dict[str, list[PurePath]] = defaultdict(list)
    for recording in named:
        channel, folder = recording.source.channel, channel_folder(recording.path)
        if recording.channels:
            start_s = recording.source.epoch_s
            channel = patches.choose(recording.channels, start_s, in_use.__contains__)
        elif is_named_by_its_folder(recording) or (
            _is_nameless(recording) and (len(folders) > 1 or is_channel_like(folder.name))
        ):
            channel = folder_channel(folder, names)
            recording = _with_a_namesake_noted(recording, folders_of[spelled.first(channel)])
        source = replace(recording.source, channel=spelled.first(channel))
        if transcript := recording.transcript:
            lines = [_with_names(line, names, spelled) for line in transcript.lines]
            transcript = replace(transcript, lines=lines)
        placed.append(replace(recording, source=source, transcript=transcript))
    return placed


def _with_a_namesake_noted(recording: Recording, folders: list[PurePath]) -> Recording:
    """`Elgin/Tac 1` and `Aurora/Tac 1` may be two sites or two towns. Adds to `folders`."""
    folder = channel_folder(recording.path)
    above = channel_folder(folder)
    if above in folders:
        return recording
    folders.append(above)
    if len(folders) == 1:
        return recording
    note = (
        f"{folder.name}: its folders in {folders[0].name} and {above.name} were taken as one "
        "channel. Rename one if they are two."
    )
    return replace(recording, notes=(*recording.notes, printable(note)))


class _Spellings(dict[str, str]):
    def first(self, channel: str) -> str:
        """`TAC1` is the `Tac 1` that came before it."""
        return self.setdefault("".join(channel.casefold().split()), channel)


def _with_names(line: TypedLine, names: Names, spelled: _Spellings) -> TypedLine:
    """A table from a recorder's log has the talkgroup's and the radio's numbers."""
    channel, unit = line.channel, line.unit
    if channel:
        channel = spelled.first(
            names.channels(Talkgroup(channel)).own if channel.isdecimal() else channel
        )
    unit = (unit and unit.isdecimal() and names.unit(unit)) or unit
    return replace(line, channel=channel, unit=unit)


def is_named_by_its_folder(recording: Recording) -> bool:
    """In a folder such as `Tac 1`, a file's other words are its speaker or its subject."""
    is_named = recording.talkgroup or is_channel_like(recording.named.channel)
    return not is_named and is_numbered_channel(channel_folder(recording.path).name)


def folder_channel(folder: PurePath, names: Names) -> str:
    """Two folders of one name are two channels, unless it is a channel's name."""
    name = printable(folder.name)
    if listed := name.isdigit() and names.listed(name):
        return listed
    if is_channel_like(name):
        return name
    return names.channels(Talkgroup(printable(folder.parent.name), tag=name or "Radio")).own


def _is_nameless(recording: Recording) -> bool:
    return recording.talkgroup is None and names_nothing(recording.named.channel)
