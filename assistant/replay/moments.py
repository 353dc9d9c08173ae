"""Hears recordings a block at a time, and merges what they hold on the shared clock."""

import heapq
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from assistant.errors import FiregroundError
from assistant.events import RATE_HZ, Clip, Samples, Sighting
from assistant.hearing.repeats import OnceOnly, Receiver, Repeats
from assistant.hearing.wrong_speeds import WrongSpeeds
from assistant.inputs.audio.silence import SilentCalls, is_flat, silent_calls_fault
from assistant.inputs.files.discovery import Recording, TypedLine
from assistant.pipeline import Pipeline

_PROGRESS_EVERY_S = 30.0
_BLOCK_S = 5.0
_TYPED_WITHIN_S = 5.0
"""How far from its speech a transcript may put a line."""


@dataclass(frozen=True)
class Moment:
    """The next thing in a recording. One that holds nothing only moves the clock or progress on."""

    recording: Recording
    start_s: float
    """Seconds into the recording. A transmission stands at its start, with its sightings."""
    heard_s: float
    """How much more of the recording has been heard since its last moment."""
    sightings: tuple[Sighting, ...] = ()
    clip: Clip | None = None
    line: tuple[int, TypedLine] | None = None
    """A typed line and its number."""
    error: FiregroundError | None = None

    @property
    def clock_s(self) -> float:
        return (
            self.recording.source.epoch_s + self.start_s + self.recording.left_out_s(self.start_s)
        )


def merged_moments(
    recordings: Iterable[Recording], pipeline: Pipeline
) -> Generator[Moment, None, None]:
    """The moments of all, in clock order. A file is open only while the clock is inside it."""
    unopened = sorted(recordings, key=lambda recording: recording.source.epoch_s)
    heads: list[tuple[float, int, Moment, Iterator[Moment]]] = []
    repeats, silent_calls = Repeats(), SilentCalls()
    speeds = WrongSpeeds(pipeline.listener)

    def step(number: int, moments: Iterator[Moment]) -> None:
        if (moment := next(moments, None)) is not None:
            heapq.heappush(heads, (moment.clock_s, number, moment, moments))

    def until(clock_s: float) -> Iterator[Moment]:
        while heads and heads[0][0] <= clock_s:
            _, number, moment, moments = heapq.heappop(heads)
            yield moment
            step(number, moments)

    for number, recording in enumerate(unopened):
        yield from until(recording.source.epoch_s)
        step(number, moments_of(recording, pipeline, repeats, silent_calls, speeds))
    yield from until(float("inf"))


def moments_of(
    recording: Recording,
    pipeline: Pipeline,
    repeats: Repeats | None = None,
    silent_calls: SilentCalls | None = None,
    speeds: WrongSpeeds | None = None,
) -> Iterator[Moment]:
    """`repeats`, `silent_calls` and `speeds` are shared by the recordings of one incident."""
    if recording.typed:
        return _typed(recording)
    if not recording.has_audio:
        # The recorder's emergency flag is sent in the clear, and needs no audio.
        flagged = pipeline.listener(recording.source).finish()
        sightings = tuple(found for found in flagged if isinstance(found, Sighting))
        moments = iter([Moment(recording, 0, 0, sightings)])
    else:
        moments = _heard(recording, pipeline, silent_calls or SilentCalls())
        speeds = speeds or WrongSpeeds(pipeline.listener)
        moments = (_at_its_speed(moment, speeds) for moment in moments)
        moments = _with_unheard_lines(moments, recording) if recording.beside else moments
    # Other files follow one another, so none is a copy of another.
    if repeats and (recording.dated or recording.has_twin or recording.time_of_day_s is not None):
        channel = "".join(recording.source.channel.casefold().split())
        once = OnceOnly(repeats, Receiver(channel=channel, source=recording.source.ref))
        return (_once(moment, once) for moment in moments)
    return moments


def _at_its_speed(moment: Moment, speeds: WrongSpeeds) -> Moment:
    if moment.clip is None:
        return moment
    verdict = speeds.judge(moment.clip)
    if verdict.fault:
        error = FiregroundError(f"{moment.recording.source.name}: {verdict.fault}")
        moment = replace(moment, error=error)
    if verdict.mayday:
        sighting, clip = verdict.mayday
        moment = replace(moment, sightings=(*moment.sightings, sighting), clip=clip)
    return moment


