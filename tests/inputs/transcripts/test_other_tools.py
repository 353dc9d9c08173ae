import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from assistant.errors import FiregroundError
from assistant.inputs.transcripts.typed import TypedLine, read_transcript

CALL, ANSWER = "Mayday, Ladder 9 is lost", "Command copies & is sending RIT"
AFTERNOON_S = datetime(2025, 6, 19, 14, 58, tzinfo=UTC).timestamp()


@pytest.fixture
def read(tmp_path):
    def read(text, zone=UTC):
        (path := tmp_path / "log.txt").write_text(text, "utf-8")
        return read_transcript(path, zone)

    return read


def table(header, *times):
    return "\n".join([f"{header},text", *(f"{time},words" for time in times)])


def starts_s(transcript):
    return [line.start_s for line in transcript.lines]


@pytest.mark.parametrize(
    "text",
    [
        "1\n00:00:02,500 --> 00:00:05,000\n<i>Mayday,</i>\nLadder 9 is lost\n\n"
        f"2\n02:00:00,000 --> 02:00:03,000\n[SPEAKER_01]: {ANSWER}\n",
        f"1\n00:00:02,500 --> 00:00:05,000\n{CALL}\n2\n02:00:00,000 --> 02:00:03,000\n{ANSWER}",
        f"WEBVTT\n\nNOTE 00:01 checked\n\nfirst\n00:02.500 --> 00:05.000 align:start\n{CALL}\n\n"
        "second\n02:00:00.000 --> 02:00:03.000\nCommand copies &amp; is sending RIT\n",
        f"[00:00:02.500 --> 00:00:05.000]  {CALL}\n[00:00:05.000 --> 00:00:09.000]  [BLANK_AUDIO]\n"
        f"[02:00:00.000 --> 02:00:03.000]  {ANSWER}",
        f"0:00:02.500,0:00:05.000\n{CALL}\n\n2:00:00.000,2:00:03.000\n{ANSWER}",
        f"2.500000\t5.000000\t{CALL}\n7200.000000\t7203.000000\t{ANSWER}",
        f"start\tend\ttext\n2500\t5000\t{CALL}\n7200000\t7203000\t{ANSWER}",
        f"start\tend\ttext\n2500.0\t5000.0\t{CALL}\n7.2E+06\t7 203 000\t{ANSWER}",
        f'start,end,text\n2.5,5,"{CALL}"\n7200,7203,{ANSWER}',
        json.dumps({"segments": [{"start": 2.5, "text": CALL}, {"start": 7200, "text": ANSWER}]}),
        json.dumps(
            {
                "transcription": [
                    {"offsets": {"from": 2500}, "text": f" {CALL}"},
                    {"offsets": {"from": 7_200_000}, "text": ANSWER},
                ]
            }
        ),
    ],
)
def test_each_tools_transcript_gives_the_same_lines(read, text):
    transcript = read(text)
    assert transcript.lines == [TypedLine(2.5, CALL), TypedLine(7200, ANSWER)]
    assert (transcript.time_of_day_s, transcript.notes) == (None, ())


def test_a_voice_in_webvtt_is_the_unit(read):
    lines = read("WEBVTT\n\n00:01.000 --> 00:02.000\n<v Engine 4>On scene</v>").lines
    assert lines == [TypedLine(1, "On scene", unit="Engine 4")]


def test_a_cue_written_again_for_each_highlighted_word_is_one(read):
    cues = (
        "00:01.000 --> 00:01.400\n<u>Mayday</u> now\n\n00:01.400 --> 00:02.000\nMayday <u>now</u>"
    )
    assert read(f"WEBVTT\n\n{cues}").lines == [TypedLine(1, "Mayday now")]


def test_a_stray_quotation_mark_in_whispers_table_swallows_no_line(read):
    assert starts_s(read('start\tend\ttext\n0\t900\t"Go\n2000\t4000\tMayday\n')) == [0, 2]


