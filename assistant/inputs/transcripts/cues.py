"""Transcripts that other tools write: SRT, WebVTT, SBV, Audacity's labels and Whisper's JSON."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from assistant.errors import FiregroundError
from assistant.inputs.transcripts import segments
from assistant.inputs.transcripts.segments import STAMP, stamp_s
from assistant.inputs.transcripts.transcript import TypedLine, length_s
from assistant.inputs.transcripts.words import spoken, unit_named, whole_sentences

_SECONDS = r"\d{1,6}[.,]\d{1,6}"
_CUE = re.compile(
    rf"""
    [\s"]* (?: (?:{STAMP}) \s*(?:--?|–|—)>\s* {STAMP} .*
    | \[ (?:{STAMP}|{_SECONDS}s?) \s*(?:--?>|-(?=\s*{_SECONDS}))\s* (?:{STAMP}|{_SECONDS}s?) \]
        (?P<words>.*)
    | (?:\d:\d\d:\d\d\.\d{{3}}) , \d:\d\d:\d\d\.\d{{3}} \s*
    | (?:\d{{1,6}}[.,]\d{{6}}) \t \d{{1,6}}[.,]\d{{6}} \t (?P<labelled>.*) )
    """,
    re.VERBOSE | re.ASCII,
)
_VOICE = re.compile(r"<v(?:\.[\w.]{0,50})? ([^<>]{1,100})>")
_NEXT_VOICE = re.compile(r"(?=<v[ .])|\n\s*(?:- |&gt;&gt;|>>)")
_MARKUP = re.compile(rf"</?[a-z][^<>]{{0,200}}>|<{STAMP}>|\{{\\[^{{}}]{{0,200}}\}}", re.IGNORECASE)
_WORD_TIME = re.compile(rf"<{STAMP}>")


class _Cue(NamedTuple):
    start_s: float
    end_s: float
    rows: list[str]


def is_cued(text: str) -> bool:
    """Whether it is meant as one of these, though it may be damaged."""
    if segments.is_json(text):
        return segments.has_segments(text)
    head = text.lstrip().split("\n", 40)[:40]
    return head[0].startswith("WEBVTT") or any(map(_CUE.fullmatch, head))


def read_cues(text: str, name: str) -> list[TypedLine] | None:
    """None if the text is none of these. Times always count from the start of the audio."""
    if segments.is_json(text):
        lines = segments.read_segments(text, name)
    elif is_cued(text):
        cues = _cues(text, name)
        lines = _lines(list(_unrolled(cues)) if _WORD_TIME.search(text) else cues)
    else:
        return None
    return whole_sentences(sorted((one for one in lines if one.text), key=lambda one: one.start_s))


def _cues(text: str, name: str) -> list[_Cue]:
    cues: list[_Cue] = []
    lines, is_open, is_webvtt = text.split("\n"), False, text.lstrip().startswith("WEBVTT")
    for at, line in enumerate(lines):
        after_a_gap = at > 0 and not lines[at - 1].strip()
        is_label = line.strip().isdigit() or (is_webvtt and after_a_gap)
        if cue := _CUE.fullmatch(line):
            start_s, end_s = map(stamp_s, re.findall(f"{STAMP}|{_SECONDS}", line, re.ASCII)[:2])
            words = cue["words"] or cue["labelled"]
            cues.append(_Cue(start_s, end_s, [words] if words else []))
            is_open = not words
        elif re.match(r"\s*\S*\d:\S*\s*-->", line[:100]):
            raise FiregroundError(
                f"{name}, line {at + 1}: {line[:40]!r} is not a cue's times. "
                "Write them as 00:00:10,000 --> 00:00:14,000."
            )
        elif is_webvtt and after_a_gap and re.match(r"(NOTE|STYLE|REGION)\b", line):
            is_open = False
        elif is_open and line.strip() and not (is_label and _is_before_a_cue(lines, at)):
            cues[-1].rows.append(line)
    return cues


def _is_before_a_cue(lines: list[str], at: int) -> bool:
    """A file whose line ends were doubled has a blank line between a cue's number and times."""
    within = 2 if lines[at].strip().isdigit() and not lines[at - 1].strip() else 1
    return any(map(_CUE.fullmatch, lines[at + 1 : at + 1 + within]))


def _unrolled(cues: list[_Cue]) -> Iterator[_Cue]:
    """A video site's captions show each row again while the next one is being spoken."""
    shown = ""
    for cue in cues:
        plain = [_plain(row) for row in cue.rows]
        is_shown_again = plain[:1] == [shown] and not _WORD_TIME.search(cue.rows[0])
        yield cue._replace(rows=cue.rows[is_shown_again:])
        shown = plain[-1] if plain else shown


def _lines(cues: list[_Cue]) -> list[TypedLine]:
    read: list[TypedLine] = []
    highlighted = False
    for start_s, end_s, rows in cues:
        for marked in filter(str.strip, _NEXT_VOICE.split("\n".join(["", *rows]))):
            words, voice = _plain(marked), _VOICE.search(marked)
            # With highlighting on, Whisper writes a cue again for each of its words.
            highlighted = highlighted or "<u>" in marked
            anew = marked.lstrip().startswith("<u>") and read and start_s - read[-1].start_s > 1
            if not (highlighted and read and read[-1].text == words) or anew:
                unit, lasts_s = unit_named(voice and voice[1]), length_s(start_s, end_s)
                read.append(TypedLine(round(start_s, 3), words, None, unit, lasts_s))
    return read


def _plain(marked: str) -> str:
    return spoken(html.unescape(_MARKUP.sub("", marked)))
