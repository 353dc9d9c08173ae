import json
import subprocess
import sys

import pytest


def parse(saved, *flags):
    command = [sys.executable, "-c", "from api.cli.main import main; main()", "parse", *flags]
    return subprocess.run(command, input=saved, capture_output=True, check=False)


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_each_line_in_is_one_object_out(encoding):
    lines = ["Command, Engine 4, Mayday, I’m in the attic.", "", "Copy."]
    result = parse("\r\n".join(lines).encode(encoding))
    printed = [json.loads(line) for line in result.stdout.splitlines()]
    assert [line["text"] for line in printed] == lines
    assert printed[0] == {
        "text": lines[0],
        "unit": "Engine 4",
        "intents": ["mayday"],
        "fields": {"location": "attic"},
    }


def test_a_roster_and_phrases_are_used_and_explained(tmp_path):
    roster, phrases = tmp_path / "roster.csv", tmp_path / "ours.yaml"
    roster.write_text("unit,name\nEngine 4417,Dunn\n")
    phrases.write_text("rules:\n- {intent: hazard, say: code orange, examples: Code orange.}\n")
    flags = ["--roster", roster, "--phrases", phrases, "--explain"]
    printed = json.loads(parse(b"4417 to Command, code orange", *flags).stdout)
    assert (printed["unit"], printed["called"]) == ("Engine 4417", "Command")
    assert {"meaning": "hazard", "words": "code orange"} in printed["evidence"]