@pytest.mark.parametrize(
    "text",
    [
        table("time", "45827.6236111111", "45827.625"),
        table("time", int(AFTERNOON_S), int(AFTERNOON_S) + 120),
        table("timestamp", int(AFTERNOON_S) * 1000, int(AFTERNOON_S + 120) * 1000),
        table("time", "6/19/2025 14:58", "6/19/2025 3:00 PM"),
        table("time", "19-Jun-2025 14:58:00", "19-Jun-2025 15:00:00"),
        table("date,time", "19/06/2025,14:58:00", ",15:00:00"),
        table("date,time", "45827,1458", "45827,1500"),
    ],
)
def test_a_date_and_time_however_it_was_saved(read, text):
    transcript = read(text)
    assert (transcript.epoch_s, starts_s(transcript)) == (AFTERNOON_S, [0, 120])


@pytest.mark.parametrize(
    "text, is_a_guess",
    [
        (table("time", 1458, 1500), True),
        (table("time", 145800, 150000), True),
        (table("time", "0.6236111", "0.625"), False),
        ("Drill\n1458 hrs Mayday\n1500 Command copies", True),
    ],
)
def test_a_time_of_day_written_as_a_number(read, text, is_a_guess):
    transcript = read(text)
    assert (transcript.time_of_day_s, starts_s(transcript)) == (53_880, [0, 120])
    assert bool(transcript.notes) == is_a_guess


@pytest.mark.parametrize(
    "text, expected_s, is_a_guess",
    [
        (table("time (s)", 1458, 1500), [1458, 1500], False),
        (table("time", 100, 130, 155), [100, 130, 155], False),
        (table("start_ms", 500, 900), [0.5, 0.9], False),
        (table("time", 10_000, 17_000, 30_000), [10, 17, 30], True),
        ("00:10 Command to\n1420 and\n1430\n00:20 Go", [10, 20], False),
    ],
)
def test_elapsed_numbers(read, text, expected_s, is_a_guess):
    assert (starts_s(read(text)), bool(read(text).notes)) == (expected_s, is_a_guess)


@pytest.mark.parametrize(
    "times",
    [
        ("2025-11-02 01:59:50", "2025-11-02 01:00:10"),
        ("01:59:50", "01:00:10"),
        ("3/9/2025 01:59:50", "3/9/2025 03:00:10"),
    ],
)
def test_a_change_of_daylight_saving_takes_no_time(read, times):
    assert starts_s(read(table("time", *times), ZoneInfo("America/Chicago"))) == [0, 20]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("00:01,000 --> 00:02,000\na\n\n00:0x,000 --> 00:05,000\nb", "line 4: .* not a cue's"),
        ('{"segments": [{"start": 1, "te', "damaged or cut short"),
        ("time,text\n#REF!,Mayday\n00:20,Go", "line 2: '#REF!' is not a time"),
        ('{"text": "Mayday"}', "no timed 'segments'"),
        ('{"segments": [{"text": "Mayday"}]}', "segment 1 needs"),
    ],
)
def test_a_damaged_one_says_where(read, text, cause):
    with pytest.raises(FiregroundError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "00:02,000 --> 00:14,500\nMayday",
        "start\tend\ttext\n2000\t14500\tMayday",
        '{"chunks": [{"timestamp": [2, 14.5], "text": "Mayday\\u0000"}]}',
    ],
)
def test_a_line_lasts_to_its_end(read, text):
    assert [(line.text, line.length_s) for line in read(text).lines] == [("Mayday", 12.5)]


@pytest.mark.parametrize(
    "text",
    [
        table("time", "6/19/2025 1458", "6/19/2025 1500 hrs"),
        table("time", "20250619145800", "20250619 150000"),
        table("time", "Thu Jun 19 14:58:00 2025", '"Thursday, June 19, 2025 3:00 PM"'),
        table("time", "2025-06-19 09:58:00 CDT", "2025-06-19 10:00:00.000000001-05"),
        table("time", int(AFTERNOON_S) * 10**6, int(AFTERNOON_S + 120) * 10**6),
        table("time", "2025-06-19 14:58:00", "15:00:00"),
        table("date,time", "6/19/2025,14:58", "6/19/2025,15:00"),
        table("start,end", "45827.6236111111,45827.6237", "45827.625,45827.6251"),
        "6/19/2025 1458 Mayday\n6/19/2025 1500 Go ahead",
    ],
)
def test_a_date_and_time_in_a_less_usual_spelling(read, text):
    transcript = read(text)
    assert (transcript.epoch_s, starts_s(transcript)) == (AFTERNOON_S, [0, 120])


