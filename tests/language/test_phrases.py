"""The built-in phrases against their examples and the model-labelled lines."""

import pytest

from assistant.language.classifier import SCOPES
from assistant.language.phrasebook import load_phrasebook
from assistant.language.reader import INTENTS, Reader
from benchmarks.language import LINES_FOLDER, ROUTINE_MEASURE, load_lines, score

BOOK = load_phrasebook()


@pytest.mark.parametrize("key", BOOK.rules, ids=lambda key: BOOK.rules[key].examples[0])
def test_every_rule_matches_its_examples(reader, key):
    for example in BOOK.rules[key].examples:
        assert reader.analyse(example).scopes.kept(key), example


def test_every_intent_and_classifier_scope_has_a_rule():
    assert {*INTENTS, *SCOPES} <= BOOK.rules_by_name.keys()


def test_the_lines_that_shaped_the_rules_are_read_rightly(reader):
    paths = [path for path in LINES_FOLDER.glob("*.jsonl") if path.stem != "held-back"]
    result = score(reader, load_lines(paths))
    assert result.share("mayday") == 1
    assert result.share(ROUTINE_MEASURE) == 1
    assert min(result.share(measure) for measure in ("distress", "units", "fields")) >= 0.95
    assert result.f1 >= 0.97


def test_the_classifier_earns_its_place_on_held_back_lines(reader):
    lines = load_lines([LINES_FOLDER / "held-back.jsonl"])
    assert score(reader, lines).f1 > score(Reader(classify=False), lines).f1
