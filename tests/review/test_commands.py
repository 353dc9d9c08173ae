"""The drill's audio, heard by the real models, through to a report that plays."""

import hashlib
import json

import pytest
from playwright.sync_api import expect

from assistant.packaged import packaged_file
from tests.support.browser import DESKTOP
from tests.support.command import fireground, json_lines

DRILL = packaged_file("audio_fixtures/drill.ogg")
SCRIPT = json.loads(DRILL.with_suffix(".json").read_text())["lines"]
MARKS = {line["mark"]: line["start"] for line in SCRIPT if "mark" in line}
MILESTONES = {
    "acknowledge": "acknowledged",
    "deploy": "rit_deployed",
    "change_channel": "channel_changed",
    "call_par": "par_requested",
    "complete_par": "par_answered",
    "locate": "located",
    "remove": "removed",
}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """The data folder, and how `review` ended, given the drill and an empty file."""
    folder = tmp_path_factory.mktemp("stored")
    (folder / "empty.wav").touch()
    return folder, fireground("review", DRILL, folder / "empty.wav", "--json", "--data", folder)


def test_the_drills_findings_are_within_a_second_of_its_script(stored):
    (mayday,) = json.loads(stored[1].stdout)["maydays"]
    assert mayday["called_s"] == pytest.approx(MARKS["mayday"], abs=1)
    assert {one["name"]: one["after_s"] for one in mayday["milestones"]} == pytest.approx(
        {name: MARKS[mark] - MARKS["mayday"] for name, mark in MILESTONES.items()}, abs=1
    )


def test_a_bad_file_is_named_and_the_rest_are_reviewed(stored):
    assert stored[1].returncode == 1
    assert stored[1].stderr.startswith("empty.wav")


def test_the_report_says_which_file_it_could_not_hear(stored):
    page = fireground("export", "latest", "-", "--data", stored[0]).stdout
    assert "empty.wav" in page.partition("may be missing from this review")[2].partition("</ul>")[0]


def test_the_report_plays_its_mayday_with_no_network(stored, open_page, tmp_path):
    assert fireground("export", "latest", tmp_path / "r.html", "--data", stored[0]).returncode == 0
    page = open_page((tmp_path / "r.html").as_uri(), DESKTOP, offline=True)
    expect(page.locator(".sources")).to_contain_text(hashlib.sha256(DRILL.read_bytes()).hexdigest())
    expect(page.locator(".versions")).to_contain_text("Spotter")
    page.locator(".headline .play").click()
    page.wait_for_function("() => document.querySelector('audio').currentTime > 0.5")
    expect(page.locator(".transcript [aria-current]")).to_contain_text("mayday")

    lanes = page.locator("canvas").bounding_box()
    share = (MARKS["located"] + 1) / int(page.locator(".scrubber").get_attribute("max"))
    page.mouse.click(lanes["x"] + share * lanes["width"], lanes["y"] + lanes["height"] - 20)
    expect(page.locator(".transcript [aria-current]")).to_contain_text("member located")
    expect(page.locator(".toggle")).to_have_text("Pause")


def test_a_private_report_has_no_audio_and_no_name(stored):
    flags = ("--private", "--profile", "fdny", "--data", stored[0])
    page = fireground("export", "latest", "-", *flags).stdout
    assert "fdny, version" in page
    assert "data:audio" not in page
    assert "johnson" not in page.lower()


def test_search_finds_the_stored_words(stored):
    hits = fireground(
        "search", "(basement", "--intent", "rit_deploy", "--json", "--data", stored[0]
    )
    (hit,) = json_lines(hits.stdout)
    assert hit["clock_s"] == pytest.approx(MARKS["rit_deployed"], abs=1)


def test_an_unknown_incident_is_named_with_the_way_to_list_them(stored):
    refused = fireground("export", "last-night", "--data", stored[0])
    assert refused.returncode == 1
    assert "'last-night' is not a stored incident. `fireground review` lists" in refused.stderr


def test_search_takes_a_unit_however_it_is_written(stored):
    hits = fireground("search", "--unit", "E4", "--json", "--data", stored[0])
    assert {hit["unit"] for hit in json_lines(hits.stdout)} == {"Engine 4"}


def test_a_search_that_a_slip_left_empty_names_the_slip(stored):
    slips = ("--unt", "--intent", "maday", "--since", "2026-05-01", "--until", "2026-01-01")
    told = fireground("search", *slips, "--data", stored[0]).stderr
    assert all(words in told for words in ("'maday' is no intent", "after --until", "--unt is no"))


def test_the_terminal_gives_the_findings_at_the_reports_own_times(stored):
    told = fireground("review", "latest", "--data", stored[0]).stdout
    assert "Mayday from Engine 4" in told
    assert f"0:{int(MARKS['warning'])} caution" in told
    assert "Not heard: empty.wav" in told
