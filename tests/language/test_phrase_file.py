import pytest

from assistant.errors import FiregroundError
from assistant.language.reader import Reader

OURS = """\
version: 1
spellings: {engin3: engine}
units:
  Snorkel: snorkle
words:
  stuck: hog tied
rules:
  - intent: evacuation
    say: signal (red|99) [on the <building>]
    not_when: [negated, drill]
    examples: Signal red.
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_department_adds_rules_words_and_units(tmp_path, reader, encoding):
    path = tmp_path / "ours.yaml"
    path.write_text(OURS, encoding=encoding, newline="\r\n")
    ours = Reader(phrases=[path])
    assert ours.read("signal ninety nine").intents == ("evacuation",)
    assert ours.read("That is not a signal red.").intents == ()
    reading = ours.read("Command from snorkle two, I'm hog tied in here.")
    assert (reading.unit, reading.intents) == ("Snorkel 2", ("distress",))
    assert reader.read("signal ninety nine").intents == ()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("version: 1", "version: 2", "version 2.*Upgrade"),
        ("    examples: Signal red.\n", "", "line 8: examples"),
        ("examples: Signal red.", "examples: Signal blue.", "line 11.*does not match"),
        ("intent: evacuation", "intent: evacuate", "line 8: intent"),
        ("(red|99)", "(red|99", r"line 9.*lacks a \)"),
        ("<building>", "<bilding>", "line 9.*Try <building>"),
        ("negated,", "negatd,", "line 8.*Try negated"),
        ("signal (red|99) [on the <building>]", '"[red]"', "at least one word"),
        ("signal (red|99)", "(" * 50 + "red" + ")" * 50, "nest"),
        ("  stuck:", "\tstuck:", "line 6.*not YAML"),
        ("hog tied", "[" * 5000, "nesting"),
        ("stuck: hog tied", "stuck: &a hog\n  astray: *a", "aliases"),
        ("stuck: hog tied", "stuck: hog\n  stuck: tied", "line 7.*twice"),
        (OURS, "", "holds no phrases"),
    ],
    ids=lambda value: value[:20],
)
def test_a_mistake_is_named_with_its_line(tmp_path, old, new, message):
    path = tmp_path / "ours.yaml"
    path.write_text(OURS.replace(old, new))
    with pytest.raises(FiregroundError, match=f"ours.yaml.*{message}"):
        Reader(phrases=[path])
