import pytest

from assistant.errors import FiregroundError
from assistant.inputs.names import load_names


@pytest.fixture
def csv(tmp_path):
    def save(text, encoding="utf-8"):
        (path := tmp_path / "list.csv").write_text(text, encoding)
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'Decimal,Hex,Alpha Tag,Mode,Description,Tag,Category\n58361,e3f9,"Tac É",D,Fire,Tac,County',
        "County list\n\nDECIMAL;Description;Tag;Alpha Tag\n58.361;Fireground;Tac; Tac É \n",
        "58361,e3f9,D,Tac É,Fireground,Fire-Tac,County,1",
        "58361,e3f9,Tac É,DE,Fireground,Fire-Tac,County",
        "58361\tTac É",
    ],
)
def test_a_talkgroup_list_in_any_layout(csv, text, encoding):
    assert load_names(csv(text, encoding)).channel(58361) == "Tac É"


def test_the_users_name_beats_the_recorders_which_beats_the_number(csv):
    names = load_names(csv("1,Tac 1"))
    assert [names.channel(1, "FG"), names.channel(2, "FG"), names.channel(2, "-")] == [
        "Tac 1",
        "FG",
        "2",
    ]


def test_unit_tags_by_id_and_by_pattern(csv):
    names = load_names(
        None, csv("# 7,Retired\n/^1(\\d\\d)0$/,Engine $1\n1120,Chief\n04A2,Ladder 1")
    )
    assert [names.unit(radio) for radio in (1120, "1130", "04A2", 7)] == [
        "Chief",
        "Engine 13",
        "Ladder 1",
        None,
    ]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("a,b\nc,d", "no radio names"),
        ("1,a\n1O2,b", "line 2: '1O2' is not"),
        ("1,a\n/(/,b", "line 2: /\\(/ is not"),
    ],
)
def test_a_list_that_cannot_be_used_says_why(csv, text, cause):
    with pytest.raises(FiregroundError, match=f"list.csv.*{cause}"):
        load_names(None, csv(text))


PLAYLIST = """<?xml version="1.0" encoding="UTF-8"?><playlist version="4">
<alias name="All"><id type="talkgroupRange" min="1" max="999"/></alias>
<alias name="Tac 1"><id type="record"/><id type="talkgroup" value="12" protocol="APCO25"/></alias>
<alias name="Engine 4"><id type="radio" value="4401" protocol="APCO25"/></alias></playlist>"""
RDIO = """{"systems": [{"talkgroups": [{"id": 3, "talkgroupRef": 12, "label": "Tac 1"}],
"units": [{"id": 4401, "label": "Engine 4"}]}]}"""


@pytest.mark.parametrize(
    "talkgroups, units",
    [
        (PLAYLIST, PLAYLIST),
        (RDIO, RDIO),
        (
            "TG Number,Frequency,Tone,Alpha Tag,Description\n12,154.28,94.8,Tac 1,Fireground",
            "4401,Engine 4,MotoP25_FDMA,1773522300,BEE00,123,12",
        ),
        (
            '; groups\nP25, BEE00.123, 12, 50, Normal, 31, 2026/03/14 21:05, "Tac 1"',
            '; radios\nP25, BEE00.123, 12, 4401, 50, Normal, 9, 2026/03/14 21:05, "Engine 4", ""',
        ),
        ("DEC,Mode(A- Allow; B - Block),Name of Group,Tag\n12,A,Tac 1,Fire", "4401\tEngine 4"),
        ("12,A,Tac 1", "Talkgroup,Radio ID,Alias\n12,4401,Engine 4"),
    ],
)
def test_each_recorders_own_lists(csv, talkgroups, units):
    assert load_names(csv(talkgroups)).channel(12) == "Tac 1"
    assert load_names(None, csv(units)).units == {"4401": "Engine 4"}


def test_a_conventional_channel_is_known_by_its_frequency_too(csv):
    names = load_names(csv("TG Number,Frequency,Alpha Tag\n1,154.28,Tac 1\n2,154295000,Tac 2"))
    assert [names.channel(154_280_000), names.channel(154_295_000)] == ["Tac 1", "Tac 2"]


def test_several_lists_add_up_and_the_newest_alias_heard_over_the_air_is_taken(csv, tmp_path):
    heard = "7,Old,Moto,1773522300,BEE00,123,12\n7,Truck 2,Moto,1773522900,BEE00,123,12\n8,X,Moto,1"
    (aliases := tmp_path / "ota.csv").write_text(heard)
    names = load_names(None, [csv("8,Chief\n44(\\d\\d),Engine $1\n"), aliases])
    assert [names.unit(radio) for radio in (7, 8, 4412)] == ["Truck 2", "Chief", "Engine 12"]


def test_an_id_that_two_systems_name_differently_is_left_to_the_recorders_tag(csv):
    more = """<alias name="Patrol" list="City"><id type="talkgroup" value="12"/></alias>
    <alias name="Aid"><id type="p25FullyQualifiedTalkgroup" value="13"/></alias>"""
    names = load_names(csv(PLAYLIST.replace("</playlist>", f"{more}</playlist>")))
    assert names.talkgroups == {"13": "Aid"}


def test_a_list_of_frequencies_alone(csv):
    text = "Frequency Output,Frequency Input,Description,Alpha Tag\n154.280,0,Fireground,Tac 1"
    assert load_names(csv(text)).talkgroups == {"154280000": "Tac 1"}