def test_a_header_that_says_utc_beats_the_zone(read):
    text = table("Time (UTC)", "2025-06-19 14:58:00")
    assert read(text, ZoneInfo("America/Chicago")).epoch_s == AFTERNOON_S


@pytest.mark.parametrize(
    "text",
    [
        table("time (hh:mm)", "00:58", "01:00"),
        table("time", "23:59", "00:01"),
        table("time", 2359, 1),
        table("time", 235900, 100),
        table("date,time", "6/19/2025,235805", "6/20/2025,5"),
        table("time", "14.58.00", "15h00"),
        table("time", "01:59:00", "03:01:00"),
        table("date,time", "6/19/2025,23:59:00", ",00:01:00"),
        table("time", "0s", "120s"),
        "14:58:00-14:58:04 words\n[15:00:00 - 15:00:03] words",
    ],
)
def test_two_minutes_pass_between_these(read, text):
    assert read(text).lines == [TypedLine(0, "words"), TypedLine(120, "words")]


def test_two_parts_that_may_be_a_time_of_day_are_minutes_and_say_so(read):
    transcript = read("14:58 Mayday\n15:02 Go ahead")
    assert starts_s(transcript) == [898, 902] and "14:58:00" in transcript.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "[2.50s -> 5.00s] Mayday",
        '{"start": "00:00:02.500", "text": "Mayday"}',
        '{"utterances": [{"start": 2500, "end": 5000, "text": "Mayday", "speaker": "A"}]}',
        '{"transcription": [{"timestamps": {"from": "0:02,500", "to": "0:05"}, "text": "Mayday"}]}',
        'start,end,speaker,text\n2500,5000,0," Mayday"',
        "1\n\n00:00:02,500 --> 00:00:05,000\n\nSpeaker 1: Mayday\n\n\n2\n\n00:06,000 --> 00:07,000",
        "WEBVTT\n\n00:01.000 --> 00:02.000\n\nNOTE none\n\nb\n00:02.500 --> 00:05.000\nMayday",
    ],
)
def test_only_the_words_are_taken(read, text):
    assert read(text).lines == [TypedLine(2.5, "Mayday")]


@pytest.mark.parametrize(
    "rows, expected",
    [
        ("Mayday.\n\nEngine 4.", ["Mayday. Engine 4."]),
        ("Air <500 and >100", ["Air <500 and >100"]),
        ("- Mayday\n- Go ahead", ["Mayday", "Go ahead"]),
        ("<v Engine 4>Mayday</v>\n<v Command>Go ahead</v>", ["Mayday", "Go ahead"]),
        ("Engine 4 is,\n\n00:05,000 --> 00:07,000\nlost.", ["Engine 4 is, lost."]),
        ("Engine 4 is\n\n00:09,000 --> 00:11,000\ngo ahead", ["Engine 4 is", "go ahead"]),
        (
            "Mayday<00:02.000><c> now</c>\n\n00:05.000 --> 00:05.010\nMayday now\n\n"
            "00:05.010 --> 00:08.000\nMayday now\nGo<00:06.000><c> ahead</c>",
            ["Mayday now", "Go ahead"],
        ),
    ],
)
def test_each_transmission_in_the_cues_is_one_line(read, rows, expected):
    assert [line.text for line in read(f"00:01,000 --> 00:05,000\n{rows}").lines] == expected


def test_an_escaped_quotation_mark_in_whisper_cpps_table(read):
    assert read('start,end,text\n0,900,"Say \\"go\\", now"').lines[0].text == 'Say "go", now'