def _once(moment: Moment, once: OnceOnly) -> Moment:
    clip, source = moment.clip, (moment.clip or moment.recording).source
    heard = once.sift(
        [*moment.sightings, *filter(None, [clip])],
        lambda at_s: source.epoch_s + at_s,
        lambda: (clip.start_s, clip.samples) if clip else (0, np.zeros(1, np.float32)),
    )
    sightings = tuple(found for found in heard if isinstance(found, Sighting))
    kept = next((found for found in heard if isinstance(found, Clip)), None)
    return replace(moment, sightings=sightings, clip=kept)


def _with_unheard_lines(moments: Iterator[Moment], recording: Recording) -> Iterator[Moment]:
    """A transcript beside the audio adds only the lines at whose time nothing was heard."""
    lines = deque(enumerate(recording.beside.lines if recording.beside else ()))
    heard_to_s, last = -_TYPED_WITHIN_S - 1, None

    def unheard(before_s: float) -> Iterator[Moment]:
        while lines and lines[0][1].start_s < before_s:
            number, line = lines.popleft()
            if line.start_s > heard_to_s + _TYPED_WITHIN_S:
                yield Moment(recording, line.start_s, 0, line=(number, line))

    for moment in moments:
        yield from filter(None, [last])
        if moment.clip:
            yield from unheard(moment.start_s - _TYPED_WITHIN_S)
            heard_to_s = moment.clip.end_s
        last = moment
    if last:  # It moves the clock to the end of the audio.
        yield from unheard(last.start_s)
        yield last
    yield from unheard(float("inf"))


def _typed(recording: Recording) -> Iterator[Moment]:
    previous_s = 0.0
    for number, line in enumerate(recording.lines()):
        yield Moment(recording, line.start_s, line.start_s - previous_s, line=(number, line))
        previous_s = line.start_s


def _heard(recording: Recording, pipeline: Pipeline, silent_calls: SilentCalls) -> Iterator[Moment]:
    listener = pipeline.listener(recording.source)
    sightings: list[Sighting] = []
    start_s = reported_s = 0.0

    def moment(
        seen: Iterable[Sighting] = (),
        clip: Clip | None = None,
        error: FiregroundError | None = None,
    ) -> Moment:
        nonlocal reported_s
        heard_s, reported_s = listener.heard_s - reported_s, listener.heard_s
        if left_out_s := recording.left_out_s(start_s):
            source = replace(recording.source, epoch_s=recording.source.epoch_s + left_out_s)
            clip = clip and replace(clip, source=source)
            seen = [replace(one, clock_s=one.clock_s + left_out_s) for one in seen]
        return Moment(recording, start_s, heard_s, tuple(seen), clip, error=error)

    def gather(heard: list[Sighting | Clip]) -> Iterator[Moment]:
        nonlocal start_s
        for found in heard:
            if isinstance(found, Sighting):
                sightings.append(found)
            else:
                start_s = max(start_s, found.start_s)
                yield moment(sightings, found)
                sightings.clear()

    silent, channel = True, recording.source.channel
    try:
        for block in _joined(recording.blocks()):
            silent = silent and is_flat(block)
            yield from gather(listener.feed(block))
            if listener.heard_s - reported_s >= _PROGRESS_EVERY_S:
                yield moment()
    except FiregroundError as error:
        yield moment(error=error)  # What was heard before the damage still counts.
    yield from gather(listener.finish())
    was_deaf = silent_calls.is_deaf(channel, silent=True, length_s=0)
    if silent_calls.is_deaf(channel, silent=silent, length_s=listener.heard_s) and not was_deaf:
        cause = silent_calls_fault(f"on {channel}")
        yield moment(error=FiregroundError(f"{recording.source.name}: {cause}"))
    start_s = max(start_s, listener.heard_s)
    yield moment(sightings)


def _joined(blocks: Iterable[Samples]) -> Iterator[Samples]:
    """Long blocks cost less, and give the verifier several candidates at once."""
    held: list[Samples] = []
    try:
        for block in blocks:
            held.append(block)
            if sum(map(len, held)) >= _BLOCK_S * RATE_HZ:
                yield np.concatenate(held)
                held.clear()
    except FiregroundError:
        if held:
            yield np.concatenate(held)
        raise
    if held:
        yield np.concatenate(held)
