"""Totals the resources that a signal brings."""

from collections import Counter
from dataclasses import dataclass

from assistant.errors import FiregroundError
from assistant.procedures.profile import Profile, Signal, Tier


@dataclass(frozen=True)
class Response:
    name: str
    signal: Signal
    totals: dict[str, int]
    lowest_alarm: int
    note: str


def response_to(
    profile: Profile, signal: str, code: int | None = None, alarm: int | None = None
) -> Response:
    """The total response, or an error if the order does not define this combination."""
    order = profile.signals[signal_name(profile, signal)]
    for tier in order.tiers:
        if tier.code == (code or None) and (tier.plain if alarm is None else alarm in tier.alarms):
            totals = dict(_totals(order, tier))
            return Response(tier.name, order, totals, min(tier.alarms, default=1), tier.note)
    asked = [signal, f"code {code}" if code else "", "" if alarm is None else f"at alarm {alarm}"]
    raise FiregroundError(
        f"{' '.join(filter(None, asked))}: the order defines no such response. "
        f"It defines: {'; '.join(tier.name for tier in order.tiers)}."
    )


def signal_name(profile: Profile, given: str) -> str:
    """The profile's name for a signal, however it was punctuated: "1066" is 10-66."""
    for name in profile.signals:
        if _unpunctuated(name) == _unpunctuated(given):
            return name
    known = f"Use {' or '.join(profile.signals)}." if profile.signals else "It defines none."
    raise FiregroundError(f"{given!r} is no signal of the {profile.name} profile. {known}")


def listed(resources: dict[str, int]) -> str:
    return ", ".join(f"{count} {name}" for name, count in resources.items())


def _totals(signal: Signal, tier: Tier) -> Counter[str]:
    base = next((other for other in signal.tiers if other.name == tier.builds_on), None)
    return (_totals(signal, base) if base else Counter()) + Counter(tier.adds)


def _unpunctuated(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
