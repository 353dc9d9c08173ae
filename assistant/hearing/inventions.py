"""Keeps out what Whisper makes up: words from noise, and phrases that go round and round."""

import re

import numpy as np
from faster_whisper.vad import get_vad_model

from assistant.events import Samples

_SILERO_FRAME = 512
_LONGEST_LOOP = 12
_SHORTEST_ECHO = 5
_FASTEST_WORDS_A_SECOND = 4.5
# What Whisper's subtitled training videos say over music and silence.
_SIGN_OFF = re.compile(r"for watching|subscribe|next video|see you (in the )?next|subtitles", re.I)
_FILLER = re.compile(r"((you|so|oh|the|bye|thank you|thanks|okay|uh|um|hmm|yeah)\b\W*)*", re.I)
# Only these words, so that "I don't know how to get out" stays however often it is said.
_IDLE = r"(?: (?:I'm|I|don't|know|not|what|if|going|to|do|be|able|it|talking|about|saying)\b)"
_MUSING = re.compile(rf"\b(I(?:'m)?{_IDLE}{{5,14}})(?:[,.] \1)+[,.]?(?:{_IDLE}+[,.]?$)?")


def speech_likelihood(clip: Samples) -> float:
    """Silero's best tenth of a second. It spares the transcriber, and never gates the spotter."""
    padded = np.pad(clip, (0, 3 * _SILERO_FRAME - len(clip) % _SILERO_FRAME))
    likelihoods = get_vad_model()(padded).ravel()
    return float(np.convolve(likelihoods, np.ones(3) / 3, "valid").max())


def is_invented(
    text: str, log_probability: float, no_speech: float, speech: float, *, ran_on: bool
) -> bool:
    if not re.search(r"\w", text) or _SIGN_OFF.search(text):
        return True
    if _FILLER.fullmatch(text):
        return speech < 0.5 or log_probability < -0.7
    if speech < 0.5:
        return ran_on or no_speech > 0.4 or log_probability < -0.9
    return no_speech > 0.55 and log_probability < -1.0


def without_musings(text: str) -> str:
    """Over speech that it cannot make out, Whisper says "I don't know what…" again and again."""
    return _MUSING.sub("", text)


def without_loops(text: str) -> str:
    """Radio procedure says things three times, so three stay."""
    words = re.sub(r"(\S{1,12}?)\1{5,}", r"\1\1\1", text).split()
    return _with_turns_cut(words, shortest=1, most_turns=3)


def without_echoes(text: str, length_s: float) -> str:
    """A sentence that there was no time to say again was said once."""
    words = text.split()
    if len(words) <= _FASTEST_WORDS_A_SECOND * length_s:
        return text
    return _with_turns_cut(words, shortest=_SHORTEST_ECHO, most_turns=1)


def _with_turns_cut(words: list[str], *, shortest: int, most_turns: int) -> str:
    too_many = most_turns + 1
    kept: list[str] = []
    plain: list[str] = []
    for word in words:
        kept.append(word)
        plain.append(re.sub(r"\W", "", word).lower())
        for size in range(shortest, min(_LONGEST_LOOP, len(plain) // too_many) + 1):
            if plain[-too_many * size :] == plain[-size:] * too_many:
                del kept[-size:], plain[-size:]
                break
    return " ".join(kept)
