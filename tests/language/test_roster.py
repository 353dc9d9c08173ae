import pytest

from assistant.errors import FiregroundError
from assistant.language.reader import Reader
from assistant.language.roster import load_roster

ROSTER = """\
unit,name,radio
E5512,Ana Muñoz,007101
Engine 5512,Tom Stairs,7102
Harbor Patrol,Lee Okonkwo,7200
Truck 3,Sam Dunn,7300
Truck 3,Kim Abara,7300
"""


def saved(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "roster.csv"
    path.write_text(text, encoding=encoding)
    return path


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    return Reader(load_roster(saved(tmp_path_factory.mktemp("roster"), ROSTER)))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spreadsheets_roster_reads_like_a_clean_one(tmp_path, encoding):
    untidy = "B shift;;\n\n" + ROSTER.replace(",", "; ").replace("radio", "Radio ID") + ";;\n"
    roster = load_roster(saved(tmp_path, untidy, encoding))
    assert roster.members("Engine 5512") == ["Ana Muñoz", "Tom Stairs"]
    assert roster.owner("7101").name == "Ana Muñoz"


def test_a_radio_names_the_unit_and_the_member_in_trouble(ours):
    reading = ours.read("Mayday, I'm trapped.", radio="7102")
    assert (reading.unit, reading.fields["name"]) == ("Engine 5512", "Tom Stairs")


def test_a_radio_names_nobody_when_shared_or_when_the_trouble_is_anothers(ours):
    assert "name" not in ours.read("Mayday, I'm trapped.", radio="7300").fields
    assert "name" not in ours.read("Mayday, my partner is trapped.", radio="7102").fields


def test_a_misheard_name_is_spelt_as_on_the_roster_and_gives_the_unit(ours):
    reading = ours.read("mayday this is firefighter okonko")
    assert (reading.unit, reading.fields["name"]) == ("Harbor Patrol", "Lee Okonkwo")
    assert ours.read("mayday this is firefighter munoz").fields["name"] == "Ana Muñoz"
    assert ours.read("This is Firefighter Zielinski.").fields["name"] == "Zielinski"


def test_the_roster_names_bare_numbers_and_units_of_its_own(ours):
    assert ours.read("command fifty five twelve").unit == "Engine 5512"
    assert ours.read("harbor patrol to dispatch").unit == "Harbor Patrol"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Engine 1,Dunn\n", "no header row"),
        ("unit,name\n,Dunn\n", "line 2.*no unit"),
        ("unit,radio\nE1,5\nE2,5\n", "line 3.*two units"),
        ("unit,radio\nE1,7.1E+06\n", "line 2.*rounded"),
        ("unit,name,version\nE1,Dunn,2\n", "line 2.*Upgrade"),
    ],
)
def test_a_bad_roster_is_named_with_its_cause(tmp_path, text, message):
    with pytest.raises(FiregroundError, match=f"roster.csv.*{message}"):
        load_roster(saved(tmp_path, text))
