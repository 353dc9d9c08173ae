"""What a recording's name says about its channel, its speaker and its time."""

import re
from dataclasses import dataclass, replace
from datetime import date, tzinfo
from pathlib import PurePath

from assistant.inputs.files.name_times import find_time, without_day
from assistant.inputs.wall_times import MONTH

NO_CHANNEL = "Radio"
_TRUNK_RECORDER = re.compile(
    r"""
    (?P<short> (?: .*\D (?=\d+-[\d.]+(?:_\d{6}|-call_)) | - )?
        (?P<talkgroup>\d{1,19}) - (?P<epoch>[12]\d{9}(?:\.\d{1,3})?) )
    (?: _(?P<hertz>\d{6,10}) (?:\.\d+)* (?:-\d\d?)? )? (?:-call_\d+)?
    """,
    re.VERBOSE | re.ASCII,
)
_SDRTRUNK = re.compile(r"(?P<time>\d{8}_\d{6})_?(?P<place>.*?)_(?=TO_|FROM_)(?P<ids>.*)", re.ASCII)
_DSDPLUS = re.compile(
    r"""
    (?P<time>\d{6}) _\d{3}_ (?P<system>[^\[]*) _
    (?P<talkgroup>\d+) (?:\[(?P<tag>[^\]]*)\])? _ (?P<radio>\d+) (?:\[(?P<unit>[^\]]*)\])?
    """,
    re.VERBOSE | re.ASCII,
)
_BROADCASTIFY = re.compile(r"(?P<time>20\d{10})-\d+-(?P<feed>\d+)", re.ASCII)
_FLAGS = re.IGNORECASE | re.ASCII
_TALKGROUP = re.compile(r"(?<![a-z])(?:TGID|TG|DST|TGT|talkgroup)[-_ =:]?(\d+)", _FLAGS)
_RADIO = re.compile(
    r"(?<![a-z])(?:SRC|source|RID|UID|FROM|radio(?: ?id)?|unit ?id)[-_ =:]?(\d{3,})", _FLAGS
)
_CHANNEL_WORD = r"tac|ch|chan|channel|fg|fireground|ops|dispatch|command|tg|fire|ems|police"
_CHANNEL_LIKE = re.compile(
    rf"(?<![a-z])(?:(?:{_CHANNEL_WORD})[-_ ]?\d+|dispatch|fireground)(?![a-z\d])", _FLAGS
)
_COUNTER = re.compile(
    r"(?:(?<![a-z])(?:part|pt|seg|segment|chunk|call)[-_ ]?\d+(?:[-_ ]of[-_ ]\d+)?"
    r"|\([\d.]+s?\)|\(?\bcopy(?: \(?\d+)?\)?|(?<![\d.])0\d\d+|(?<=_)_V\d+)$",
    _FLAGS,
)
_NUMBERED = r"(?:[a-z]+[-_ ])?(?:tac|ch|chan|channel|fg|fireground|ops)[-_ ]?[1-9]\d?"
_SPEAKER = r"\d{3,7}|command|(?:engine|ladder|truck|rescue|squad|medic|battalion|unit)[-_ ]?\d+"
_WITH_ITS_SPEAKER = re.compile(
    rf"(?:0\d\d+[-_ ]+)?(?P<channel>(?:.*[-_ ])?{_NUMBERED})(?:[-_ ]+(?:{_SPEAKER}))*", _FLAGS
)
_TRUNKED = re.compile(r"^T-|control|trunk|p25|dmr|site|simulcast", _FLAGS)
_NO_NAME = re.compile(
    r"(?:new |user_)?(?:rec|record|recordings?|audio|calls?|track|scanner|capture|clip|untitled)?"
    r"(?<=[a-z])[-_ ]?\d*",
    _FLAGS,
)


@dataclass(frozen=True, kw_only=True)
class FileName:
    channel: str
    """What is left of the name without its time, its speaker and any counter."""
    talkgroup: str | None = None
    radio: str | None = None
    epoch_s: float | None = None
    marks_end: bool = False
    """The time is when the file was written, after the call."""
    other_epochs_s: tuple[float, ...] = ()
    """What else its time may mean."""
    time_of_day_s: float | None = None
    """Where neither it nor its folders give the day."""
    hourly: bool = False
    day_by_folder: bool = False
    day: date | None = None
    """Where it or its folders give a day, but no time."""
    is_call: bool = False
    """A recorder that writes each call once named it."""
    system: str = ""
    tag: str | None = None
    unit: str | None = None
    patched: tuple[str, ...] = ()
    hertz: str | None = None


def call_stem(path: PurePath) -> str:
    """The name that a call's WAV, raw WAV, M4A and JSON share."""
    return path.stem.removesuffix(".raw")


def short_stem(stem: str) -> str | None:
    """`<talkgroup>-<epoch>`, which is all the name that older Trunk Recorders give an M4A."""
    match = _TRUNK_RECORDER.fullmatch(stem)
    return match["short"] if match else None


