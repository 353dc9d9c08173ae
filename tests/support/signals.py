"""Made-up radio signals: data bursts, PASS alarms, and the sounds that resemble them."""

import binascii

import numpy as np

from assistant.events import RATE_HZ


def silence(seconds):
    return np.zeros(round(seconds * RATE_HZ))


def tone(hz, seconds, to_hz=None):
    return voiced(np.linspace(hz, to_hz or hz, round(seconds * RATE_HZ)))


def voiced(pitch_hz, harmonics=(1,)):
    """A sound that follows a pitch, with each harmonic at the given strength."""
    phase = 2 * np.pi * np.cumsum(pitch_hz) / RATE_HZ
    return sum(
        strength * np.sin(n * phase) * (n * pitch_hz < RATE_HZ / 2)
        for n, strength in enumerate(harmonics, 1)
    )


def through_radio(audio, top_hz=3400, noise_db=-30, seed=0):
    """With hiss, then limited to a radio's band."""
    hiss = np.random.default_rng(seed).normal(size=len(audio))
    hz = np.fft.rfftfreq(len(audio), 1 / RATE_HZ) + 1
    gain = 1 / np.sqrt((1 + (hz / top_hz) ** 16) * (1 + (300 / hz) ** 8))
    limited = np.fft.irfft(np.fft.rfft(mix(audio, hiss, noise_db)) * gain, len(audio))
    return (0.5 * limited / np.abs(limited).max()).astype(np.float32)


def mix(front, behind, behind_db):
    behind = np.resize(behind, len(front))
    return front + behind * np.std(front) / np.std(behind) * 10 ** (behind_db / 20)


def fed(detector, audio, block_samples=8000):
    audio = np.asarray(audio, np.float32)
    blocks = (audio[at : at + block_samples] for at in range(0, len(audio), block_samples))
    return [found for block in blocks for found in detector.feed(block)]


def mdc_packet(op, argument, radio):
    def mirrored(value, width):
        return int(f"{value:0{width}b}"[::-1], 2)

    head = bytes([op, argument, *radio.to_bytes(2, "big")])
    crc = mirrored(binascii.crc_hqx(bytes(mirrored(byte, 8) for byte in head), 0), 16) ^ 0xFFFF
    data = np.frombuffer(head + crc.to_bytes(2, "little") + b"\0", np.uint8)
    parity = np.convolve(np.unpackbits(data, bitorder="little"), [1, 0, 1, 0, 0, 1, 1])[:56] % 2
    return data.tobytes() + np.packbits(parity, bitorder="little").tobytes()


def mdc_burst(packet, wrong_bits=(), clock=1.0):
    """`clock` is the sender's speed against the listener's."""
    sent = (
        np.unpackbits(np.frombuffer(packet, np.uint8), bitorder="little").reshape(16, 7).T.ravel()
    )
    sent[list(wrong_bits)] ^= 1
    opening = np.unpackbits(np.frombuffer(bytes.fromhex("55555555555555 07092A446F"), np.uint8))
    cycles = np.where(np.diff(np.concatenate([[0], opening, sent])) != 0, 1.5, 1.0)
    bit_times = np.arange(0, len(cycles), 1200 * clock / RATE_HZ)
    phase = np.interp(bit_times, np.arange(len(cycles) + 1), np.append(0, np.cumsum(cycles)))
    return np.sin(2 * np.pi * phase)


def _warble(low_hz, high_hz, step_s, steps):
    return voiced(np.repeat([low_hz, high_hz] * (steps // 2), round(step_s * RATE_HZ)))


def _wobble(centre_hz, swing_hz, rate_hz, seconds=8):
    return centre_hz + swing_hz * np.sin(2 * np.pi * rate_hz * np.arange(0, seconds, 1 / RATE_HZ))


def _rise_and_chirps(low_hz, high_hz):
    chirps = [tone(low_hz, 0.25, high_hz), silence(0.01)] * 4
    ending = [silence(0.3), _warble(3000, 3400, 0.01, 100), silence(0.4)]
    return np.concatenate([tone(low_hz, 1, high_hz), silence(0.3), *chirps, *ending])


def pass_alarms():
    """One cycle of each. They follow descriptions of the sounds, not the standard's text."""
    falls, rises = [tone(4000, 0.234, 2000)] * 4, [tone(2000, 0.234, 4000)] * 8
    return {
        "narrow rise and chirps": _rise_and_chirps(2900, 3550),
        "wide rise and chirps": _rise_and_chirps(2000, 4000),
        "falls then rises": np.concatenate([*falls, silence(0.4), *rises, silence(1)]),
        "slow whoop": np.concatenate([tone(2400, 0.9, 3600), silence(0.1)]),
        "yelp": voiced(_wobble(3000, 500, 3, seconds=1)),
        "two pitches": np.concatenate([_warble(2950, 3300, 0.125, 6), silence(0.125)]),
    }


def other_sounds():
    horn = (1, 0.5, 0.6, 0.3, 0.3, 0.2, 0.1)
    square = (1, 0, 1 / 3, 0, 1 / 5, 0, 1 / 7)
    blade = np.random.default_rng(1).uniform(0.3, 1, 40)
    beeps = [tone(3100, 0.5), silence(0.5)] * 3 + [silence(1)]
    return {
        "two-tone page": np.concatenate([tone(2573, 1), tone(2932, 3)] * 4),
        "hi-low page": _warble(800, 1500, 0.25, 32),
        "distorted hi-low page": np.clip(3 * _warble(900, 1100, 0.25, 32), -1, 1),
        "pulsed page": np.concatenate([tone(2800, 0.15), silence(0.1)] * 30),
        "smoke alarm": np.concatenate(beeps * 2),
        "wail": voiced(_wobble(1100, 450, 0.25, 16), horn),
        "yelp": voiced(_wobble(1150, 450, 3), horn),
        "square yelp": voiced(_wobble(1100, 400, 3), square),
        "rising yelp": voiced(np.tile(np.linspace(600, 1800, RATE_HZ // 3), 24), square),
        "saw": voiced(_wobble(170, 50, 0.8), blade),
        "rotary saw": voiced(_wobble(420, 90, 1.1), blade[:12]),
    }
