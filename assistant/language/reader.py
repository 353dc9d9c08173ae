"""Reads one transmission, alone or in the light of its incident."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from spacy.language import Language
from spacy.tokens import Doc

from assistant.events import HeardWord, Reading, Situation
from assistant.language.classifier import load_classifier
from assistant.language.components import READING_STEPS, line_of, make_pipeline, tags_of
from assistant.language.conversation.intents import HOLDS
from assistant.language.conversation.reading import reading_of
from assistant.language.fields import heard_words
from assistant.language.line import Knowledge, Line
from assistant.language.phrase_file import Intent
from assistant.language.phrasebook import load_phrasebook
from assistant.language.roster import Roster
from assistant.language.trained.network import CALLS_FOLDER, load_network

INTENTS: tuple[str, ...] = get_args(Intent)
MAX_CHARACTERS = 20_000
"""Some twenty minutes of talk. The rest of a longer text is not read."""
_MAX_VOCABULARY_WORDS = 20_000


@dataclass(frozen=True)
class Evidence:
    """The words that gave an intent, a cue or a field."""

    meaning: str
    words: str


class Reader:
    """Safe to share between threads."""

    def __init__(
        self, roster: Roster | None = None, phrases: Sequence[Path] = (), *, classify: bool = True
    ) -> None:
        """Without `classify`, the rules read alone."""
        self.roster = roster or Roster()
        if classify:
            # Now, so that the first transmission does not wait for them.
            load_network()
            load_network(CALLS_FOLDER)
        classifier = load_classifier() if classify else None
        self._knowledge = Knowledge(load_phrasebook(phrases), self.roster, classifier)
        self._nlp = make_pipeline(self._knowledge)
        self._lock = threading.Lock()
        if phrases:
            self._check_examples(len(phrases))

    def _check_examples(self, own_files: int) -> None:
        """A department's rule that can never match would be a silence that nobody notices."""
        book = self._knowledge.phrasebook
        for file in book.files[-own_files:]:
            for key, place, example in book.examples(file):
                if not self.analyse(example).scopes.kept(key):
                    raise file.mistake(place, f"the rule does not match its example {example!r}")

    def read(
        self,
        text: str,
        radio: str | None = None,
        unit: str | None = None,
        situation: Situation | None = None,
        words: Sequence[HeardWord] = (),
    ) -> Reading:
        """`unit` is a speaker known from outside the words. It, or the radio's owner, wins."""
        owner = self.roster.owner(radio) if radio else None
        doc = self.doc(text, owner.unit if owner else unit, situation, words)
        return reading_of(line_of(doc), doc.cats, tags_of(doc), self.roster, owner)

    def doc(
        self,
        text: str,
        unit: str | None = None,
        situation: Situation | None = None,
        words: Sequence[HeardWord] = (),
    ) -> Doc:
        """The spaCy Doc that a reading is made from."""
        with self._lock:
            doc = self._pipeline().make_doc(text[:MAX_CHARACTERS])
            line = line_of(doc)
            line.situation, line.heard = situation, words
            if unit and unit.strip():
                line.speaker = self._knowledge.units.normalise(unit.strip())
            return self._nlp(doc)

    def read_many(self, texts: Iterable[str]) -> list[Reading]:
        return [self.read(text) for text in texts]

    def explain(self, text: str) -> list[Evidence]:
        """An intent that no rule gave has the whole line as its evidence."""
        doc = self.doc(text)
        line = line_of(doc)
        held = [intent for intent in INTENTS if doc.cats[intent] >= HOLDS]
        longest: dict[tuple[str, int], Evidence] = {}
        for rule, _, _, start, end in line.findings:
            words = heard_words(line.text, line.words, start, end)
            for meaning in rule.meanings:
                if meaning in held or meaning not in INTENTS:
                    longest.setdefault((meaning, start), Evidence(meaning, words))
        ruled = {meaning for meaning, _ in longest}
        learnt = [Evidence(intent, line.text) for intent in held if intent not in ruled]
        return [*dict.fromkeys(longest.values()), *learnt]

    def analyse(self, text: str) -> Line:
        """What the rules alone find."""
        with self._lock:
            return line_of(self._pipeline()(text[:MAX_CHARACTERS], disable=READING_STEPS))

    def _pipeline(self) -> Language:
        # spaCy keeps every word that it has seen.
        if len(self._nlp.vocab) > _MAX_VOCABULARY_WORDS:
            self._nlp = make_pipeline(self._knowledge)
        return self._nlp
