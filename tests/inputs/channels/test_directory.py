import pytest

from assistant.errors import FiregroundError
from assistant.inputs.channels.directory import ChannelNames, Talkgroup
from assistant.inputs.channels.patches import Patches
from assistant.inputs.names import Names


def named(*talkgroups, listed=None):
    names = Names(talkgroups=listed or {})
    return [names.channels(Talkgroup(*talkgroup)).own for talkgroup in talkgroups]


@pytest.mark.parametrize(
    "first, second, channels",
    [
        (("7", "hill", "Tac 1"), ("7", "river", "TAC1"), ["Tac 1", "Tac 1"]),
        (("7", "county-north"), ("7", "County site 2"), ["7", "7"]),
        (("7", "county", "Tac 1"), ("7", "county"), ["Tac 1", "Tac 1"]),
        (("7", "county"), ("7", "city"), ["7", "7 (city)"]),
        (("7", "county", "Tac 1"), ("7", "city", "Patrol"), ["Tac 1", "Patrol"]),
        (("7", "county", "Ops"), ("8", "county", "ops"), ["Ops", "ops (8)"]),
        (("1", "a", "Main", "Fire"), ("1", "b", "Main", "Police"), ["Main", "Main (b)"]),
    ],
)
def test_one_channel_is_one_and_two_are_two(first, second, channels):
    assert named(first, second, first, second) == channels * 2


def test_a_listed_name_goes_to_the_system_whose_tag_agrees_with_it():
    city, county = ("7", "city", "Patrol"), ("7", "county", "Tac 1")
    assert named(city, county, city, listed={"7": "Tac 1"})[1:] == ["Tac 1", "Patrol"]


def test_one_radio_keying_up_on_two_systems_at_once_shows_them_to_be_sites():
    names = Names()
    calls = ("hill", ("11", 100.0)), ("river", ("11", 100.4)), ("river", ("22", 130.0))
    assert {names.channels(Talkgroup("7", site), call=call).own for site, call in calls} == {"7"}


def test_a_tag_that_comes_late_renames_the_channel_and_remembers_its_number():
    names = Names()
    names.channels(Talkgroup("7", "county"))
    assert names.channels(Talkgroup("7", "county", "Tac 1")) == ChannelNames("Tac 1", former=("7",))


def test_each_copy_of_a_patched_call_goes_to_the_same_channel():
    patches, claims = Patches(), {"Tac 1": 1, "Ops": 1, "900": 0}.__getitem__
    assert patches.choose(ChannelNames("900", ("Tac 1",)), 0, claims) == "Tac 1"
    assert patches.choose(ChannelNames("Ops", ("Tac 1",)), 10, claims) == "Ops"
    assert patches.choose(ChannelNames("Tac 1", ("Ops",)), 10, claims) == "Ops"
    assert patches.choose(ChannelNames("Tac 1", ("Ops",)), 20, claims) == "Tac 1"


def restarted(path, listed=None):
    names = Names(talkgroups=listed or {})
    names.directory.keep_in(path, names.listed)
    return lambda *talkgroup, call=None: names.channels(Talkgroup(*talkgroup), call=call).own


def test_a_restart_gives_each_channel_the_name_that_it_had(tmp_path):
    path = tmp_path / "inputs" / "channels.jsonl"
    talkgroups = [("7", "a", "Ops"), ("8", "a", "Ops"), ("9", "hill"), ("9", "city"), ("9", "bay")]
    name = restarted(path)
    calls = [None, None, ("11", 100.0), None, ("11", 100.5)]
    before = [name(*one, call=call) for one, call in zip(talkgroups, calls, strict=True)]
    assert before == ["Ops", "Ops (8)", "9", "9 (city)", "9"]
    path.write_text(path.read_text() + '\n[17000, "to')
    for _ in range(2):
        name = restarted(path)
        assert [name(*one) for one in reversed(talkgroups)] == before[::-1]
    assert restarted(path, {"8": "Ops"})("8", "a", "Ops") == "Ops"


def test_a_talkgroup_long_unheard_gives_up_its_name(tmp_path):
    (path := tmp_path / "channels.jsonl").write_text(
        '{"version": 1}\n[1.0, "7", "a", "Ops", null, "a"]\n[900000.0, "9", "a", "Tac", null, "a"]'
    )
    name = restarted(path)
    assert [name("8", "a", "Ops"), name("10", "a", "Tac")] == ["Ops", "Tac (10)"]


def test_channels_kept_by_a_later_release_are_refused(tmp_path):
    (path := tmp_path / "channels.jsonl").write_text('{"version": 2}')
    with pytest.raises(FiregroundError, match="version 2"):
        restarted(path)


def test_a_talkgroup_that_its_recorder_has_renamed_is_one_channel_after_a_restart(tmp_path):
    (path := tmp_path / "channels.jsonl").write_text(
        '{"version": 1}\n[1.0, "7", "a", "Old", null, "a"]\n[2.0, "7", "a", "New", null, "a"]'
    )
    assert restarted(path)("7", "a") == "New"
