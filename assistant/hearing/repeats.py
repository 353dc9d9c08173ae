"""Lets speech through once, though a second site, recorder or file brings it again.

A copy has the same channel, the same moment, no other radio and the same sound. Nothing is ever
held back to see whether it is one: the first to report a word raises it.
"""

import math
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from assistant.events import Clip, Samples, Sighting
from assistant.hearing import fingerprint

REMEMBERED = 3000
_SAME_CALL_S = 0.5
_SAME_MOMENT_S = 4.0
_LIVE_LAG_S = 30.0
"""Live audio is timed by its arrival, and a file by its recorder."""
_STREAM_LAG_S = 60.0
_RESENT_S = 120.0
"""More than a stream's server keeps for a new listener."""
_BEFORE_CATCHING_UP_S = 1.5
_MOST_NEW_S = 0.2
_GARBLED_DB, _CLEARER_DB = 12.0, 6.0

Strength = tuple[bool, bool, int]


@dataclass(frozen=True, kw_only=True)
class Receiver:
    """The way by which some speech came."""

    channel: str
    source: str
    """Its ref. Nothing is a copy of something else in the same source."""
    recorder: str = ""
    """Those with the same one were timed by the same clock."""
    upload_digest: str | None = None
    """Of an upload's bytes. An uploader that sends them again gives the very same time."""
    live: bool = False
    lags: bool = False
    """It is a stream, whose buffers make it late."""


@dataclass(eq=False, kw_only=True)
class Speech:
    receiver: Receiver
    ref: str
    clocks_s: tuple[float, float]
    """Its start by the station's clock, and by its recorder's."""
    radio: str | None
    sound: fingerprint.Print | None
    """None for a recorder's flag."""
    buffered: bool = False
    """It came in the burst that opens a connection, and so may be old."""
    sighted: dict[str, Strength] = field(default_factory=dict)
    ended: bool = False
    spare_ref: str | None = None
    """That of the copy whose clip ended first, and went on under this one's ref."""


class Repeats:
    """What has lately been heard on every channel. Shared by all that listen."""

    def __init__(self, heard: Iterable[Speech] = ()) -> None:
        self.lock = threading.Lock()
        self.heard = deque(heard, maxlen=REMEMBERED)


