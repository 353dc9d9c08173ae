import re
from pathlib import Path

import pytest

from assistant.errors import FiregroundError
from assistant.procedures import Profile, load_profile, profile_names, vocabulary
from tests.support.incident import MAYDAY, hear

DOCS = Path(__file__).parents[2] / "docs"
STEP = "steps:\n  - id: ours\n    when: mayday\n    say: Call José.\n    cite: 2.10\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, name="ours.yaml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


@pytest.mark.parametrize("name", profile_names())
def test_a_profile_survives_json_and_its_map_names_every_step(name):
    profile = load_profile(name)
    assert Profile.model_validate_json(profile.model_dump_json()) == profile
    mapped = (DOCS / "procedures" / f"{name}.md").read_text()
    assert [step.id for step in profile.steps if f"`{step.id}`" not in mapped] == []


def test_the_manual_names_every_trigger_and_its_example_works(saved):
    manual = (DOCS / "profiles.md").read_text()
    assert [n for n in vocabulary.CONDITIONS | vocabulary.HEARABLE if f"`{n}`" not in manual] == []
    path = saved(re.search(r"```yaml\n(.*?)```", manual, re.S)[1])
    radio = hear(MAYDAY, "03:09 Call the chaplain.", profile=path)
    order = [step.step for step in radio.view.steps]
    assert order.index("chaplain") == order.index("keep-fighting") - 1
    assert (radio.step("chaplain").status, radio.step("par").cite) == ("heard", "SOG 210.4")
    assert "Tac 4" in radio.due("move-companies")[0].text
    assert (radio.alerts("unacknowledged")[0].at, radio.view.next_par_s) == (188, None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_profile_reads_the_same_however_it_was_saved(saved, encoding):
    (step,) = load_profile(saved(STEP.replace("\n", "\r\n"), encoding=encoding)).steps
    assert (step.say, step.cite) == ("Call José.", "2.10")


@pytest.mark.parametrize(
    "pasted", [STEP.replace("  ", "\t"), STEP.replace(" ", "\xa0"), f"```yaml\n{STEP}```\n"]
)
def test_a_profile_pasted_from_elsewhere_reads_the_same(saved, pasted):
    assert load_profile(saved(pasted)) == load_profile(saved(STEP))


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        (STEP.replace("when: mayday", "when: mayady"), "line 3: .*Did you mean 'mayday'"),
        ("extends: monterey\n" + STEP.replace("mayday", "x"), "line 4: step ours: when"),
        (STEP.replace("José", "{chief}"), "line 4: .*'chief' is not known"),
        (STEP.replace("cite", "cites"), "line 5: .*Did you mean 'cite'"),
        (STEP.replace("    cite: 2.10\n", ""), "line 2: step ours: cite: it is missing"),
        (STEP + "    every_s: soon\n", "line 6: .*not 'soon'"),
        (STEP + "    say: Again.\n", "line 6: `say` is given twice"),
        (STEP + STEP[7:], "line 6: two steps"),
        (STEP.replace("    when", "   when"), "line 3: not YAML"),
        (STEP.replace("Call", '"Call'), "line 4: not YAML"),
        ("format: 2\n" + STEP, "line 1: .*Upgrade"),
        ("extends: nowhere\n", "line 1: nowhere: no such profile"),
        ("extends: ours.yaml\n", "line 1: .*leads back here"),
        ("extends: generic\nremove: [pra]\n", "line 2: .*Did you mean 'par'"),
        ("phrases: {nothing: ['?']}\n" + STEP, "line 1: .*no word"),
        ("", "line 1: a profile starts"),
        ("steps: &loop [*loop]\n", "nested deeper"),
        ("steps: " + "[" * 20 + "]" * 20, "nested deeper"),
        ("steps: " + "[" * 100_000, "nest"),
        ("#" * 600_000, "500,000 characters"),
    ],
    ids=lambda given: given[-24:],
)
def test_a_mistake_is_named_with_its_line(saved, text, mistake):
    with pytest.raises(FiregroundError, match=f"ours.yaml.*{mistake}"):
        load_profile(saved(text))
