import io
import json
from datetime import UTC, datetime

import av
import numpy as np
import pytest

from assistant.events import Speaker
from assistant.inputs.names import Names
from tests.support.inputs import call_json, pcm, pitch_hz, wav

EVENING_S = datetime(2025, 6, 19, 21, 5, tzinfo=UTC).timestamp()
SECOND_ONE_AM_S = datetime(2025, 11, 2, 7, tzinfo=UTC).timestamp()
CALL = "101-1700000000.250_851000000-call_7"


def channels(recordings):
    return [recording.source.channel for recording in recordings]


def tagged(kind, **tags):
    with av.open(file := io.BytesIO(), "w", format=kind) as output:
        output.metadata.update(tags)
        stream = output.add_stream("pcm_s16le" if kind == "wav" else "mp3", 8000, layout="mono")
        frame = av.AudioFrame.from_ndarray(np.frombuffer(pcm(), "<i2")[None], "s16", "mono")
        frame.sample_rate = 8000
        output.mux(stream.encode(frame) + stream.encode(None))
    return file.getvalue()


@pytest.mark.parametrize(
    "name, channel, after_s",
    [
        ("06-19-25 21-05-07 - Fire - Tac 1.wav", "Fire - Tac 1", 7),
        ("Tac 1 6-19-2025 9.05.07 PM.wav", "Tac 1", 7),
        ("19.06.2025 21.05.07 Tac 1.wav", "Tac 1", 7),
        ("Tac 1_19Jun2025_210507.wav", "Tac 1", 7),
        ("Tac 1_2025-06-19_21-05-07-250.wav", "Tac 1", 7.25),
        ("Tac 1_20250619_210507.5_003.wav", "Tac 1", 7.5),
        (f"tac1-{EVENING_S:.0f}250.wav", "tac1", 0.25),
        (f"tac1-{EVENING_S:.0f}.wav", "tac1", 0),
        ("Tac1_20250619_21.wav", "Tac1", -300),
        ("2025-06-19/Tac 1 21-05-07.wav", "Tac 1", 7),
        ("Tac 1/2025/6/19/210507.wav", "Tac 1", 7),
        ("06-19-25/Tac 1/2105.wav", "Tac 1", 0),
        ("20250619/210507_004_P25_BEE00.123-1.2_GC_12[Tac 1]_4401[E4].wav", "Tac 1", 7),
        ("202506192105-583920-10904.wav", "10904", 0),
        ("20250619 210507 Slot 1 TG 12 RID 4401.wav", "Slot 1 TG 12", 7),
    ],
)
def test_a_name_and_its_folders_give_the_channel_and_the_time(opened, name, channel, after_s):
    [recording] = opened(name)
    assert (recording.source.channel, recording.source.epoch_s) == (channel, EVENING_S + after_s)
    assert recording.notes == ()


def test_names_with_a_time_and_no_day_keep_their_distance(opened):
    assert [r.source.epoch_s for r in opened("23-59-50.wav", "00-01-30.wav")] == [0, 100]


def test_a_date_that_could_be_two_days_is_month_first_and_says_so(opened):
    first, second = opened("06-07-2025 21-05-00.wav", "06-07-2025 21-06-40.wav")
    assert second.source.epoch_s - first.source.epoch_s == 100
    assert "07 June 2025" in first.notes[0]


def test_files_either_side_of_midnight_show_that_the_day_comes_first(opened):
    first, second = opened("06-07-2025 23-59-50.wav", "07-07-2025 00-00-10.wav")
    assert second.source.epoch_s - first.source.epoch_s == 20


@pytest.mark.parametrize("has_file_times", [True, False])
def test_calls_keep_their_order_when_the_clocks_go_back(opened, has_file_times):
    times_s = {"a 20251102_015950.wav": -10, "a 20251102_010005.wav": 5}
    written_s = {name: SECOND_ONE_AM_S + s for name, s in times_s.items() if has_file_times}
    found = opened(*times_s, written_s=written_s, zone="America/Chicago")
    assert [r.source.epoch_s - SECOND_ONE_AM_S for r in found] == [-10, 5]
    assert any("clocks went back" in n for r in found for n in r.notes) != has_file_times


