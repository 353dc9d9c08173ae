"""Splits speech as Whisper writes it into plain words, each tied to the characters heard."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from text_to_num import alpha2digit, text2num

PAUSES = frozenset(",.?")

_HIGH_ORDINAL = (
    r"(?:(?:twen|thir|for|fif|six|seven|eigh|nine)ty-(?:first|second|third|[a-z]+th)"
    r"|(?:six|seven|eigh|nine)teenth|(?:thir|for|fif|six|seven|eigh|nine)tieth)\b"
)
"""Written in digits, so that "Ladder 37 twenty-first floor" is not Ladder 3720's first."""
_PIECE = re.compile(
    rf"(?:may-?day(?:'?s\b)?|{_HIGH_ORDINAL}|"
    r"\d{1,3}(?:,\d{3})+(?!\d)|\d/\d(?!\d)|\d+(?:st|nd|rd|th|'s)\b|\d+"
    r"|(?:[a-z]\.){2,}|[^\W\d_]+(?:'[^\W\d_]+)*|\.{2,}|[,.?!;:%…—½¼¾]|(?<= )-+(?= ))",
    re.IGNORECASE,
)
_DRAWN_OUT = re.compile(r"([a-z])\1{2,}")
_APOSTROPHES = str.maketrans("’‘`´ʼ", "'''''")
_MARKS = {"!": ".", ";": ",", ":": ",", "…": ",", "—": ",", "%": "percent"}
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4"}
_ENDINGS = {"n't": "not", "'m": "am", "'re": "are", "'ve": "have", "'ll": "will", "'d": "would"}
_LEADING_ON = frozenset(
    "the a an to from of in on by with and i we am is are have got my our not will".split()
)
_NEVER_A_STUMBLE = frozenset({"mayday", "may", "made", "mate"})
_LONGEST_STUMBLE_WORDS = 3
_LONGEST_NUMBER_WORDS = 5
_LONGEST_NUMBER_DIGITS = 9


class Word(NamedTuple):
    plain: str
    """Lower case, with contractions opened and numbers in digits; or one of `PAUSES`."""
    start: int
    end: int


def split_words(text: str, spellings: Mapping[str, Sequence[str]]) -> list[Word]:
    """`spellings` rewrites single words. One that it rewrites to nothing is a filler."""
    words: list[Word] = []
    after_filler = False
    for piece in _PIECE.finditer(text.translate(_APOSTROPHES)):
        heard = _folded(piece[0])
        plain = spellings[heard] if heard in spellings else _opened(heard)
        if not plain:
            after_filler = True
            if words and words[-1].plain == ",":
                words.pop()
        elif plain[0] not in PAUSES:
            start, end = piece.span()
            if after_filler and words and words[-1].plain.isdigit() and heard.isdigit():
                words.append(Word(",", words[-1].end, start))  # "8, uh, 3" is not 83.
            after_filler = False
            for part in plain:
                words.append(Word(part, start, end))
        elif words and words[-1].plain not in PAUSES and not (after_filler and plain[0] == ","):
            words.append(Word(plain[0], *piece.span()))
    return list(_with_digits(list(_without_stumbles(words))))


def _without_stumbles(words: list[Word]) -> Iterator[Word]:
    """Drops a false start: "in the, in the attic". Whole phrases said twice mean more, and stay."""
    plain = [word.plain for word in words]
    at = 0
    while at < len(words):
        if restart := _restart(plain, at):
            at = restart
        else:
            yield words[at]
            at += 1


def _restart(plain: list[str], at: int) -> int | None:
    """Where the words at `at` are said again, if they broke off."""
    if plain[at] not in plain[at + 1 : at + _LONGEST_STUMBLE_WORDS + 2]:
        return None
    for end in range(at + 1, min(at + _LONGEST_STUMBLE_WORDS + 1, len(plain))):
        run = plain[at:end]
        again = end + (plain[end] == ",")
        if plain[again : again + len(run)] == run and PAUSES.isdisjoint(run):
            broke_off = run[-1] in _LEADING_ON or run[0] in ("i", "we")
            if broke_off and _NEVER_A_STUMBLE.isdisjoint(run):
                return again
    return None


@lru_cache(maxsize=8192)
def _folded(piece: str) -> str:
    if piece in _MARKS or piece in _FRACTIONS:
        return _MARKS.get(piece) or _FRACTIONS[piece]
    if piece.startswith(("..", "-")):
        return ","
    if piece in PAUSES:
        return piece
    if re.fullmatch(_HIGH_ORDINAL, piece, re.IGNORECASE):
        piece = alpha2digit(piece.lower(), "en", 0)
    # A shout is written "maaayday".
    letters = _DRAWN_OUT.sub(r"\1", unicodedata.normalize("NFKD", piece.casefold()))
    return "".join(letter for letter in letters if letter.isalnum() or letter in "'/")


@lru_cache(maxsize=8192)
def _opened(word: str) -> tuple[str, ...]:
    # A possessive reads as "is" too: speech cannot tell "roof's sagging" from "roof's edge".
    for ending, meaning in (*_ENDINGS.items(), ("'s", "is")):
        if word.endswith(ending) and word != ending:
            return word.removesuffix(ending), meaning
    return (word,) if word else ()


def is_number(plain: str) -> bool:
    return plain.isascii() and plain.isdigit() and len(plain) <= _LONGEST_NUMBER_DIGITS


@lru_cache(maxsize=8192)
def _value(spoken: str) -> int | None:
    try:
        return int(text2num(spoken, "en")) if spoken.isascii() and spoken[0].isalpha() else None
    except ValueError:
        return None


def _with_digits(words: list[Word]) -> Iterator[Word]:
    """Makes one word of each whole number: "fifty two eleven" becomes 52 and 11."""
    at = 0
    while at < len(words):
        word = words[at]
        at += 1
        value = _value(word.plain)
        if not value:
            yield word if value is None else word._replace(plain="0")
            continue
        spoken = word.plain
        for following in words[at : at + _LONGEST_NUMBER_WORDS]:
            spoken += f" {following.plain}"
            longer = _value(spoken) if _value(following.plain) else None
            if longer is None:
                break
            value, at = longer, at + 1
        yield Word(str(value), word.start, words[at - 1].end)
