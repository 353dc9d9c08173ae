"""One line on its way through the pipeline, and what the pipeline knows."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from assistant.events import Fields, HeardWord, Situation
from assistant.language.chart import ChartMaker
from assistant.language.classifier import SCOPES, Classifier, features_of
from assistant.language.findings import Finding, Scopes
from assistant.language.matcher import Chart, Match
from assistant.language.phrasebook import Phrasebook
from assistant.language.roster import Roster
from assistant.language.trained.labels import Opinion
from assistant.language.units import Mention, UnitFinder
from assistant.language.words import Word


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
    """As the rules read them."""
    situation: Situation | None = None
    speaker: str | None = None
    """Where it is known from outside the words."""
    heard: Sequence[HeardWord] = ()
    opinion: Opinion | None = None
    second_opinion: Opinion | None = None
    """From the network that knows only calls for help."""
    doubted: set[str] = field(default_factory=set)
    """Those of its intents that are unsure."""

    @property
    def in_a_rescue(self) -> bool:
        return bool(self.situation and self.situation.in_trouble)

    def heard_at(self, start: int, end: int) -> Sequence[HeardWord]:
        """The transcriber's words behind a run of plain words, where they are known."""
        if start >= end or len(self.heard) != len(self.text.split()):
            return ()
        first = len(self.text[: self.words[start].start + 1].split()) - 1
        return self.heard[first : len(self.text[: self.words[end - 1].end].split())]

    def features(self) -> set[str]:
        return features_of(self.plain, self.chart, filter(self.scopes.holds, SCOPES))