@pytest.mark.parametrize(
    "names, expected",
    [
        (["20250619 210500 DST 61 SRC 4401.wav", "20250619 210510 DST 61 SRC 17.wav"], ["61"] * 2),
        (["feed_001.wav", "feed_002.wav", "feed (3).wav"], ["feed"] * 3),
        (["202506192105-1-77.wav", "202506192135-2-77.wav"], ["77"] * 2),
        (["Tac 001.wav", "Tac 002.wav"], ["Tac 001", "Tac 002"]),
        (["east/rec1.wav", "west/rec1.wav"], ["east", "west"]),
        (["a/calls/rec1.wav", "b/calls/rec1.wav"], ["calls", "calls (b)"]),
        ([f"city/2023/11/14/{CALL}.wav", f"county/2023/11/14/{CALL}.wav"], ["101", "101 (county)"]),
    ],
)
def test_one_channels_files_are_one_channel_and_twos_are_two(opened, names, expected):
    assert channels(opened(*names)) == expected


@pytest.mark.parametrize(
    "folders, notes", [(("Aurora", "Elgin"), 1), (("2025-06-19", "2025-06-20"), 0)]
)
def test_one_channels_name_under_two_other_folders_is_a_guess_that_is_named(opened, folders, notes):
    recordings = opened(*(f"{folder}/Tac 1/rec{n}.wav" for folder in folders for n in (1, 2)))
    assert channels(recordings) == ["Tac 1"] * 4
    assert sum("taken as one channel" in note for r in recordings for note in r.notes) == notes


@pytest.mark.parametrize(
    "copy", ["tac1 - Copy", "tac1 - Copy (2)", "tac1 copy 2", "tac1 (copy)", "Copy of tac1"]
)
def test_an_untimed_copy_lies_beside_its_original_and_a_sequel_after_it(opened, copy):
    recordings = opened("tac1.wav", f"{copy}.wav", "tac1_002.wav")
    assert channels(recordings) == ["tac1"] * 3
    assert [recording.source.epoch_s for recording in recordings] == [0, 0, 1]


def test_a_call_with_no_json_has_the_tag_of_the_others(opened):
    notes = {"101-1700000009_851000000-call_8.json": call_json(talkgroup_tag="Tac 1")}
    found = opened(f"{CALL}.wav", "101-1700000009_851000000-call_8.wav", others=notes)
    assert channels(found) == ["Tac 1", "Tac 1"]


def test_a_patched_call_is_on_the_channel_that_has_the_other_traffic(opened):
    patch = call_json(talkgroup=900, patched_talkgroups=[101, 900], start_time=1_700_000_020)
    others = {f"{CALL}.json": call_json(talkgroup_tag="Tac 1"), "patch.json": patch}
    assert channels(opened(f"{CALL}.wav", "patch.wav", others=others)) == ["Tac 1", "Tac 1"]


def test_a_scanners_tags_tell_two_departments_channels_apart(opened):
    tags = {"album": "SDS200", "artist": "County", "title": "Main", "encoded_by": "UID:4401"}
    files = {
        f"2025-06-19_21-05-0{n}.wav": tagged("wav", genre=d, **tags) for n, d in enumerate("FP")
    }
    found = opened(others=files)
    assert channels(found) == ["Main", "Main (P)"]
    assert found[0].source.speakers == (Speaker(0, "4401"),)


def test_sdrtrunks_tags_name_and_time_a_renamed_file(opened):
    comment = "Date:2025-06-19 21:05:01.000;System:County;"
    file = tagged("mp3", title='12"Tac 1"', artist="4401 Engine 4", comment=comment)
    [recording] = opened(others={"saved.mp3": file})
    assert (recording.source.channel, recording.source.speakers[0].unit) == ("Tac 1", "Engine 4")
    assert recording.source.epoch_s == pytest.approx(EVENING_S, abs=0.3)


def test_each_key_ups_own_file_is_left_out_unless_the_call_lacks_it(opened):
    listed = [{"src": 11, "time": 1_700_000_000, "pos": 0}, {"src": 22, "time": 1_700_000_006}]
    key_ups = [f"101-170000000{second}.250_851000000.wav" for second in (0, 3, 6)]
    found = opened(f"{CALL}.wav", *key_ups, others={f"{CALL}.json": call_json(srcList=listed)})
    assert [recording.source.name for recording in found] == [f"{CALL}.wav", key_ups[1]]


