import pytest

from assistant.errors import FiregroundError
from assistant.events import Action
from assistant.record.log import EventLog
from assistant.record.rows import IncidentRecord

TAP = Action(kind="start_par", ref="tap", by="Aide \U0001f692", clock_s=12.0)


def record(ref, mode="review", **more):
    return IncidentRecord(ref=ref, title=ref, mode=mode, profile="{}", opened_s=1.0, **more)


def test_a_second_process_reads_what_was_appended(tmp_path):
    with EventLog(tmp_path) as writer, EventLog(tmp_path) as reader:
        writer.save_incident(record("a"))
        writer.append("a", [(TAP, 12.0)] * 1200)
        assert list(reader.events("a")) == [(TAP, 12.0)] * 1200
        assert [entry["id"] for entry in reader.entries("a")] == list(range(1, 1201))


def test_a_review_is_never_among_the_published_events(tmp_path):
    with EventLog(tmp_path) as log:
        log.append("a", [(TAP, 12.0)])
        assert log.published(0, 10) == []
        assert log.published_with_key("action:tap") is None


def test_incidents_are_chosen_by_mode_and_by_whether_they_are_closed(tmp_path):
    with EventLog(tmp_path) as log:
        for one in (record("a"), record("b", "live"), record("c", "live", closed_s=9.0)):
            log.save_incident(one)
        assert [one.ref for one in log.incidents(["live"], closed=False)] == ["b"]
        assert [one.ref for one in log.incidents(closed=True)] == ["c"]
        log.delete_incident("a")
        assert {one.ref for one in log.incidents()} == {"b", "c"}


def test_a_log_from_a_later_release_is_refused(tmp_path):
    with EventLog(tmp_path) as log:
        log.database.run("PRAGMA user_version = 99")
    with pytest.raises(FiregroundError, match=r"version 99.*Upgrade"):
        EventLog(tmp_path)


def test_a_damaged_log_is_named(tmp_path):
    (tmp_path / "events.db").write_bytes(b"not a database" * 100)
    with pytest.raises(FiregroundError, match=r"events\.db: cannot be opened"):
        EventLog(tmp_path)
