"""The spaCy pipeline: a tokenizer for radio speech, then one component for each step.

A Doc's tokens are the plain words. Its `cats` are the intents and acts, which hold from 0.5, and
its `spans` the call signs and facts. `line_of(doc)` holds the components' working.
"""

from spacy.lang.en import English
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from assistant.language.chart import clause_breaks
from assistant.language.classifier import (
    MAY_HIDE_DISTRESS,
    is_believed,
)
from assistant.language.conversation.calls_for_help import IN_TROUBLE, of_a_call
from assistant.language.conversation.intents import HOLDS, weigh_meanings
from assistant.language.conversation.tags import weigh_tags
from assistant.language.fields import read_fields
from assistant.language.findings import Scopes
from assistant.language.line import Knowledge, Line
from assistant.language.trained.features import context_marks, word_marks
from assistant.language.trained.labels import CALL_SIGNS, Tag
from assistant.language.trained.network import CALLS_FOLDER, load_network
from assistant.language.words import split_words

RULE_STEPS = ("radio_units", "radio_phrases", "radio_scopes", "radio_classifier", "radio_fields")
READING_STEPS = ("radio_network", "radio_intents", "radio_spans")
SPAN_GROUPS = {
    "units": tuple(CALL_SIGNS),
    "names": ("name", "rank"),
    "places": ("location", "last_seen", "destination"),
    "readings": ("air", "count", "missing"),
    "reports": ("conditions", "actions", "needs", "assignment", "rit", "off_rit"),
}


def tags_of(doc: Doc) -> list[Tag]:
    tags = (tag for name in SPAN_GROUPS for tag in doc.spans[name].attrs["tags"])
    return sorted(tags, key=lambda tag: tag.start)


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


@Language.component("radio_network")
def ask_network(doc: Doc) -> Doc:
    line = line_of(doc)
    if line.knowledge.classifier:
        marks = word_marks(line, line.situation, line.speaker)
        context = context_marks(line, line.situation, line.speaker)
        line.opinion = load_network().opinion(line.plain, marks, context)
        # During a rescue, only the talk around a line can tell a new call from an old one.
        if "mayday" in line.plain or not line.in_a_rescue:
            marks, context = word_marks(line, None, None), context_marks(line, None, None)
            line.second_opinion = load_network(CALLS_FOLDER).opinion(line.plain, marks, context)
    return doc


@Language.component("radio_intents", assigns=["doc.cats"])
def set_categories(doc: Doc) -> Doc:
    line = line_of(doc)
    doc.cats, line.doubted = weigh_meanings(line)
    calls = any(doc.cats[intent] >= HOLDS for intent in ("mayday", *IN_TROUBLE))
    if calls and line.opinion and line.second_opinion:
        line.opinion = of_a_call(line, line.opinion, line.second_opinion)
    return doc


@Language.component("radio_spans", assigns=["doc.spans"])
def set_spans(doc: Doc) -> Doc:
    """A span's label is its field, and its id whom it is about."""
    tags = weigh_tags(line_of(doc))
    for name, kinds in SPAN_GROUPS.items():
        kept = [tag for tag in tags if tag.kind in kinds]
        doc.spans[name] = [Span(doc, t.start, t.end, t.kind, span_id=t.subject) for t in kept]
        doc.spans[name].attrs.update(tags=kept, scores=[tag.chance for tag in kept])
    return doc


def make_pipeline(knowledge: Knowledge) -> Language:
    vocab = Vocab()

    def tokenize(text: str) -> Doc:
        words = split_words(text, knowledge.phrasebook.spellings)
        plain = [word.plain for word in words]
        line = Line(knowledge, text, words, plain, clause_breaks(plain))
        return Doc(vocab, words=plain, user_data={"line": line})

    nlp = English(vocab, create_tokenizer=lambda _: tokenize)
    for name in (*RULE_STEPS, *READING_STEPS):
        nlp.add_pipe(name)
    return nlp
