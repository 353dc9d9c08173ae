"""Real people's "Mayday", joined from the "may" of one word and the "day" of another.

Without it every real voice in training is a negative, and the verifier learns to doubt them all.
Sound-alikes are joined in the same way, so that the joint is no clue.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.random import Generator
from pocketsphinx import Decoder

from assistant.events import RATE_HZ, Samples
from models.recipe.corpus import Utterance, load_utterances
from models.recipe.real_audio import read_audio
from models.transcriber.readers import sentences

_MAY, _DAY = "M EY", "D EY"
_OTHER_FIRST = ("P EY", "S EY", "T EY", "K EY", "F EY", "W AH", "S AH", "T UW", "M AY", "M IY")
_OTHER_SECOND = ("B IY", "K EY", "S EY", "D IH", "D UW", "D AW", "W EY", "P EY", "G OW", "T AY")
_FRAME = RATE_HZ // 100
_SHORTEST_VOWEL_FRAMES = 9
"""A shorter one is unstressed, or aligned wrongly."""
_FADE = RATE_HZ // 125
_EACH_READER = 16
_MOST_SENTENCES = 24

_Syllables = dict[str, list[Samples]]


def spliced_speech(recordings: Path, part: str, cache: Path, seed: int) -> list[Utterance]:
    """By turns with the word and without it, from each reader who has both its syllables."""
    folder = cache / f"spliced-{part}"
    if not (finished := folder / "finished").exists():
        by_reader = defaultdict(list)
        for file, text in sentences(recordings, part):
            by_reader[file.parents[1].name].append((file, text))
        for reader, read in by_reader.items():
            rng, syllables = np.random.default_rng([seed, int(reader)]), _syllables(read)
            if _MAY in syllables and _DAY in syllables:
                for number in range(_EACH_READER):
                    said = _utterance(syllables, reader, rng, mayday=number % 2 == 0)
                    said.save(folder / f"{reader}-{number:02}.npz")
        finished.touch()
    return load_utterances(folder)


def _syllables(read: list[tuple[Path, str]]) -> _Syllables:
    decoder, found = Decoder(samprate=RATE_HZ, bestpath=False, loglevel="FATAL"), defaultdict(list)
    known = [(file, re.findall(r"[a-z']+", text.lower())) for file, text in read]
    sounds = {file: [decoder.lookup_word(word) for word in words] for file, words in known}
    useful = [
        (file, words)
        for file, words in known
        if all(sounds[file]) and any(_MAY in word or _DAY in word for word in sounds[file])
    ]
    for file, words in useful[:_MOST_SENTENCES]:
        audio = read_audio(file)
        for (first, start, middle), (vowel, _, end) in _neighbours(decoder, audio, words):
            if end - middle >= _SHORTEST_VOWEL_FRAMES:
                found[f"{first} {vowel}"].append(audio[start * _FRAME : end * _FRAME])
    return dict(found)


def _neighbours(
    decoder: Decoder, audio: Samples, words: list[str]
) -> Iterator[tuple[tuple[str, int, int], tuple[str, int, int]]]:
    """Each two sounds of one word, with their first and last frames."""

    def hear() -> None:
        decoder.start_utt()
        decoder.process_raw((audio * 32767).astype("<i2").tobytes(), full_utt=True)
        decoder.end_utt()

    try:
        decoder.set_align_text(" ".join(words))
        hear()
        decoder.set_alignment()  # The first pass places words, and the second their sounds.
        hear()
    except RuntimeError:
        return
    for word in decoder.get_alignment():
        yield from pairwise([(s.name, s.start, s.start + s.duration) for s in word])


def _utterance(syllables: _Syllables, reader: str, rng: Generator, *, mayday: bool) -> Utterance:
    alikes = [(other, _DAY) for other in _OTHER_FIRST if other in syllables]
    alikes += [(_MAY, other) for other in _OTHER_SECOND if other in syllables]
    alikes = alikes or [(_DAY, _MAY)]
    audio, spans = np.zeros(RATE_HZ // 20, np.float32), []
    for _ in range(rng.choice([1, 2, 3], p=[0.4, 0.3, 0.3])):
        pair = (_MAY, _DAY) if mayday else alikes[rng.integers(len(alikes))]
        word = _joined(*(syllables[half][rng.integers(len(syllables[half]))] for half in pair))
        spans.append((len(audio) / RATE_HZ, (len(audio) + len(word)) / RATE_HZ))
        pause = np.zeros(int(rng.uniform(0.02, 0.35) * RATE_HZ), np.float32)
        audio = np.concatenate([audio, word, pause])
    return Utterance(audio, "Mayday" * mayday, reader, spans if mayday else [])


def _joined(first: Samples, second: Samples) -> Samples:
    fade = np.linspace(0, 1, _FADE, dtype=np.float32)
    first, second = (0.08 * half / half.std() for half in (first, second))
    joint = first[-_FADE:] * fade[::-1] + second[:_FADE] * fade
    word = np.concatenate([first[:-_FADE], joint, second[_FADE:]])
    word[:_FADE] *= fade
    word[-4 * _FADE :] *= np.linspace(1, 0, 4 * _FADE)
    return word
