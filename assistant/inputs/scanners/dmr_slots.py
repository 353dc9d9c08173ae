"""Parts two DMR slots that a recorder sends under one talkgroup, with no word of which is which.

A packet belongs with the last from the same radio, or else with the one whose waveform it carries
on. Audio at twice its stated rate comes just as fast, but each packet carries on the very last.
"""

from collections import deque
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.inputs.calls import identifier
from assistant.inputs.scanners.simplestream_packets import Packet

_KEPT_S = 1.0
_MOST_KEPT = 200
_LOOK_EVERY_S = 0.25
_PACE_OVER_S = 0.5
_DOUBLED = 1.5
_ORDER, _JOIN, _TAIL = 10, 6, 160
"""In samples: how many predict the next, how many are predicted, and how many teach how."""
_PROOF = 6.0
_PROOF_A_PACKET = 0.5
_HABIT = 2.0
_OTHER_RADIO = 10.0


class Sorted(NamedTuple):
    slot: int
    packet: Packet
    arrived_s: float


class _Piece(NamedTuple):
    """A packet's two ends."""

    radio: str | None
    head: NDArray[np.float64]
    tail: NDArray[np.float64]
    predictor: NDArray[np.floating]


class Slots:
    """Of one call. All is slot 0 until the packets show two."""

    def __init__(self) -> None:
        self._kept: deque[Sorted] = deque(maxlen=_MOST_KEPT)
        self._looked_s = -np.inf
        self._sorter: _Sorter | None = None

    @property
    def are_apart(self) -> bool:
        return self._sorter is not None

    @property
    def is_guesswork(self) -> bool:
        """There are two, and no radio ids tell them apart."""
        radios = {identifier(kept.packet.notes.get("src")) for kept in self._kept}
        return self.are_apart and len(radios - {None}) < 2

    def sort(self, packet: Packet, now_s: float, rate_hz: int) -> list[Sorted]:
        """When two are first found, the last second is given again, each packet in its slot."""
        if self._sorter:
            return [Sorted(self._sorter.slot_of(packet), packet, now_s)]
        self._kept.append(Sorted(0, packet, now_s))
        while self._kept[0].arrived_s < now_s - _KEPT_S:
            self._kept.popleft()
        if now_s - self._looked_s >= _LOOK_EVERY_S:
            self._looked_s = now_s
            if self._is_doubled(now_s, rate_hz) and _are_interleaved(
                [k.packet for k in self._kept]
            ):
                self._sorter = sorter = _Sorter()
                return [kept._replace(slot=sorter.slot_of(kept.packet)) for kept in self._kept]
        return [self._kept[-1]]

    def _is_doubled(self, now_s: float, rate_hz: int) -> bool:
        recent = (kept.packet.pcm for kept in self._kept if kept.arrived_s > now_s - _PACE_OVER_S)
        return sum(map(len, recent)) / 2 > _DOUBLED * rate_hz * _PACE_OVER_S


class _Sorter:
    def __init__(self) -> None:
        self._pieces: dict[int, _Piece] = {}
        self._last: Packet | None = None
        self._slot = 1
        self._switching = 1.0
        """From -1, if packets have lately kept to one slot, to 1 if they have taken turns."""

    def slot_of(self, packet: Packet) -> int:
        last, self._last = self._last, packet
        if last and packet.notes is last.notes:  # TCP cut one packet in two.
            self._last = Packet(last.pcm[-4 * _TAIL :] + packet.pcm, packet.notes)
            self._pieces[self._slot] = _piece(self._last)
            return self._slot
        piece, same, other = _piece(packet), self._slot, 1 - self._slot
        for_switching = _HABIT * self._switching
        if other in self._pieces:
            for_switching += _jolt(self._pieces[same], piece) - _jolt(self._pieces[other], piece)
        self._slot = other if for_switching > 0 else same
        self._switching += ((1 if for_switching > 0 else -1) - self._switching) / 4
        self._pieces[self._slot] = piece
        return self._slot


def _are_interleaved(packets: list[Packet]) -> bool:
    whole: list[Packet] = []
    for packet in packets:
        if whole and packet.notes is whole[-1].notes:
            packet = Packet(whole.pop().pcm + packet.pcm, packet.notes)
        whole.append(packet)
    pieces = list(map(_piece, whole))
    gains = [
        _jolt(last, piece) - _jolt(before_last, piece)
        for before_last, last, piece in zip(pieces, pieces[1:], pieces[2:], strict=False)
    ]
    return sum(gains) > max(_PROOF, _PROOF_A_PACKET * len(gains))


def _piece(packet: Packet) -> _Piece:
    samples = np.frombuffer(packet.pcm, "<i2", len(packet.pcm) // 2)
    head = np.pad(samples[:_JOIN], (0, _JOIN))[:_JOIN].astype(np.float64)
    tail = np.pad(samples[-_TAIL:], (_TAIL, 0))[-_TAIL:].astype(np.float64)
    past = np.lib.stride_tricks.sliding_window_view(tail[:-1], _ORDER)
    products = past.T @ past
    products += np.eye(_ORDER) * (1 + 1e-6 * products[0, 0])
    predictor = np.linalg.solve(products, past.T @ tail[_ORDER:])
    return _Piece(identifier(packet.notes.get("src")), head, tail, predictor)


def _jolt(before: _Piece, after: _Piece) -> float:
    """How badly the one carries on the other, as a logarithm."""
    joined = np.concatenate([before.tail[-_ORDER:], after.head])
    past = np.lib.stride_tricks.sliding_window_view(joined[:-1], _ORDER)
    error = np.square(after.head - past @ before.predictor).mean()
    is_other_radio = before.radio and after.radio and before.radio != after.radio
    return float(np.log(error + 4)) + _OTHER_RADIO * bool(is_other_radio)
