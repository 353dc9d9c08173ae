"""Tells, frame by frame, whether somebody may be talking."""

from collections import deque

import numpy as np
import webrtcvad

from assistant.events import RATE_HZ, Samples

FRAME_S = 0.03
FRAME = round(FRAME_S * RATE_HZ)
_QUIETEST = 6e-5
"""Two steps of 16-bit audio. A recorder's idle flicker stays under it."""
_MOST_GAIN = 300.0
_PEAK_DECAY = 0.5 ** (FRAME_S / 0.4)
_FLOOR_SPANS, _SPAN_FRAMES = 12, 33
_OVER_FLOOR = 1.5
# Levelling makes the hiss between calls as loud as speech, so what is faint must stand out more.
_FAINT, _FAINT_OVER_FLOOR = 10 ** (-35 / 20), 4.0
_LOUDEST_DECAY = 0.5 ** (FRAME_S / 120)


class Activity:
    """webrtcvad on levelled audio, less the steady hiss or hum that it takes for speech."""

    def __init__(self) -> None:
        self._vad = webrtcvad.Vad(2)
        self._peak = 0.0
        self._smoothed = 0.0
        self._frames = 0
        self._loudest = 0.0
        # The lowest level in each recent second.
        self._lows: deque[float] = deque(maxlen=_FLOOR_SPANS)

    def judge(self, frames: Samples) -> list[tuple[bool, float]]:
        """For each row of `FRAME` samples, whether it is active, and its level."""
        centred = frames - frames.mean(axis=1, keepdims=True)
        levels = np.sqrt(np.square(centred).mean(axis=1)).tolist()
        gains = []
        for peak in np.abs(centred).max(axis=1).tolist():
            # A quick release, so that a quiet voice straight after loud tones is heard.
            self._peak = max(peak, self._peak * _PEAK_DECAY, 0.5 / _MOST_GAIN)
            gains.append(16_000 / self._peak)
        pcm = (centred * np.array(gains, np.float32)[:, None]).astype("<i2")
        return [
            (self._over_floor(level) & self._vad.is_speech(frame.tobytes(), RATE_HZ), level)
            for frame, level in zip(pcm, levels, strict=True)
        ]

    def _over_floor(self, level: float) -> bool:
        self._smoothed += (level - self._smoothed) * (0.4 if self._frames else 1)
        self._loudest = max(self._smoothed, self._loudest * _LOUDEST_DECAY)
        if self._frames % _SPAN_FRAMES == 0:
            self._lows.append(self._smoothed)
        self._frames += 1
        self._lows[-1] = min(self._lows[-1], self._smoothed)
        floor = min(self._lows)
        if level <= _QUIETEST:
            return False
        if level < self._loudest * _FAINT:
            return level > max(floor, _QUIETEST) * _FAINT_OVER_FLOOR
        # A call may open mid-word, before any floor has been heard.
        return self._frames < _FLOOR_SPANS * _SPAN_FRAMES or self._smoothed > floor * _OVER_FLOOR