def test_a_transcript_saved_in_every_format_is_read_once(opened):
    segments = json.dumps({"segments": [{"start": 1, "text": " Mayday"}]})
    formats = {
        "a.json": segments,
        "a.srt": "1\n00:00:01,000 --> 00:00:02,000\nMayday\n",
        "a.tsv": "start\tend\ttext\n1000\t2000\tMayday\n",
        "a.txt": "Mayday\n",
    }
    [typed] = opened(others=formats)
    [audio] = opened("a.wav")
    assert audio.beside.lines == typed.lines() and not audio.typed
    assert len(opened(apart=True)) == 4


def test_an_encrypted_flag_does_not_stop_its_audio(opened):
    [recording] = opened(f"{CALL}.wav", others={f"{CALL}.json": call_json(encrypted=1)})
    assert not recording.source.encrypted and list(recording.blocks())


def test_a_call_with_no_talkgroup_is_known_by_its_frequency(opened):
    others = {"a.json": call_json(talkgroup=0, freq=154_280_000)}
    assert channels(opened("a.wav", others=others)) == ["154.28 MHz"]
    assert channels(opened(names=Names(talkgroups={"154280000": "Tac 1"}))) == ["Tac 1"]


def test_a_header_with_half_the_true_rate_is_put_right(opened):
    others = {"a.wav": wav(pcm(700, 3, 16_000), 8000), "a.json": call_json(call_length=3)}
    [recording] = opened(others=others)
    assert (recording.duration_s, pitch_hz(np.concatenate(list(recording.blocks())))) == (3, 700)


def test_a_second_recorders_slow_clock_is_pointed_out(opened):
    written_s = {
        "a/Tac 1 20250619_210500.wav": EVENING_S + 1,
        "b/Tac 1 20250619_210350.wav": EVENING_S + 11,
    }
    slow, right = opened(*written_s, written_s=written_s)
    assert "80 s behind" in slow.notes[0] and not right.notes


def test_a_clock_that_is_steadily_slow_is_put_right(opened):
    written_s = {
        "a/Tac 1 20250619_210500.wav": EVENING_S + 1,
        "b/Tac 1 20250619_210350.wav": EVENING_S + 11,
        "b/Tac 1 20250619_210420.wav": EVENING_S + 41,
    }
    found = opened(*written_s, written_s=written_s)
    assert [r.source.epoch_s - EVENING_S for r in found] == [0, 10, 40]
    assert [r.source.recorder for r in found] == [0, 1, 1]
    assert "80 s behind" in found[1].notes[0]


def test_files_that_were_copied_together_are_not_moved(opened):
    names = "a/x 20250619_210500.wav", "b/x 20250619_210348.wav", "b/x 20250619_210350.wav"
    found = opened(*names, written_s=dict.fromkeys(names, EVENING_S + 1))
    assert [r.source.epoch_s - EVENING_S for r in found] == [-72, -70, 0]


@pytest.mark.parametrize(
    "name",
    [
        "Tac 1 210507 2025-06-19.wav",
        "Tac 1 21-05-07 06-19-2025.wav",
        "Tac 1_06192025210507.wav",
        "Tac 1 Jun 19 21-05-07 2025.wav",
        "Tac 1 2025-06-19 16-05-07 CDT.wav",
        "Tac 1 2025-06-19T16.05.07-0500.wav",
        "Tac 1 20250619 210507-210530.wav",
        "Tac 1_2025-06-19_21-05-07_to_2025-06-19_21-35-07.wav",
        f"Tac 1_{EVENING_S + 7:.0f}000000.wav",
        "2025/June/19/Tac 1 210507.wav",
        "20250619_210507_Tac 1_4401.wav",
        "20250619_210507 Tac 1 Engine 4.wav",
        "Tac 1/4401_20250619_210507.wav",
        "004 Tac 1 20250619_210507 part 1 of 2.wav",
        "20250619_210508_County_Hill_Tac 1__TO_1.wav",
    ],
)
def test_less_usual_names_give_the_same_channel_and_time(opened, name):
    [recording] = opened(name)
    assert (recording.source.channel, recording.source.epoch_s) == ("Tac 1", EVENING_S + 7)


