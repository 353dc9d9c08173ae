import numpy as np
from playwright.sync_api import expect

from tests.support import signals
from tests.support.browser import DESKTOP, PHONE, accessibility_faults
from tests.support.calls import encoded
from tests.support.screens import MAYDAY, SECOND_MAYDAY
from tests.support.server import wait_for


def press_emergency_button(server, folder, radio, channel):
    burst = 0.5 * signals.mdc_burst(signals.mdc_packet(0x00, 0x80, radio))
    audio = [*signals.silence(0.3), *burst, *signals.silence(0.5)]
    (folder / "button.wav").write_bytes(encoded(np.float32(audio), "wav", "pcm_s16le"))
    server.hear(folder / "button.wav", channel)


def test_the_worst_comes_first_and_a_button_names_the_radios_owner(
    server, fire, open_screen, tmp_path
):
    desk = open_screen("/dispatch", size=DESKTOP, color_scheme="dark", reduced_motion="reduce")
    server.say("Medic 3 on scene.", channel="Tac 4")
    server.say(MAYDAY)
    desk.tap("Acknowledge")
    press_emergency_button(server, tmp_path, 0x7101, "Tac 3")
    server.say("Mayday, mayday, mayday. Ladder 9 is lost in the cellar.", channel="Tac 2")
    expect(desk(".concerns > li")).to_contain_text(["Ladder 9", "issued to Okafor", "Engine 4"])
    expect(desk(".incident h2")).to_have_text(["Tac 2", "Tac 3", "412 Oak Street", "Tac 4"])
    assert accessibility_faults(desk.page) == []
    desk.page.set_viewport_size({"width": PHONE[0], "height": PHONE[1]})
    assert desk.small_targets() == []
    assert not desk.scrolls_sideways()


def test_a_mayday_names_no_channel_but_its_own(server, open_screen):
    server.post("incidents", title="Tac 2", channels=["Tac 1", "Tac 2"])
    desk = open_screen("/dispatch")
    server.say(MAYDAY, channel="Tac 1")
    expect(desk(".mayday-top")).to_contain_text("Tac 1")
    expect(desk(".mayday-top")).not_to_contain_text("Tac 2")


def test_a_mayday_is_worked_by_keyboard_alone(server, fire, open_screen):
    desk = open_screen("/dispatch", server.new_token("dispatch", "Desk 2"), armed=False)
    press = desk.page.keyboard.press
    server.say(MAYDAY)
    expect(desk(".mayday")).to_be_visible()
    press("j")
    expect(desk(".notice.unarmed")).to_be_hidden()
    press("a")
    expect(desk(".mayday")).to_contain_text("Desk 2")

    server.say(SECOND_MAYDAY)
    expect(desk(".mayday .who")).to_contain_text(["Truck 7", "Engine 4"])
    expect(desk(".mayday").last).to_be_focused()
    press("r")
    press("Tab")
    press("Enter")
    expect(desk(".mayday .who")).to_contain_text(["Truck 7"])
    expect(desk(".mayday")).to_have_count(1)
    expect(desk("dialog[open]")).to_have_count(0)
    press("u")
    expect(desk(".mayday")).to_have_count(2)

    for _ in range(desk("[data-row]").count()):
        press("ArrowDown")
    expect(desk(".step").last).to_be_focused()
    press("d")
    assert server.wait_for_event(type="action", kind="tick", incident=fire)["by"] == "Desk 2"


def test_silence_lasts_only_until_command_fails_to_answer(server, open_screen):
    desk = open_screen("/dispatch")
    server.say(MAYDAY, channel="Hasty")
    desk.wait_until_sounding("alarm")
    desk.page.keyboard.press("s")
    expect(desk(".mayday-state")).to_have_text("Command has not answered")
    wait_for(lambda: desk.sounds().count("alarm") > 1, "the alarm to start again")


def test_a_timed_notice_chimes_and_shows_on_the_screen_of_whoever_must_act(server, open_screen):
    desk, post = open_screen("/dispatch"), open_screen()
    server.say("Battalion 1 is on scene, establishing Oak Street Command.", channel="Hasty")
    expect(desk(".incident")).to_contain_text("elapsed time")
    expect(post(".due-now .step").first).to_contain_text("PAR")
    assert desk.sounds() == post.sounds() == ["chime"]
