import os
from datetime import UTC, datetime

import pytest

from assistant.errors import FiregroundError
from assistant.events import Speaker
from assistant.inputs.files.discovery import find_recordings
from assistant.inputs.names import Names
from tests.support.inputs import call_json, pcm, wav

CALL = "101-1700000000_851212500.0-call_7"
NOON_S = datetime(2025, 3, 1, 12, tzinfo=UTC).timestamp()


@pytest.fixture
def find(tmp_path):
    """Saves files, which hold a second of audio unless told otherwise, and finds them."""

    def find(*audio, others=None, bad=0, **options):
        for name, content in (dict.fromkeys(audio, wav()) | (others or {})).items():
            (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        recordings, errors = find_recordings([tmp_path], **{"zone": "UTC"} | options)
        assert len(errors) == bad, errors
        return [recording.source for recording in recordings]

    return find


@pytest.mark.parametrize(
    "stem, copies",
    [
        (CALL, [f"{CALL}.m4a", f"{CALL}.raw.wav"]),
        ("101-1700000000_851212500.000000", ["101-1700000000.m4a"]),
        ("named by hand", ["named by hand.m4a"]),
    ],
)
def test_a_call_saved_several_ways_is_one_call(find, stem, copies):
    [source] = find(f"{stem}.wav", *copies, others={f"{stem}.json": call_json()})
    assert (source.name, source.channel, source.epoch_s) == (f"{stem}.wav", "101", 1_700_000_000)


def test_other_files_that_share_a_name_are_each_heard(find):
    sources = find("drill.wav", "drill.mp3", "copy/drill.wav")
    assert len({source.ref for source in sources}) == 3


def test_the_m4a_stands_in_for_a_wav_that_was_cut_short(find):
    [source] = find(f"{CALL}.m4a", others={f"{CALL}.wav": wav()[:300]})
    assert source.name == f"{CALL}.m4a"


def test_two_calls_on_one_talkgroup_in_the_same_second_are_both_heard(find):
    sources = find(
        f"{CALL}.wav",
        "101-1700000000_851212500.0-call_8.wav",
        "101-1700000000_852000000.wav",
        "101-1700000000.m4a",
    )
    assert len({source.ref for source in sources}) == len(sources) == 3


def test_the_json_gives_speakers_names_and_the_emergency_flag(find):
    radios = [(11, 0, "E4"), (11, 0.2, "E4"), (22, 0.5, "x"), (-1, 0.8, "")]
    listed = [{"src": src, "pos": pos, "tag": tag} for src, pos, tag in radios]
    notes = call_json(emergency=1, talkgroup_tag="FG 1", srcList=listed)
    names = Names(units={"22": "Battalion 1"})
    [source] = find(f"{CALL}.wav", others={f"{CALL}.json": notes}, names=names)
    assert (source.channel, source.emergency) == ("FG 1", True)
    assert source.speakers == (
        Speaker(0, "11", "E4"),
        Speaker(0.5, "22", "Battalion 1"),
        Speaker(0.8, ""),
    )


def test_a_file_named_alone_still_has_its_json(find, tmp_path):
    find(f"{CALL}.wav", others={f"{CALL}.json": call_json(emergency=1)})
    [recording], _ = find_recordings([tmp_path / f"{CALL}.wav"] * 2)
    assert recording.source.emergency


@pytest.mark.parametrize("notes", ['{"talkgroup": 1', '{"talkgroup": {}, "srcList": [3]}', "[]"])
def test_a_broken_json_does_not_lose_the_call(find, notes):
    [source] = find(f"{CALL}.wav", others={f"{CALL}.json": notes})
    assert (source.channel, source.epoch_s) == ("101", 1_700_000_000)


def test_an_encrypted_call_is_given_so_that_it_can_be_reported(tmp_path):
    (tmp_path / f"{CALL}.json").write_text(call_json(encrypted=1))
    [recording], errors = find_recordings([tmp_path])
    assert recording.source.encrypted and not errors and not list(recording.blocks())


def test_stray_files_are_passed_over_but_bad_audio_is_named(find, tmp_path):
    others = {
        "README.md": "00:10 is when it starts",
        "CREDITS.txt": "Recorded by Engine 4\n12:30 on a Sunday\nThanks to\nall\nthe\ncrews\n",
        "transcripts.tsv": "file\ttext\na.wav\tMayday",
        "talkgroups.csv": "Decimal,Alpha Tag\n1,Tac 1",
        "photo.jpg": b"\xff\xd8\xff\xe0\0\x10JFIF",
        "._a.wav": b"\0\5\x16\7",
        f"{CALL}.json": call_json(),
        "log.txt": "00:10 Mayday",
        "empty.wav": "",
        "header.wav": wav(b""),
        "page.mp3": "<html>",
    }
    sources = find("a.wav", "no extension", others=others, bad=3)
    assert [source.name for source in sources] == ["a.wav", "log.txt", "no extension"]
    _, errors = find_recordings([tmp_path / "talkgroups.csv", tmp_path / "gone.wav"])
    assert "no such file" in str(errors[0]) and "no timed lines" in str(errors[1])


def test_an_empty_folder_is_an_error(find):
    assert find(bad=1) == []


def test_a_name_that_is_not_utf8_can_be_shown(find):
    assert find(os.fsdecode(b"caf\xe9.wav"))[0].name == "café.wav"


@pytest.mark.parametrize(
    "name, channel, after_noon_s",
    [
        ("10904-20250301-1230.mp3", "10904", 1800),
        ("Tac 1 2025-03-01 12-00-05.wav", "Tac 1", 5),
        ("2025-03-01_12h00m05s_tac.wav", "tac", 5),
        ("Recording 2025-03-01 at 1.00.05 PM.m4a", "Recording", 3605),
        ("20250301T060005-0600.wav", "Radio", 5),
        (f"tac_{NOON_S + 5:.0f}.wav", "tac", 5),
        ("20250301_120006County_North_Control__TO_52324_FROM_2097268_V2.mp3", "52324", 5),
        ("20250301_120006_County_Fire__FROM_7.mp3", "County_Fire", 5),
    ],
)
def test_a_name_gives_the_channel_and_the_time(find, name, channel, after_noon_s):
    [source] = find(name)
    assert (source.channel, source.epoch_s) == (channel, NOON_S + after_noon_s)


def test_a_clock_in_another_zone_moves_local_names_only(find):
    local, unix = "20250301_060001_TO_1.mp3", f"2-{NOON_S:.0f}_851000000.wav"
    sources = find(local, unix, "3 2025-03-01T12-00-00Z.wav", zone="America/Chicago")
    assert [source.epoch_s for source in sources] == [NOON_S] * 3


def test_files_with_no_time_follow_one_another_on_one_channel(find):
    sources = find("fire part10.wav", others={"Fire part2.wav": wav(pcm(seconds=3))})
    assert [(s.channel.lower(), s.epoch_s) for s in sources] == [("fire", 0), ("fire", 3)]


def test_start_places_the_first_file_or_one_by_name(find):
    sources = find("a.wav", "b.wav", "c.wav", start=["2025-03-01T12:00", "c.wav=11:59:30"])
    assert [(s.name, s.epoch_s - NOON_S) for s in sources] == [
        ("c.wav", -30),
        ("a.wav", 0),
        ("b.wav", 1),
    ]


def test_start_corrects_a_recorders_wrong_clock(find):
    sources = find("a 20000101-000000.wav", "b 20000101-000010.wav", start="2025-03-01 12:00")
    assert [source.epoch_s - NOON_S for source in sources] == [0, 10]


def test_transcripts_with_clock_times_merge_with_each_other_and_with_audio(find):
    typed = {"a.txt": "12:00:30 Mayday", "b.txt": "12:00:10 On scene"}
    assert [source.epoch_s for source in find(others=typed)] == [0, 20]
    assert [source.epoch_s - NOON_S for source in find("20250301-1200.wav")] == [0, 10, 30]


@pytest.mark.parametrize(
    "option, cause",
    [
        ({"start": "last night"}, "not a time"),
        ({"start": "01/02/2025 12:00"}, "not a time"),
        ({"start": "b.wav=12:00"}, "not the name of a file"),
        ({"zone": "Central"}, "not a time zone"),
    ],
)
def test_a_bad_start_or_zone_says_how_to_write_it(find, option, cause):
    with pytest.raises(FiregroundError, match=cause):
        find("a.wav", **option)


def test_a_transcript_in_a_folder_that_is_cut_short_is_reported(tmp_path):
    (tmp_path / "a.json").write_text('{"text": " Mayday", "segments": [{"start": 1, "te')
    (tmp_path / "b.txt").write_text("00:10 Go ahead")
    _, [error] = find_recordings([tmp_path])
    assert str(error) == "a.json: its JSON is damaged or cut short."
