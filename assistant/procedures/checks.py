"""Finds the mistakes that a schema cannot: names that mean nothing, and steps that never come."""

from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches

from assistant.procedures import vocabulary
from assistant.procedures.document import Place
from assistant.procedures.profile import PLACEHOLDER, WORD, Profile, Signal, Step

Mistake = tuple[Place, str]
_MAYDAY_OPENERS = ("distress", "missing_member", "still_no_reply", "emergency_button")


def mistakes_in(profile: Profile) -> Iterator[Mistake]:
    own = set(profile.phrases)
    for name in sorted(own & (vocabulary.CONDITIONS | vocabulary.HEARABLE)):
        yield ("phrases", name), f"{name!r} is a built-in name. Choose another."
    for name, phrases in profile.phrases.items():
        if not all(WORD.search(phrase) for phrase in phrases):
            yield ("phrases", name), "a phrase has no word in it. Remove it."
    for name, signal in profile.signals.items():
        own |= {name, vocabulary.cancelled(name), vocabulary.response(name), vocabulary.named(name)}
        yield from _in_signal(name, signal)
    yield from _unknown(("opens_mayday_on",), profile.opens_mayday_on, _MAYDAY_OPENERS)
    for field, text in profile.questions:
        yield from _in_wording(("questions", field), text)
    for index, step in enumerate(profile.steps):
        yield from _in_step(("steps", index), step, own)


def way_out(name: str, known: Collection[str]) -> str:
    close = get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]!r}?" if close else f"Use one of: {', '.join(sorted(known))}."


def _in_step(place: Place, step: Step, own: set[str]) -> Iterator[Mistake]:
    for field, known in (
        ("when", vocabulary.TRIGGERS),
        ("until", vocabulary.TRIGGERS),
        ("heard_as", vocabulary.HEARABLE),
        ("only_if", vocabulary.CONDITIONS),
        ("unless", vocabulary.CONDITIONS),
    ):
        yield from _unknown((*place, field), getattr(step, field), known | own)
    yield from _in_wording((*place, "say"), step.say)
    yield from _in_wording((*place, "script"), step.script)
    if "{script}" in step.say and not step.script:
        yield (*place, "say"), "it uses {script}, but the step has no script. Add one."
    if set(step.unless) & {*step.only_if, *step.when}:
        yield (*place, "unless"), "it names what the step needs, so the step never comes due."


def _in_signal(name: str, signal: Signal) -> Iterator[Mistake]:
    earlier: set[str] = set()
    for index, tier in enumerate(signal.tiers):
        if tier.builds_on and tier.builds_on not in earlier:
            place = ("signals", name, "tiers", index, "builds_on")
            yield place, f"no tier above it is named {tier.builds_on!r}."
        earlier.add(tier.name)


def _in_wording(place: Place, text: str) -> Iterator[Mistake]:
    yield from _unknown(place, PLACEHOLDER.findall(text), vocabulary.PLACEHOLDERS)
    if set("{}") & set(PLACEHOLDER.sub("", text)):
        yield place, "a brace is unmatched. Write a placeholder as {unit}."


def _unknown(place: Place, names: Iterable[str], known: Collection[str]) -> Iterator[Mistake]:
    for name in names:
        if name not in known:
            yield place, f"{name!r} is not known. {way_out(name, known)}"
