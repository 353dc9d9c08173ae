import json

import pytest
from pydantic import ValidationError

from assistant.notify import NotifySettings
from assistant.notify.messages import Composer

WORDS = {"type": "transmission", "ref": "call-1", "text": "Mayday, this is Okafor"}


def composer(**settings):
    return Composer(NotifySettings(type="mqtt", url="mqtt://127.0.0.1", **settings))


def test_no_name_or_transcript_leaves_unless_turned_on(alert):
    plain = composer()
    assert plain.compose(WORDS, 0) is None
    message = plain.compose(alert(owner="Okafor"), 0)
    assert message["summary"] == "MAYDAY: Engine 4 on Tac 1"
    assert "Okafor" not in json.dumps(message)


@pytest.mark.parametrize("tag", ["FF Okafor", "Okafor 4", "E4 Okafor", "Chief Okafor"])
def test_a_radio_tagged_with_its_owner_stays_unnamed(alert, tag):
    assert "Okafor" not in json.dumps(composer().compose(alert(unit=tag), 0))
    assert composer(names=True).compose(alert(unit=tag), 0)["unit"] == tag


def test_words_follow_an_alarm_that_left_before_them(alert):
    full = composer(transcript=True)
    first = full.compose(alert(), 0)
    second = full.compose(WORDS, 3)
    assert "transcript" not in first
    assert (second["type"], second["transcript"]) == ("transcript", WORDS["text"])
    assert second["ref"] == first["ref"]
    assert second["id"] != first["id"]


def test_words_already_heard_go_with_the_alert_and_routine_words_never_go(alert):
    full = composer(transcript=True)
    assert full.compose(WORDS, 0) is None
    assert full.compose(alert(), 0)["transcript"] == WORDS["text"]


def test_alerts_are_chosen_by_kind_and_level(alert):
    assert composer().compose(alert(level="caution"), 0) is None
    assert "possible" in composer(level="caution").compose(alert(level="caution"), 0)["summary"]
    assert composer(level="caution").compose(alert(), 0)["level"] == "alarm"
    assert composer(kinds=["system"]).compose(alert(), 0) is None


def test_a_repeat_waits_but_a_rise_or_a_recovery_does_not(alert):
    every = composer(level="caution")
    heard = [
        (alert(level="caution"), 0),
        (alert(), 1),
        (alert(), 11),
        (alert(incident="fire-2"), 12),
        (alert(), 62),
        (alert(recovered=True), 63),
    ]
    assert [now_s for event, now_s in heard if every.compose(event, now_s)] == [0, 1, 12, 62, 63]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({"type": "webhook", "url": "http://127.0.0.1/hunter2"}, "needs a secret"),
        ({"type": "webhook", "url": "127.0.0.1/hunter2", "secret": "x"}, "https:// or http://"),
        ({"type": "mqtt", "url": "mqtt://me:hunter2@127.0.0.1:port"}, "optional port"),
        ({"type": "mqtt", "url": "mqtt://127.0.0.1", "kinds": ["maydays"]}, "'mayday'"),
        ({"type": "mqtt", "url": "mqtt://127.0.0.1", "topic": "fire/#"}, "topic"),
        ({"type": "apprise", "url": "nothing://hunter2"}, "Apprise cannot read"),
    ],
)
def test_a_mistake_is_named_without_repeating_a_password(table, cause):
    with pytest.raises(ValidationError, match=cause) as refusal:
        NotifySettings(**table)
    assert "hunter2" not in str(refusal.value)
