"""Tells companies from posts, and finds the unit behind a shortened number."""

import re
from dataclasses import replace

from assistant.events import Transmission
from assistant.incident.state import State

_POST = re.compile(r"\b(command|ic|dispatch|communications|operations|all|everyone)\b", re.I)
_CHIEF = re.compile(r"(battalion|chief|deputy|district|car|assistant chief|operations)\b", re.I)
_RESCUE_TEAM = re.compile(r"\b(i?ric|rit|fast|rapid intervention|two.?out|writ)\b", re.I)
_STAYS_OUTSIDE = re.compile(r"(medic|ambulance|ems|staging|rehab|air|utility)\b", re.I)


def is_company(unit: str | None) -> bool:
    return bool(unit) and not _POST.search(unit or "")


def is_command(state: State, unit: str | None) -> bool:
    """Command by that name, the unit that took it, or else a chief."""
    if unit is None:
        return False
    if unit.endswith("Command") or unit in ("IC", state.command):
        return True
    return bool(_CHIEF.match(unit)) and not _CHIEF.match(state.command or "")


def is_overhead(unit: str) -> bool:
    """It has no crew inside to count, unless it is given work there."""
    return bool(_CHIEF.match(unit) or _STAYS_OUTSIDE.match(unit))


def names_rescue_team(words: str) -> bool:
    return bool(_RESCUE_TEAM.search(words))


def companies_named(transmission: Transmission) -> list[str]:
    """Those that the speaker calls or names, the one called first."""
    named = dict.fromkeys((transmission.called, *transmission.units))
    return [unit for unit in named if unit and is_company(unit) and unit != transmission.unit]


def company_in_trouble(transmission: Transmission) -> str | None:
    """The other company that the speaker calls for, as in "Mayday for Engine 4"."""
    company = transmission.fields.get("company")
    return str(company) if company and company != transmission.unit else None


def named_together(transmission: Transmission, units: list[str]) -> bool:
    """They come as one list, as in "Engine 5 and Ladder 6", so the rest is said of them all."""
    listed = r"(,? and |, | )".join(map(re.escape, units))
    return len(units) > 1 and bool(re.search(rf"\b{listed}\b", transmission.text, re.I))


def with_full_units(state: State, transmission: Transmission) -> Transmission:
    """88 is 3688, and 5512 is Engine 5512, where only one company on the board fits."""
    named = {transmission.unit, transmission.called, *transmission.units}
    full = {unit: _in_full(state, unit) for unit in named if unit and unit.isdigit()}
    if not full:
        return transmission
    return replace(
        transmission,
        unit=full.get(transmission.unit or "", transmission.unit),
        called=full.get(transmission.called or "", transmission.called),
        units=tuple(dict.fromkeys(full.get(unit, unit) for unit in transmission.units)),
    )


def _in_full(state: State, number: str) -> str:
    if number in state.board:
        return number
    fits = [
        unit
        for unit in state.board
        if unit.endswith(number) and (len(number) > 1 or unit.endswith(f" {number}"))
    ]
    return fits[0] if len(fits) == 1 else number
