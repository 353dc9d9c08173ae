"""Tells, frame by frame, whether somebody may be talking."""

from collections import deque

import numpy as np
import webrtcvad

from assistant.events import RATE_HZ, Samples

FRAME_S = 0.03
FRAME = round(FRAME_S * RATE_HZ)
_QUIETEST = 2e-5
_MOST_GAIN = 300.0
_PEAK_DECAY = 0.5 ** (FRAME_S / 0.4)
_FLOOR_SPANS, _SPAN_FRAMES = 12, 33
_OVER_FLOOR = 1.5


class Activity:
    """webrtcvad on levelled audio, less the steady hiss or hum that it takes for speech."""

    def __init__(self) -> None:
        self._vad = webrtcvad.Vad(2)
        self._peak = 0.0
        self._smoothed = 0.0
        self._frames = 0
        # The lowest level in each recent second. It starts at zero: a call may open mid-word.
        self._lows = deque([0.0], maxlen=_FLOOR_SPANS)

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
        self._smoothed += (level - self._smoothed) * 0.4
        self._frames += 1
        if self._frames % _SPAN_FRAMES == 0:
            self._lows.append(self._smoothed)
        self._lows[-1] = min(self._lows[-1], self._smoothed)
        return level > _QUIETEST and self._smoothed > min(self._lows) * _OVER_FLOOR
