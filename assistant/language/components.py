"""The spaCy pipeline: a tokenizer for radio speech, then units, phrases, scopes and fields.

A Doc's tokens are the plain words. `doc._.line` holds what each component has found.
"""

from dataclasses import dataclass, field

from spacy.lang.en import English
from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab

from assistant.events import Fields
from assistant.language.chart import ChartMaker, clause_breaks
from assistant.language.classifier import MIN_CHANCE, Classifier, features_of
from assistant.language.fields import read_fields
from assistant.language.findings import Finding, Scopes
from assistant.language.matcher import Chart, Match
from assistant.language.phrasebook import Phrasebook
from assistant.language.roster import Roster
from assistant.language.units import Mention, UnitFinder
from assistant.language.words import Word, split_words


@dataclass
class Line:
    text: str
    words: list[Word]
    plain: list[str]
    breaks: list[bool]
    mentions: list[Mention] = field(default_factory=list)
    chart: Chart = field(default_factory=list)
    matches: list[Match] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    fields: Fields = field(default_factory=dict)
    guess: str | None = None
    """The classifier's intent, where the rules found none."""

    @property
    def scopes(self) -> set[str]:
        return {rule.scope for rule, _ in self.findings if rule.scope}


class Knowledge:
    """What the components know of radio talk and of one department."""

    def __init__(self, phrasebook: Phrasebook, roster: Roster, classifier: Classifier | None):
        self.classifier = classifier
        self.phrasebook = phrasebook
        self.units = UnitFinder(phrasebook, list(roster.crews))
        surnames = {word for name in roster.surnames for word in phrasebook.plain_words(name)}
        self.charts = ChartMaker(phrasebook.automaton.symbols, surnames)


Doc.set_extension("line", default=None, force=True)
Doc.set_extension("knowledge", default=None, force=True)


@Language.component("radio_units")
def find_units(doc: Doc) -> Doc:
    line: Line = doc._.line
    line.mentions = doc._.knowledge.units.find(line.plain)
    return doc


@Language.component("radio_phrases")
def find_phrases(doc: Doc) -> Doc:
    line: Line = doc._.line
    knowledge: Knowledge = doc._.knowledge
    line.chart = knowledge.charts.make(line.text, line.words, line.breaks, line.mentions)
    line.matches = knowledge.phrasebook.matcher.find(line.plain, line.chart)
    return doc


@Language.component("radio_scopes")
def apply_scopes(doc: Doc) -> Doc:
    line: Line = doc._.line
    scopes = Scopes(doc._.knowledge.phrasebook, line.matches, line.plain, line.breaks)
    line.findings = scopes.findings()
    return doc


@Language.component("radio_classifier")
def guess_intent(doc: Doc) -> Doc:
    line: Line = doc._.line
    knowledge: Knowledge = doc._.knowledge
    if knowledge.classifier and not any(rule.intent for rule, _ in line.findings):
        scopes = line.scopes
        intent, chance = knowledge.classifier.likeliest(features_of(line.plain, line.chart, scopes))
        if chance >= MIN_CHANCE and f"may_be_{intent}" in scopes:
            line.guess = intent
            # Fields such as a PAR's count are read only under their intent.
            book = knowledge.phrasebook
            line.findings = Scopes(book, line.matches, line.plain, line.breaks, intent).findings()
    return doc


@Language.component("radio_fields")
def fill_fields(doc: Doc) -> Doc:
    line: Line = doc._.line
    line.fields = read_fields(line.text, line.words, line.findings)
    return doc


def make_pipeline(knowledge: Knowledge) -> Language:
    vocab = Vocab()

    def tokenize(text: str) -> Doc:
        words = split_words(text, knowledge.phrasebook.spellings)
        plain = [word.plain for word in words]
        doc = Doc(vocab, words=plain)
        doc._.line = Line(text, words, plain, clause_breaks(plain))
        doc._.knowledge = knowledge
        return doc

    nlp = English(vocab, create_tokenizer=lambda _: tokenize)
    for name in ("units", "phrases", "scopes", "classifier", "fields"):
        nlp.add_pipe(f"radio_{name}")
    return nlp