@pytest.mark.parametrize(
    "names, apart_s",
    [
        (["fire 1458.wav", "fire 1502.wav"], 240),
        (["2025-06-19/fire_2105.wav", "2025-06-19/fire_2106.wav"], 60),
        (["fire_145800.wav", "fire_145910.wav"], 70),
        (["2025-06-19/fire 23-59-50.wav", "2025-06-19/fire 00-00-10.wav"], 20),
    ],
)
def test_a_time_that_only_the_other_files_show_is_a_guess_that_is_named(opened, names, apart_s):
    first, second = found = opened(*names)
    assert (second.source.epoch_s - first.source.epoch_s, channels(found)) == (
        apart_s,
        ["fire"] * 2,
    )
    assert names[0].endswith(first.source.name) and len(first.notes + second.notes) == 1


@pytest.mark.parametrize(
    "names, expected",
    [
        (["1201.wav", "1203.wav"], ["1201", "1203"]),
        (["20250619-210500-101234.wav", "20250619-210500-101235.wav"], ["101234", "101235"]),
        (["20250619_210501_A_B_C__TO_781824_123_101_FROM_781824_123_9.wav"], ["101"]),
        (
            ["20250619_210501_A_B_T-C__TO_1.wav", "20250619_210511_A_B_C__TO_1_FROM_9.wav"],
            ["1"] * 2,
        ),
    ],
)
def test_a_talkgroups_number_is_not_taken_for_something_else(opened, names, expected):
    assert channels(opened(*names)) == expected


def test_a_log_of_times_of_day_is_on_its_folders_day(opened):
    [recording] = opened(others={"2025-06-19/log.txt": "21:05:00 Mayday"})
    assert recording.source.epoch_s == EVENING_S


def test_a_tables_numbers_get_their_names_and_a_channel_one_spelling(opened):
    log = "time,talkgroup,unit,text\n00:10,12,4401,Mayday\n00:15,TAC1,Command,Go ahead"
    names = Names(talkgroups={"12": "Tac 1"}, units={"4401": "Engine 4"})
    lines = opened(others={"log.csv": log}, names=names)[0].lines()
    assert [(one.channel, one.unit) for one in lines] == [
        ("Tac 1", "Engine 4"),
        ("Tac 1", "Command"),
    ]


def test_sdrtrunks_tags_for_an_analog_channel_and_for_another_systems_radio(opened):
    comment = "Date:2025-06-19 21:05:01.000;System:County;Decoder:{};".format
    files = {
        "a.mp3": tagged("mp3", title='1"All"', album="Fire", comment=comment("NBFM")),
        "b.mp3": tagged("mp3", title='1"All"', album="Police", comment=comment("NBFM")),
        "c.mp3": tagged("mp3", title="7.1.12", artist="7.1.4401 E4", comment=comment("P25")),
    }
    found = opened(others=files)
    assert channels(found) == ["Fire", "Police", "12"]
    assert found[2].source.speakers == (Speaker(0, "4401", "E4"),)


def test_proscans_own_block_names_and_times_a_file(opened):
    fields = b"Scanner:SDS200\0EndingDate:20250619210501\0ChannelName:Main\0TGID:12\0"
    fields += b"UID:Engine 4    \0UID#:4401    \0"
    block = b"pros" + len(fields).to_bytes(4, "little") + fields
    file = tagged("mp3")
    audio = file[10 + file[9] :]
    [recording] = opened(others={"a.mp3": b"ID3\3\0\0\0\0\0" + bytes([len(block)]) + block + audio})
    assert (recording.source.channel, recording.talkgroup.number) == ("Main", "12")
    assert recording.source.speakers == (Speaker(0, "4401", "Engine 4"),)
    assert recording.source.epoch_s == pytest.approx(EVENING_S, abs=0.3)


def test_a_calls_json_with_a_transcript_added_keeps_its_flag(opened):
    notes = call_json(
        emergency=1, talkgroup_description="Ops", segments=[{"start": 0, "text": "a"}]
    )
    [recording] = opened("a.wav", others={"a.json": notes})
    assert (recording.source.emergency, recording.source.channel) == (True, "Ops")
