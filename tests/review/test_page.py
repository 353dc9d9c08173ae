"""The review page and its routes, on a real server."""

import json
import wave

import numpy as np
import pytest
from playwright.sync_api import expect

from assistant.inputs.audio.audio_file import decode_blocks
from assistant.packaged import packaged_file
from assistant.record.audio import pcm_bytes
from tests.review.scripts import HOUSE_FIRE
from tests.support.browser import DESKTOP, accessibility_faults
from tests.support.server import Server, wait_for

MAYDAY = packaged_file("audio_fixtures/mayday.ogg")
DROP = """async (files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, bytes] of files) {
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("review")) as running:
        yield running


def upload(server, files):
    name = server.post("reviews/uploads")["upload"]
    for path, content in files.items():
        assert server.http.put(f"/api/v1/reviews/uploads/{name}/{path}", content=content).is_success
    return name


def job_now(server, job):
    return next(one for one in server.get("reviews/jobs") if one["id"] == job["id"])


def review(server, files, **order):
    job = server.post("reviews/jobs", upload=upload(server, files), **order)
    wait_for(lambda: job_now(server, job)["state"] in ("done", "failed"), "the review")
    return job_now(server, job)


def test_dropped_audio_becomes_a_review_that_plays_and_no_live_screen_hears_of_it(
    server, open_page
):
    events = server.events()
    page = open_page(server.link("/review"), DESKTOP)
    expect(page.locator(".drop")).to_be_visible()
    page.evaluate(DROP, [["mayday.ogg", list(MAYDAY.read_bytes())], ["torn.wav", []]])
    expect(page.locator(".jobs .refused")).to_contain_text("torn.wav")
    expect(page.get_by_role("link", name="Open", exact=True)).to_be_visible()
    assert accessibility_faults(page) == []
    page.get_by_role("link", name="Open", exact=True).click()
    expect(page.locator("h1")).to_have_text("mayday.ogg")
    expect(page.locator(".unheard")).to_contain_text("torn.wav")
    page.locator(".headline .play").click()
    page.wait_for_function("() => document.querySelector('audio').currentTime > 0.2")
    assert server.events() == events
    assert all(incident["mode"] != "review" for incident in server.get("incidents", closed=50))


def test_a_line_is_found_corrected_exported_and_restored(server, open_page):
    review(server, {"oak.txt": "\n".join(HOUSE_FIRE)})
    page = open_page(server.link("/review"), DESKTOP, color_scheme="dark")
    page.get_by_label("Words").fill("okafor (")
    page.get_by_role("button", name="Search").click()
    page.locator(".hits a").first.click()
    page.locator("[aria-current] .correct").click()
    page.locator("dialog textarea").fill("Command from Engine 4, I am in the attic <b>")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".nucan")).to_contain_text("attic")
    expect(page.locator(".transcript .was")).to_contain_text("in the basement")
    assert accessibility_faults(page) == []

    page.get_by_label("Procedure").select_option("monterey")
    expect(page.locator(".steps")).to_contain_text("VFire26")
    page.get_by_role("button", name="Export").click()
    page.get_by_label("Format").select_option("jsonl")
    page.get_by_label("Leave out").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    text = download.value.path().read_text()
    assert json.loads(text.splitlines()[0])["profile"]["name"] == "monterey"
    assert "attic" in text
    assert "Okafor" not in text

    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".nucan")).to_contain_text("basement")
    page.get_by_role("button", name="Add a missed Mayday").click()
    page.get_by_label("Time, as").fill("3:00")
    page.get_by_label("Unit").fill("Truck 7")
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator(".mayday h2").last).to_have_text("Mayday 2: Truck 7")


def test_a_folder_of_calls_lies_on_one_clock_with_a_lane_for_each_talkgroup(server, open_page):
    files = {}
    for talkgroup, start_s in ((101, 1_770_000_030), (202, 1_770_000_000)):
        stem = f"county/{talkgroup}-{start_s}_851000000"
        files[f"{stem}.ogg"] = MAYDAY.read_bytes()
        files[f"{stem}.json"] = json.dumps({"talkgroup": talkgroup, "start_time": start_s})
    page = open_page(server.link(f"/review?incident={review(server, files)['incident']}"))
    expect(page.locator("h1")).to_have_text("county")
    expect(page.locator(".lane-names li")).to_contain_text(["202", "101"])
    expect(page.locator(".transcript li", has_text="101").first.locator(".play")).to_contain_text(
        "0:3"
    )


def test_a_cancelled_review_leaves_nothing(server, tmp_path):
    call = np.concatenate([*decode_blocks(MAYDAY, "call"), np.zeros(32_000, np.float32)])
    with wave.open(str(tmp_path / "long.wav"), "wb") as file:
        file.setparams((1, 2, 16_000, 0, "NONE", ""))
        file.writeframes(pcm_bytes(np.tile(call, 60)))
    before = server.get("reviews"), set(server.data.glob("audio/*/*/*"))
    name = upload(server, {"long.wav": (tmp_path / "long.wav").read_bytes()})
    job = server.post("reviews/jobs", upload=name)
    wait_for(lambda: job_now(server, job)["done_s"], "progress")
    assert server.http.delete(f"/api/v1/reviews/jobs/{job['id']}").is_success
    wait_for(lambda: not list(server.data.glob(f"review-uploads/*/{name}")), "the tidying")
    assert job_now(server, job)["state"] == "cancelled"
    assert (server.get("reviews"), set(server.data.glob("audio/*/*/*"))) == before


def test_practice_plays_a_stored_review_as_a_drill_and_scores_the_taps(server, open_page):
    stored = review(server, {"mayday.ogg": MAYDAY.read_bytes()})["incident"]
    drill = server.post("reviews/practice", incident=stored)["incident"]
    alarm = server.wait_for_event(incident=drill, kind="mayday", level="alarm")
    assert alarm["drill"]
    server.act(drill, "acknowledge", alarm["mayday"])
    heard = server.wait_for_event(incident=drill, type="transmission")
    page = open_page(server.link(f"/review?incident={drill}"))
    expect(page.locator(".kicker")).to_contain_text("Drill")
    expect(page.locator(".score tr", has_text="Acknowledge")).to_contain_text("30 / 30")
    expect(page.locator(".score tr", has_text="Deploy")).to_contain_text("not tapped")
    change = {"transmission": heard["ref"], "unit": "Engine 9"}
    assert server.http.post(f"/api/v1/reviews/{drill}/corrections", json=change).status_code == 409
    server.post(f"incidents/{drill}/close")
    assert server.http.delete(f"/api/v1/reviews/{drill}").status_code == 400


def test_a_view_token_reads_a_review_but_changes_nothing(server):
    ref = review(server, {"oak.txt": "\n".join(HOUSE_FIRE)})["incident"]
    viewer = {"Authorization": f"Bearer {server.new_token('view')}"}
    body = server.http.get(f"/api/v1/reviews/{ref}/body", headers=viewer).text
    assert "spongy" in body
    assert 'class="correct"' not in body
    assert server.http.post("/api/v1/reviews/uploads", headers=viewer).status_code == 403
    assert server.http.delete(f"/api/v1/reviews/{ref}", headers=viewer).status_code == 403
    assert server.http.delete(f"/api/v1/reviews/{ref}").status_code == 204
    assert server.http.get(f"/api/v1/reviews/{ref}").status_code == 404


def test_a_dropped_file_stays_in_its_own_folder_whatever_its_name(server):
    name = upload(server, {"..%2F..%5Coak.txt": "00:01 copy"})
    (saved,) = server.data.rglob("*oak.txt")
    assert saved.parent.name == name


def test_files_with_nothing_to_hear_fail_with_their_cause(server):
    job = review(server, {"notes.wav": "not audio"})
    assert (job["state"], job["incident"]) == ("failed", None)
    assert job["errors"][0].startswith("notes.wav")


def test_a_link_to_a_deleted_review_leads_back_to_the_rest(server, open_page):
    page = open_page(server.link("/review?incident=gone"))
    page.get_by_role("link", name="See all incidents").click()
    expect(page.locator(".drop")).to_be_visible()


def test_a_guess_at_a_time_is_shown_beside_the_review(server, open_page):
    page = open_page(server.link("/review"), DESKTOP)
    expect(page.locator(".drop")).to_be_visible()
    page.evaluate(DROP, [["log.txt", list(b"1458 Engine 4 on scene.\n1500 Command copies.")]])
    expect(page.locator(".jobs .guess")).to_contain_text("1458 were read as times of day")


def test_a_files_own_time_settles_the_hour_that_came_twice(server):
    name, line = "a 20251102_010005.txt", b"00:00 Engine 4 on scene."
    [doubt] = review(server, {name: line}, zone="America/Chicago")["notes"]
    assert "clocks went back" in doubt
    job = review(server, {f"{name}?modified_s=1762066806": line}, zone="America/Chicago")
    assert (job["state"], job["notes"]) == ("done", [])