def is_call_name(stem: str) -> bool:
    return any(form.fullmatch(stem) for form in (_TRUNK_RECORDER, _SDRTRUNK, _DSDPLUS))


def is_channel_like(words: str) -> bool:
    """Such as `Tac 1` or `County Dispatch`."""
    return bool(_CHANNEL_LIKE.search(words)) and len(re.findall("[A-Za-z]+", words)) <= 4


def is_numbered_channel(words: str) -> bool:
    """Such as `Tac 1`, which a folder is named only if it holds that channel alone."""
    return bool(re.fullmatch(_NUMBERED, words, _FLAGS))


def names_nothing(words: str) -> bool:
    return words == NO_CHANNEL or bool(_NO_NAME.fullmatch(words))


def channel_folder(path: PurePath) -> PurePath:
    """The nearest folder above the file that is named for something other than a date."""
    for folder in path.parents:
        is_month = folder.parent.name.isdigit() and re.fullmatch(MONTH, folder.name, _FLAGS)
        rest = without_day(folder.name)
        if not (is_month or re.fullmatch(r"[-_. \d]{0,2}|20\d\d(-\d\d)?|[-_. ]*", rest)):
            return folder
    return path.parent


def read_file_name(path: PurePath, zone: tzinfo | None) -> FileName:
    """Wall-clock times are read in `zone`, or in this machine's."""
    stem = call_stem(path)
    if match := _TRUNK_RECORDER.fullmatch(stem):
        filed = re.search(r"([^/]+)/20\d\d/\d\d?/\d\d?$", path.parent.as_posix())
        return FileName(
            channel=match["talkgroup"],
            talkgroup=match["talkgroup"],
            epoch_s=float(match["epoch"]),
            is_call=True,
            system=filed[1] if filed else "",
            hertz=match["hertz"],
        )
    if match := _SDRTRUNK.fullmatch(stem):
        return _sdrtrunk(match, _timed(match["time"], path, zone))
    if match := _DSDPLUS.fullmatch(stem):
        return replace(
            _timed(match["time"], path, zone),
            talkgroup=match["talkgroup"],
            tag=match["tag"],
            radio=match["radio"],
            unit=match["unit"] if match["unit"] != match["radio"] else None,
            is_call=True,
        )
    if match := _BROADCASTIFY.fullmatch(stem):
        return replace(_timed(match["time"], path, zone), channel=match["feed"])
    return read_words(stem, path, zone)


def read_words(text: str, path: PurePath, zone: tzinfo | None, bare: bool = False) -> FileName:
    """A name or a title in no recorder's known form. `bare` is as for `find_time`."""
    radio, talkgroup = _RADIO.search(text), _TALKGROUP.search(text)
    named = _timed(_RADIO.sub("", text), path, zone, bare)
    spoken = _WITH_ITS_SPEAKER.fullmatch(named.channel)
    return replace(
        named,
        channel=spoken["channel"] if spoken and not talkgroup else named.channel,
        radio=radio[1] if radio else None,
        talkgroup=talkgroup[1] if talkgroup else None,
        tag=named.channel if talkgroup and is_channel_like(named.channel) else None,
    )


def _timed(text: str, path: PurePath, zone: tzinfo | None, bare: bool = False) -> FileName:
    time = find_time(text, path.parent, zone, bare)
    return FileName(
        channel=_tidy(time.rest),
        epoch_s=next(iter(time.moments_s), None),
        other_epochs_s=time.moments_s[1:],
        time_of_day_s=time.time_of_day_s,
        hourly=time.hourly,
        day_by_folder=time.by_folder,
        day=time.day,
    )


def _sdrtrunk(match: re.Match[str], timed: FileName) -> FileName:
    # A patch is written as P:100 [101, 102], less what a file name may not hold.
    # An id from another system follows that system's two numbers, unless it has a local one.
    ids = re.sub(r"(TO_|FROM_)\d+_\d+_(?=\d+(?!_?\d))", r"\1", match["ids"])
    to = re.search(r"(?:^|_)TO_(?:(P)\W?_?)?(\d+)([^A-Za-z]*)", ids, re.ASCII)
    radio = re.search(r"(?:^|_)FROM_(\d+)", ids, re.ASCII)
    # Every analog channel is talkgroup 1 until it is given another.
    name = match["place"].strip("_").rpartition("_")[2]
    is_analog = to and to[2] == "1" and not radio and not _TRUNKED.search(name)
    return replace(
        timed,
        channel=_tidy(match["place"]),
        talkgroup=to[2] if to else None,
        patched=tuple(re.findall(r"[0-9]+", to[3])) if to and to[1] else (),
        radio=radio[1] if radio else None,
        tag=name if is_analog else None,
        marks_end=True,
        is_call=True,
        system=match["place"].strip("_").partition("_")[0],
    )


def _tidy(words: str) -> str:
    words = words.strip("-_. ").removeprefix("Copy of ")
    counter = _COUNTER.search(words)
    if counter and not (counter[0].isdigit() and _CHANNEL_LIKE.fullmatch(words)):
        words = words[: counter.start()]
    return words.strip("-_. ") or NO_CHANNEL
