import json

from tests.support.command import fireground, having, json_lines
from tests.support.incident import HOUSE_FIRE, MAYDAY


def test_resources_prints_one_object_or_refuses():
    totals = json.loads(
        fireground("resources", "10-60", "--code", 1, "--alarm", 2, "--json").stdout
    )
    assert (totals["Engine"], totals["Rescue"]) == (8, 2)

    refused = fireground("resources", "10-60", "--alarm", 3, "--json")
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "no such response" in refused.stderr


def test_a_shown_profile_is_a_copy_that_can_be_checked(tmp_path):
    shown = fireground("profiles", "show", "monterey").stdout
    copy, spoilt = tmp_path / "copy.yaml", tmp_path / "spoilt.yaml"
    copy.write_text(shown)
    spoilt.write_text(shown.replace("who_moves: others", "who_moves: everybody"))
    line = shown.splitlines().index("who_moves: others") + 1

    checked = fireground("profiles", "check", spoilt, copy)
    assert checked.returncode == 1
    assert f"spoilt.yaml, line {line}: who_moves" in checked.stderr
    assert "copy.yaml: no mistakes" in checked.stdout


def test_a_typed_transcript_gets_its_departments_prompts_on_time(tmp_path):
    (tmp_path / "fire.txt").write_text("\n".join([*HOUSE_FIRE, MAYDAY, "03:25 Copy."]))
    replayed = fireground("replay", tmp_path / "fire.txt", "--profile", "monterey", "--json")
    events = json_lines(replayed.stdout)
    assert [event["at"] for event in having(events, kind="unacknowledged")] == [190, 200]
    assert having(events, kind="channel_change", at=180, cite="VIII.A.VII")


def test_profiles_lists_all_five():
    listed = [line.split()[0] for line in fireground("profiles").stdout.splitlines()[:5]]
    assert listed == ["elgin", "fdny", "generic", "glastonbury", "monterey"]
