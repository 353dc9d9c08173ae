"""How busy each channel was: the share of the time that someone was talking."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from assistant.review.review import Line, Review

_BINS_S = (10, 15, 30, 60, 120, 300, 600, 1800, 3600)
_MOST_BINS = 60


@dataclass(frozen=True, kw_only=True)
class ChannelLoad:
    channel: str
    transmissions: int
    busy_s: float
    """Zero for typed lines, which have no length."""
    share: float
    mayday_share: float | None
    busiest_minute_share: float
    busiest_minute_transmission: str
    bin_s: float
    bin_shares: list[float]


def channel_loads(review: Review, maydays: list[tuple[str, float, float]]) -> list[ChannelLoad]:
    """`maydays` holds each one's channel, start and end."""
    lines: dict[str, list[Line]] = {}
    for line in review.lines:
        lines.setdefault(line.said.channel, []).append(line)
    return [
        _load(review, channel, lines[channel], _merged([m[1:] for m in maydays if m[0] == channel]))
        for channel in lines
    ]


def _load(
    review: Review, channel: str, lines: list[Line], maydays: NDArray[np.float64]
) -> ChannelLoad:
    talk = _merged([(line.start_s, line.end_s) for line in lines])
    lengths_s = talk[:, 1] - talk[:, 0]
    totals_s = np.column_stack([lengths_s.cumsum() - lengths_s, lengths_s.cumsum()])

    def busy_s(from_s: ArrayLike, to_s: ArrayLike) -> NDArray[np.float64]:
        before, after = np.interp(np.array([from_s, to_s]), talk.ravel(), totals_s.ravel())
        return np.asarray(after - before)

    whole_s = review.duration_s
    bin_s = next((s for s in _BINS_S if whole_s / s <= _MOST_BINS), whole_s / _MOST_BINS)
    edges_s = np.append(np.arange(0, whole_s - 1e-3, bin_s), whole_s) + review.start_s
    starts_s = np.array([line.start_s for line in lines])
    minutes = busy_s(starts_s, starts_s + 60) / min(60, whole_s)
    mayday_s = float(np.diff(maydays).sum())
    return ChannelLoad(
        channel=channel,
        transmissions=len(lines),
        busy_s=float(lengths_s.sum()),
        share=float(lengths_s.sum()) / whole_s,
        mayday_share=float(busy_s(*maydays.T).sum()) / mayday_s if mayday_s else None,
        busiest_minute_share=float(minutes.max()),
        busiest_minute_transmission=lines[int(minutes.argmax())].ref,
        bin_s=bin_s,
        bin_shares=(busy_s(edges_s[:-1], edges_s[1:]) / np.diff(edges_s)).round(3).tolist(),
    )


def _merged(spans: list[tuple[float, float]]) -> NDArray[np.float64]:
    """Two calls on one talkgroup may overlap, and no second counts twice."""
    merged: list[list[float]] = []
    for start_s, end_s in sorted(spans):
        if merged and start_s <= merged[-1][1]:
            merged[-1][1] = max(merged[-1][1], end_s)
        else:
            merged.append([start_s, end_s])
    return np.array(merged, dtype=np.float64).reshape(-1, 2)
