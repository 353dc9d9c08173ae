"""The bits of an MDC-1200 packet: interleaving, error correction and checksum."""

import numpy as np
from numpy.typing import NDArray

SYNC_BITS = np.unpackbits(np.frombuffer(bytes.fromhex("07092A446F"), np.uint8))
PACKET_BITS = 112
_DATA_BITS = PACKET_BITS // 2
_PLACES = np.array([16 * (n % 7) + n // 7 for n in range(PACKET_BITS)])
_PARITY_TAPS = np.array([0, 2, 5, 6])


def read_packet(received: NDArray[np.bool_]) -> tuple[int, int, int] | None:
    """The op, its argument and the radio's id; None if the checksum cannot be made good."""
    bits = received[_PLACES]
    data, parity = bits[:_DATA_BITS], bits[_DATA_BITS:]
    return _checked(data) or _checked(_corrected(data, parity))


def _checked(data: NDArray[np.bool_]) -> tuple[int, int, int] | None:
    packet = np.packbits(data, bitorder="little").tobytes()
    if _crc(packet[:4]) != int.from_bytes(packet[4:6], "little"):
        return None
    return packet[0], packet[1], int.from_bytes(packet[2:4], "big")


def _crc(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x8408 if crc & 1 else 0)
    return crc ^ 0xFFFF


def _corrected(data: NDArray[np.bool_], parity: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Each data bit feeds four parity bits. It is wrong when three or more of them disagree."""
    data, disagrees = data.copy(), parity.copy()
    for tap in _PARITY_TAPS:
        disagrees[tap:] ^= data[: _DATA_BITS - tap]
    for n in range(_DATA_BITS - _PARITY_TAPS[-1]):
        if disagrees[n + _PARITY_TAPS].sum() >= 3:
            data[n] ^= True
            disagrees[n + _PARITY_TAPS] ^= True
    return data
