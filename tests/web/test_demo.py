import re
import subprocess

from playwright.sync_api import expect

from tests.support.command import FIREGROUND
from tests.support.screens import Screen
from tests.support.server import wait_for


def test_the_demo_is_marked_as_a_drill_and_can_be_heard(open_page, tmp_path):
    output = tmp_path / "demo.txt"
    with output.open("w") as file:
        demo = subprocess.Popen([FIREGROUND, "demo", "--no-browser", "--port", "0"], stdout=file)
    try:
        link = wait_for(lambda: re.search(r"http\S+#token=\S+", output.read_text()), "the link")
        post = Screen.open(open_page, link[0])
        expect(post(".title .drill-mark")).to_be_in_viewport()
        wait_for(lambda: sum(post.speech_s()) > 1, "a second of speech")
    finally:
        demo.kill()
        demo.wait()