class OnceOnly:
    """Takes the copies out of what one source's listener reports."""

    def __init__(self, repeats: Repeats, receiver: Receiver, slow_s: float = 0.0) -> None:
        """`slow_s` is how far its recorder's own clock is behind the times given here."""
        self._repeats, self._receiver, self._slow_s = repeats, receiver, slow_s
        self._source = receiver.source
        self._own: dict[str, Speech] = {}
        self._buffered_to_s = -math.inf
        self.finished: list[Speech] = []
        """The clips and flags that the last `sift` let through."""

    def connected(self, at_s: float) -> None:
        """A stream has connected at this place in the source, and begins with its buffer."""
        self._receiver = replace(self._receiver, source=f"{self._source}@{at_s}", lags=True)
        self._buffered_to_s = math.inf

    def caught_up(self, at_s: float) -> None:
        """From here on it comes at the radio's own pace."""
        self._buffered_to_s = at_s - _BEFORE_CATCHING_UP_S

    def sift(
        self,
        heard: Sequence[Sighting | Clip],
        clock_s: Callable[[float], float],
        so_far: Callable[[], tuple[float, Samples]],
    ) -> list[Sighting | Clip]:
        """`clock_s` places a time in the source. `so_far` gives the open transmission."""
        clips = {clip.ref: clip for clip in heard if isinstance(clip, Clip)}
        kept: list[Sighting | Clip | None] = []
        self.finished = []
        for found in heard:
            ref = found.ref if isinstance(found, Clip) else found.transmission
            if isinstance(found, Sighting) and found.heard_by == "recorder":
                start_s, sound = 0.0, None
            else:
                start_s, samples = (c.start_s, c.samples) if (c := clips.get(ref)) else so_far()
                sound = fingerprint.print_of(samples)
            mine = Speech(
                receiver=self._receiver,
                ref=ref,
                clocks_s=(clock_s(start_s), clock_s(start_s) - self._slow_s),
                radio=found.radio,
                sound=sound,
                buffered=start_s < self._buffered_to_s,
            )
            with self._repeats.lock:
                if isinstance(found, Clip):
                    kept.append(self._clip(found, mine))
                else:
                    kept.append(self._sighting(found, mine) if sound else self._flag(found, mine))
        return [found for found in kept if found]

    def _flag(self, flag: Sighting, mine: Speech) -> Sighting | None:
        for other in self._others(mine):
            # A site that did not decode the radio's id adds nothing to one that did.
            if not other.sound and mine.radio in (None, other.radio) and _meet(mine, other):
                return None
        self._repeats.heard.append(mine)
        self._finish(mine, mine)
        return flag

    def _sighting(self, sighting: Sighting, mine: Speech) -> Sighting | None:
        strength = sighting.sure, sighting.sure or sighting.likely, sighting.repeats
        speech = self._own.get(mine.ref)
        if speech is None:
            originals, whole = self._originals(mine)
            told = [o for o in originals if sighting.kind in o.sighted and (whole or not o.ended)]
            if not told:
                self._repeats.heard.append(self._own.setdefault(mine.ref, mine))
            speech = told[0] if told else mine
        is_open_here = speech.receiver is self._receiver and not speech.ended
        if is_open_here:
            speech.sound = mine.sound
        best = speech.sighted.get(sighting.kind)
        if best and strength <= best and not is_open_here:
            return None
        speech.sighted[sighting.kind] = max(strength, best or strength)
        return replace(sighting, transmission=speech.ref)

    def _clip(self, clip: Clip, mine: Speech) -> Clip | None:
        own = self._own.pop(clip.ref, None)
        if own and not own.ended:  # Its sightings wait for its words.
            self._finish(own, mine)
            return clip
        originals, whole = self._originals(mine, own)
        if unfinished := next((other for other in originals if not other.ended), None):
            if own is None:
                self._finish(unfinished, mine)
                unfinished.spare_ref = clip.ref
                return replace(clip, ref=unfinished.ref)
        elif whole and not all(_may_have_lost_words(other, mine) for other in originals):
            return None
        mine.ref = (own and own.spare_ref) or clip.ref
        self._repeats.heard.append(mine)
        self._finish(mine, mine)
        return replace(clip, ref=mine.ref)

    def _finish(self, speech: Speech, as_heard: Speech) -> None:
        speech.sound, speech.clocks_s, speech.ended = as_heard.sound, as_heard.clocks_s, True
        self.finished.append(speech)

    def _originals(self, mine: Speech, own: Speech | None = None) -> tuple[list[Speech], bool]:
        """What others have heard of the same sound, and whether that leaves nothing new in it."""
        assert mine.sound
        originals, loud = [], mine.sound.sounding
        new = loud
        for other in [*self._others(mine), *([own] if own else [])]:
            if not other.sound:
                continue
            longer_s = max(len(loud), len(other.sound.sounding)) * fingerprint.STEP_S
            if not _meet(mine, other, spare_s=longer_s):
                continue
            lag_s, same = fingerprint.find(mine.sound, other.sound)
            shorter = min(loud.sum(), other.sound.sounding.sum())
            if 2 * (same & loud).sum() > shorter and _meet(mine, other, lag_s):
                originals.append(other)
                new = new & ~same
        return originals, bool(originals) and int(np.sum(new)) * fingerprint.STEP_S <= _MOST_NEW_S

    def _others(self, mine: Speech) -> list[Speech]:
        return [
            other
            for other in self._repeats.heard
            if other.receiver.channel == mine.receiver.channel
            and other.receiver.source != mine.receiver.source
            and (other.radio == mine.radio or not (other.radio and mine.radio))
        ]


def _may_have_lost_words(original: Speech, copy: Speech) -> bool:
    """A call for help that was lost in one site's noise may be plain from another."""
    assert original.sound and copy.sound
    first_db, second_db = original.sound.clarity_db, copy.sound.clarity_db
    return not original.sighted and first_db < min(_GARBLED_DB, second_db - _CLEARER_DB)


def _meet(mine: Speech, other: Speech, lag_s: float = 0.0, spare_s: float = 0.0) -> bool:
    """Whether they may be of one moment, if `mine` starts `lag_s` into `other`."""
    one, two = mine.receiver, other.receiver
    one_clock = bool(one.recorder) and one.recorder == two.recorder
    within_s = _SAME_MOMENT_S if one.live == two.live else _LIVE_LAG_S
    if one_clock and one.upload_digest and one.upload_digest == two.upload_digest:
        within_s = _SAME_CALL_S
    later_s, earlier_s = (
        _RESENT_S if speech.buffered else _STREAM_LAG_S * (speech.receiver.lags and not one_clock)
        for speech in (mine, other)
    )
    # One recorder's own times are enough, however close together its calls were delivered.
    return any(
        -earlier_s - within_s - spare_s <= mine_s - other_s - lag_s <= later_s + within_s + spare_s
        for mine_s in mine.clocks_s[one_clock:]
        for other_s in other.clocks_s[one_clock:]
    )
