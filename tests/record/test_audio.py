import os

import numpy as np
import pytest

from assistant.errors import FiregroundError
from assistant.events import Alert, Transmission
from assistant.record.audio import AudioStore
from assistant.record.log import EventLog
from assistant.record.retention import Retention, sweep
from assistant.record.rows import IncidentRecord

TONE = (0.3 * np.sin(np.arange(32_000) * 0.2)).astype(np.float32)
NOW_S = 1_800_000_000
DAY_S = 86_400
PLACE = {"source": "s", "channel": "Tac 1", "clock_s": 0.0}


def test_audio_comes_back_as_it_went_in_at_a_fraction_of_the_size(tmp_path):
    store = AudioStore(tmp_path)
    store.put("../../one", TONE)
    assert np.corrcoef(store.samples("../../one"), TONE)[0, 1] > 0.8
    assert len(store.ogg("../../one")) < TONE.nbytes / 10
    assert store.path("../../one").is_relative_to(tmp_path / "audio")
    assert store.samples("other") is None


def test_a_store_from_a_later_release_is_refused(tmp_path):
    (tmp_path / "audio" / "v2").mkdir(parents=True)
    with pytest.raises(FiregroundError, match="version 2"):
        AudioStore(tmp_path)


@pytest.fixture
def kept(tmp_path):
    store = AudioStore(tmp_path)
    with EventLog(tmp_path) as log:
        for ref, age_days in {"mayday": 90, "open": 80, "old": 70, "recent": 2, "new": 1}.items():
            closed_s = None if ref == "open" else 1.0
            log.save_incident(
                IncidentRecord(
                    ref=ref, title=ref, mode="live", profile="{}", opened_s=0, closed_s=closed_s
                )
            )
            log.append(ref, [(Transmission(ref=ref, start=0, end=2, text="", **PLACE), 0)])
            store.put(ref, TONE)
            os.utime(store.path(ref), (NOW_S - age_days * DAY_S,) * 2)
        log.append("mayday", [(Alert(kind="mayday", level="alarm", ref="a", at=0, **PLACE), 0)])

        def after(retention):
            sweep(store, log, retention, NOW_S)
            return {one.ref for one in log.incidents() if store.ogg(one.ref)}

        after.file_bytes = len(store.ogg("new"))
        yield after


def test_old_audio_goes_unless_its_incident_is_open_or_had_a_mayday(kept):
    assert kept(Retention(days=30)) == {"mayday", "open", "recent", "new"}


def test_the_oldest_goes_first_when_there_is_too_much(kept):
    room_for_three = Retention(days=365, gigabytes=3.5 * kept.file_bytes / 1e9)
    assert kept(room_for_three) == {"mayday", "open", "new"}
