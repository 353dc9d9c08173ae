"""The spaCy pipeline: a tokenizer for radio speech, then one component for each step.

A Doc's tokens are the plain words, and `line_of(doc)` holds what the components have found.
"""

from dataclasses import dataclass, field

from spacy.lang.en import English
from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from assistant.events import Fields
from assistant.language.chart import ChartMaker, clause_breaks
from assistant.language.classifier import (
    MAY_HIDE_DISTRESS,
    SCOPES,
    Classifier,
    features_of,
    is_believed,
)
from assistant.language.fields import read_fields
from assistant.language.findings import Finding, Scopes
from assistant.language.matcher import Chart, Match
from assistant.language.phrasebook import Phrasebook
from assistant.language.roster import Roster
from assistant.language.units import Mention, UnitFinder
from assistant.language.words import Word, split_words


class Knowledge:
    """What the components know of radio talk and of one department."""

    def __init__(self, phrasebook: Phrasebook, roster: Roster, classifier: Classifier | None):
        self.phrasebook = phrasebook
        self.classifier = classifier
        self.units = UnitFinder(phrasebook, list(roster.crews))
        surnames = {word for name in roster.surnames for word in phrasebook.plain_words(name)}
        self.charts = ChartMaker(phrasebook.automaton.symbols, surnames)


@dataclass
class Line:
    knowledge: Knowledge
    text: str
    words: list[Word]
    plain: list[str]
    breaks: list[bool]
    mentions: list[Mention] = field(default_factory=list)
    chart: Chart = field(default_factory=list)
    matches: set[Match] = field(default_factory=set)
    scopes: Scopes = field(init=False)
    findings: list[Finding] = field(default_factory=list)
    guess: str | None = None
    """The classifier's intent, where the rules found none or only a lesser danger."""
    fields: Fields = field(default_factory=dict)

    def features(self) -> set[str]:
        return features_of(self.plain, self.chart, filter(self.scopes.holds, SCOPES))


def line_of(doc: Doc) -> Line:
    line: Line = doc.user_data["line"]
    return line


@Language.component("radio_units")
def find_units(doc: Doc) -> Doc:
    line = line_of(doc)
    line.mentions = line.knowledge.units.find(line.plain)
    return doc


@Language.component("radio_phrases")
def find_phrases(doc: Doc) -> Doc:
    line = line_of(doc)
    line.chart = line.knowledge.charts.make(line.text, line.words, line.breaks, line.mentions)
    line.matches = line.knowledge.phrasebook.matcher.find(line.plain, line.chart)
    return doc


@Language.component("radio_scopes")
def apply_scopes(doc: Doc) -> Doc:
    line = line_of(doc)
    book = line.knowledge.phrasebook
    line.scopes = Scopes(book, line.matches, line.plain, line.breaks, line.guess)
    line.findings = line.scopes.findings()
    return doc


@Language.component("radio_classifier")
def guess_intent(doc: Doc) -> Doc:
    line = line_of(doc)
    classifier = line.knowledge.classifier
    found = {finding.rule.intent for finding in line.findings if finding.rule.intent}
    if classifier and found <= MAY_HIDE_DISTRESS:
        intent, chance = classifier.likeliest(line.features())
        if is_believed(intent, chance, line.plain, line.scopes.holds):
            line.guess = intent
            # Fields such as a PAR's count are read only under their intent.
            apply_scopes(doc)
    return doc


@Language.component("radio_fields")
def fill_fields(doc: Doc) -> Doc:
    line = line_of(doc)
    line.fields = read_fields(line.text, line.words, line.findings)
    return doc


def make_pipeline(knowledge: Knowledge) -> Language:
    vocab = Vocab()

    def tokenize(text: str) -> Doc:
        words = split_words(text, knowledge.phrasebook.spellings)
        plain = [word.plain for word in words]
        line = Line(knowledge, text, words, plain, clause_breaks(plain))
        return Doc(vocab, words=plain, user_data={"line": line})

    nlp = English(vocab, create_tokenizer=lambda _: tokenize)
    for name in ("units", "phrases", "scopes", "classifier", "fields"):
        nlp.add_pipe(f"radio_{name}")
    return nlp
