"""What is known of a line before any phrase is tried: its words, clauses, numbers and names."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from spacy.lang.en.stop_words import STOP_WORDS

from assistant.language.matcher import Chart
from assistant.language.templates import ANY_WORD, CLAUSE_END, CLAUSE_START
from assistant.language.units import Mention
from assistant.language.words import PAUSES, Word, is_number

MAX_REST_WORDS = 9

_SUBJECTS = frozenset({"i", "we", "he", "she", "they"})
_TITLES = frozenset({"firefighter", "lieutenant", "captain"})
_JOINERS = frozenset({"and", "but", "so", "because", "then"})
_LAST_LISTED_ORDINAL = "20th"
_HIGHER_ORDINAL = re.compile(r"(?!20th)(?:[2-9]|1\d)\d(?:st|nd|rd|th)")


def clause_breaks(words: Sequence[str]) -> list[bool]:
    """Whether a clause ends before each position. Without punctuation, a new subject shows it."""
    breaks = [
        word in PAUSES
        or word in _SUBJECTS
        or word in ("but", "because")
        or (word in _JOINERS and after in _SUBJECTS)
        or (word in ("it", "there", "this") and after == "is")
        for word, after in zip(words, [*words[1:], ""], strict=False)
    ]
    return [*breaks, True]


class ChartMaker:
    def __init__(self, symbols: Collection[str], surnames: Collection[str]) -> None:
        self._symbols = symbols
        self._surnames = surnames
        self._stem_lengths = sorted({len(symbol) - 1 for symbol in symbols if symbol[-1] == "*"})
        self._symbols_of = lru_cache(maxsize=8192)(self._find_symbols)

    def make(
        self, text: str, words: Sequence[Word], breaks: Sequence[bool], mentions: Sequence[Mention]
    ) -> Chart:
        chart: Chart = []
        previous = "."
        for at, word in enumerate(words):
            here = {symbol: [at + 1] for symbol in self._symbols_of(word.plain)}
            if word.plain not in PAUSES:
                if previous in PAUSES or previous in _JOINERS or breaks[at]:
                    here[CLAUSE_START] = [at]
                free = previous in _TITLES or word.plain not in self._symbols
                if free and previous not in PAUSES and _is_proper_noun(text, word):
                    here["<surname>"] = [at + 1]
                end = at + 1
                while not breaks[end] and end - at < MAX_REST_WORDS:
                    end += 1
                here["<rest>"] = [end]
            if breaks[at] or word.plain in _JOINERS:
                here[CLAUSE_END] = [at]
            chart.append(here)
            previous = word.plain
        chart.append({CLAUSE_END: [len(words)], "<line-end>": [len(words)]})
        chart[0]["<line-start>"] = [0]
        for start, end, _, word_class in mentions:
            chart[start].setdefault(word_class, []).append(end)
            if word_class in ("<unit>", "<post>"):
                chart[start].pop("<surname>", None)
            opens = CLAUSE_START in chart[start] or words[start - 1].plain in ("to", "from")
            if opens and word_class != "<short>":
                # The message starts after the call signs, with or without a pause.
                chart[end][CLAUSE_START] = [end]
        return chart

    def _find_symbols(self, word: str) -> tuple[str, ...]:
        if word in PAUSES:
            return (word,)
        stems = [f"{word[:length]}*" for length in self._stem_lengths if length <= len(word)]
        alike = [_LAST_LISTED_ORDINAL] if _HIGHER_ORDINAL.fullmatch(word) else []
        found = [symbol for symbol in (word, *stems, *alike) if symbol in self._symbols]
        unknown = not found and word not in STOP_WORDS and not word.endswith(("ing", "ed", "ly"))
        if is_number(word):
            found.append("<number>")
        elif word in self._surnames or (unknown and len(word) > 2 and word[0].isalpha()):
            found.append("<surname>")
        return (*found, ANY_WORD)


def _is_proper_noun(text: str, word: Word) -> bool:
    heard = text[word.start : word.end]
    return (
        heard[0].isupper()
        and not heard.isupper()
        and word.plain not in STOP_WORDS
        and word.plain.isalpha()
        and word.plain not in ("mayday", "trapped", "missing", "lost", "injured", "engine")
    )
