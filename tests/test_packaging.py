"""The wheel holds all that the product needs, and its demo hears the drill from any folder."""

import json
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from hatch_build import FOLDER_VARIABLE, build_model, in_eight_bits
from tests.support.command import having, json_lines
from tests.support.server import PATIENCE_S

ROOT = Path(__file__).parents[1]
DRILL = json.loads((ROOT / "audio_fixtures/drill.json").read_text())["lines"]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


@pytest.fixture(scope="module")
def demo(installed):
    program = (
        f"import api.cli.main as m; assert m.__file__.startswith({str(installed)!r}); m.main()"
    )
    run = subprocess.run(
        [sys.executable, "-c", program, "demo", "--json"],
        cwd=installed.parent,
        env=os.environ | {"PYTHONPATH": str(installed)},
        capture_output=True,
        text=True,
        timeout=3 * PATIENCE_S,
    )
    assert (run.returncode, run.stderr) == (0, "")
    return json_lines(run.stdout)


def test_the_wheel_has_two_import_names_and_every_file_of_theirs(installed):
    names = {path.name for path in installed.iterdir() if path.suffix != ".dist-info"}
    assert names == {"assistant", "api"}
    files = [path for name in names for path in (ROOT / name).rglob("*") if path.is_file()]
    wanted = [path.relative_to(ROOT) for path in files if path.suffix != ".pyc"]
    assert [path for path in wanted if not (installed / path).is_file()] == []


def test_the_demo_gives_one_alarm_and_its_prompts_during_the_mayday(demo):
    (call,) = having(DRILL, mark="mayday")
    alerts = having(demo, type="alert", kind="mayday")
    assert alerts[-1]["level"] == "alarm"
    assert len({alert["ref"] for alert in alerts}) == 1
    assert call["start"] < alerts[0]["at"] < call["end"]
    assert having(demo, kind="checklist") and having(demo, kind="channel_change")
    assert not having(demo, kind="unacknowledged")


@pytest.mark.parametrize("line", DRILL, ids=lambda line: line.get("mark", str(line["start"])))
def test_the_demo_reads_each_line_of_the_drill(demo, line):
    calls = having(demo, type="transmission")
    (heard,) = [
        call for call in calls if call["start"] < line["end"] and line["start"] < call["end"]
    ]
    assert (heard["start"], heard["end"]) == pytest.approx((line["start"], line["end"]), abs=1)
    assert set(line.get("intents", ())) <= set(heard["intents"])
    for name, word in line.get("fields", {}).items():
        assert word.lower() in heard["fields"][name].lower()


@pytest.mark.parametrize("weights, cause", [(b"other", "SHA-256"), (None, "huggingface.co")])
def test_a_build_refuses_altered_or_missing_weights(tmp_path, monkeypatch, weights, cause):
    (tmp_path / "whisper-base").mkdir()
    if weights:
        (tmp_path / "whisper-base/model.safetensors").write_bytes(weights)
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    with pytest.raises(SystemExit, match=rf"model\.safetensors.*{cause}"):
        build_model("base", tmp_path / "built")
    assert not (tmp_path / "built").exists()


def test_no_two_neighbouring_weights_can_overflow_a_sixteen_bit_sum():
    weight = np.random.default_rng(0).normal(size=(200, 64)).astype(np.float32)
    weight[0] = 0
    rounded, scale = in_eight_bits(weight)
    assert 255 * np.abs(rounded.astype(int).reshape(-1, 2).sum(axis=1)).max() < 2**15
    assert rounded / scale[:, None] == pytest.approx(weight, abs=0.03)


def test_every_dependency_is_pinned_within_its_range_and_to_no_url():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    pinned = (ROOT / "requirements.txt").read_text()
    pins = dict(re.findall(r"^([\w.-]+)==(\S+)", pinned, re.MULTILINE))
    assert "://" not in pinned
    for group in [project["dependencies"], *project["optional-dependencies"].values()]:
        for needed in map(Requirement, group):
            if needed.name != project["name"]:
                assert pins[canonicalize_name(needed.name)] in needed.specifier
