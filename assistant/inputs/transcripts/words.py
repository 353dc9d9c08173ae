"""Tells the words and the speaker from what else a transcriber writes among them."""

import re
from collections.abc import Iterable
from dataclasses import replace

from assistant.inputs.calls import label
from assistant.inputs.transcripts.transcript import TypedLine, length_s

_NO_WORDS = re.compile(
    r"\[SPEAKER_(?:\d+|TURN)\]:?|\(speaker [\d?]\)|^\s*speaker[ _]?\d+:"
    r"|[\[(] ?(?:blank_audio|silence|music|static|inaudible) ?[\])]",
    re.IGNORECASE,
)
_NUMBERED_VOICE = re.compile(r"(?:speaker[ _]?)?[\d?A-Z]|speaker[ _]?\d+", re.IGNORECASE)
_SAME_BREATH_S = 0.3
_LONGEST_SENTENCE_S = 25


def spoken(text: str) -> str:
    """Without the marks that a transcriber puts where nothing was said."""
    return " ".join(_NO_WORDS.sub(" ", text).split())


def unit_named(speaker: object) -> str | None:
    """A number that a transcriber gave to a voice is no unit."""
    return None if _NUMBERED_VOICE.fullmatch(label(speaker) or "") else label(speaker)


def whole_sentences(lines: Iterable[TypedLine]) -> list[TypedLine]:
    """A transcriber cuts a long sentence to fit the screen, which parts a caller from the place."""
    whole: list[TypedLine] = []
    for line in lines:
        if whole and _goes_on(last := whole[-1], line):
            joined_s = length_s(last.start_s, line.start_s + line.length_s)
            whole[-1] = replace(last, text=f"{last.text} {line.text}", length_s=joined_s)
        else:
            whole.append(line)
    return whole


def _goes_on(last: TypedLine, line: TypedLine) -> bool:
    since_s = line.start_s - last.start_s
    at_once = last.length_s > 0 and since_s <= last.length_s + _SAME_BREATH_S
    # Text that is all in lower case shows nothing by it.
    mid_sentence = last.text[-1] not in ".?!" and line.text[0].islower() and not last.text.islower()
    return at_once and mid_sentence and since_s < _LONGEST_SENTENCE_S and last.unit == line.unit
