"""Slides the spotter over one run of audio, and tallies the words heard in a transmission."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from assistant.events import RATE_HZ, Samples
from assistant.hearing.features import BANDS, FRAME_S, SILENCE, WINDOW_S, Spectra, log_mel
from assistant.hearing.spotter import STEP_FRAMES, VERIFIER_FRAMES, Spotter, Thresholds

STEP_S = STEP_FRAMES * FRAME_S
LOOK_AHEAD_STEPS = 3
LOOK_BACK_STEPS = 6
REPEAT_WITHIN_S = 3.0
MID_SENTENCE_DOUBT = 1.0
"""Most calls open with the word, and most sound-alikes come among other words."""
SURE_MARGIN = 2.0
"""Sound-alikes come this far past the thresholds for a likely word, and seldom further."""
# The scout's reach, its level memory and the peak search: older frames change no new score.
_HISTORY_FRAMES = 256
_HOP = round(FRAME_S * RATE_HZ)


@dataclass(frozen=True)
class Word:
    decided_s: float
    score: float
    opening: bool


@dataclass(frozen=True)
class Call:
    sure: bool
    repeats: int
    opening: bool
    likely: bool = False


class WordStream:
    """Gives the same words whatever the size of the blocks."""

    def __init__(self, spotter: Spotter) -> None:
        self._spotter = spotter
        self._unframed: Samples = np.empty(0, np.float32)
        self._spectra: Spectra = np.full((_HISTORY_FRAMES, BANDS), SILENCE, np.float32)
        self._steps_done = 0

    def feed(self, samples: Samples) -> list[Word]:
        audio = np.concatenate([self._unframed, samples])
        fresh = log_mel(audio)
        steps = len(fresh) // STEP_FRAMES
        self._unframed = audio[steps * STEP_FRAMES * _HOP :]
        if not steps:
            return []
        spectra = np.vstack([self._spectra, fresh[: steps * STEP_FRAMES]])
        words = [] if spectra[-steps * STEP_FRAMES - 60 :].max() <= SILENCE else self._in(spectra)
        self._spectra = spectra[-_HISTORY_FRAMES:]
        self._steps_done += steps
        return words

    def finish(self) -> list[Word]:
        """Decide on a word that ended with the audio."""
        return self.feed(np.zeros(RATE_HZ // 2, np.float32))

    def _in(self, spectra: Spectra) -> list[Word]:
        scores, words = self._spotter.scout(spectra), []
        for peak in peaks(scores, self._spotter.thresholds.scout):
            end = (peak + LOOK_AHEAD_STEPS + 1) * STEP_FRAMES
            if end > _HISTORY_FRAMES:
                window = spectra[end - VERIFIER_FRAMES : end]
                score, opening = self._spotter.verify(window, float(scores[peak]))
                frames = self._steps_done * STEP_FRAMES + end - _HISTORY_FRAMES
                words.append(Word((frames - 1) * FRAME_S + WINDOW_S, score, opening))
        return words


def peaks(scores: NDArray[np.float32], threshold: float) -> list[int]:
    """The steps over the threshold that no close neighbour beats."""
    padded = np.concatenate([np.full(LOOK_BACK_STEPS, -np.inf), scores])
    around = sliding_window_view(padded, LOOK_BACK_STEPS + 1 + LOOK_AHEAD_STEPS)
    best = around.argmax(axis=1) == LOOK_BACK_STEPS
    return [int(step) for step in np.flatnonzero(best & (scores[: len(best)] >= threshold))]


def tally(words: Sequence[Word], thresholds: Thresholds) -> Call | None:
    """What the words of one transmission add up to. More words never lower it."""
    heard = [word for word in words if word.score >= thresholds.faint]
    alone = (word.score - (0 if word.opening else MID_SENTENCE_DOUBT) for word in heard)
    best = max(alone, default=-np.inf)
    strong = [word for word in heard if word.score >= thresholds.paired]
    repeats = 1 + _repeats(strong)
    if best < thresholds.possible and not _repeats(heard):
        return None
    likely = best >= thresholds.likely or repeats > 1
    plain = [word for word in strong if word.score >= thresholds.paired + SURE_MARGIN]
    sure = best >= thresholds.likely + SURE_MARGIN or repeats > 2 or _repeats(plain) > 0
    return Call(sure, repeats, heard[0].opening, likely=likely and not sure)


def _repeats(words: Sequence[Word]) -> int:
    return sum(b.decided_s - a.decided_s <= REPEAT_WITHIN_S for a, b in pairwise(words))
