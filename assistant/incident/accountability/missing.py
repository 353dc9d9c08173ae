"""Members who are unaccounted for."""

from assistant.events import Transmission
from assistant.incident.alerts import raise_again, raise_alert
from assistant.incident.guidance import checklist
from assistant.incident.mayday import maydays, progress
from assistant.incident.state import Occasion, Search, State, Timer, heard_in, remember
from assistant.incident.view import CardEntry, Mark, Mayday

SAME_SEARCH_S = 900
MAX_SEARCHES = 20
_SILENCES = ("no_reply", "still_no_reply")


def note_report(
    state: State,
    transmission: Transmission,
    unit: str | None,
    name: str | None,
    place: object,
    *,
    trusted: bool,
) -> None:
    short = "par_report" in transmission.intents
    known_already = any(
        mayday.unit == unit or (unit is None and not short) for mayday in state.open_maydays
    )
    search = _search_for(state, unit, name, transmission)
    if search is None and (known_already or not trusted):
        if short or not known_already:
            text = f"{unit or 'A crew'} may be missing a member."
            _caution(state, unit, text, transmission.ref)
        return
    if search is None:
        search = report_missing(state, unit, name, heard_in(transmission), place)
        search.whole_crew = unit is not None and unit != transmission.unit and not short
    elif "check_for" not in transmission.cues:
        search.unit = search.unit or unit
    search.name = search.name or name
    if "check_for" in transmission.cues and search.silences < len(_SILENCES):
        _wait_for_reply(state, search)


def report_missing(
    state: State,
    unit: str | None,
    name: str | None,
    mark: Mark,
    place: object = None,
    ref: str | None = None,
    another: bool = False,
) -> Search:
    alert = raise_alert(
        state,
        "missing_member",
        "alarm",
        f"A member of {unit} is unaccounted for." if unit else "A member is unaccounted for.",
        ref=ref,
        unit=unit,
        transmission=mark.transmission,
        heard_by=("transcript",) * bool(mark.transmission),
    )
    search = Search(alert.ref, unit, name, alert.channel, mark, str(place or ""), another=another)
    remember(state.searches, search.ref, search, MAX_SEARCHES)
    _escalate(state, search, "missing_member")
    _wait_for_reply(state, search)
    return search


def called_for(state: State, units: list[str], mark: Mark) -> None:
    """Command says that it has called for these crews, so the wait for a reply starts unheard."""
    sought = [s.unit for s in state.searches.values()] + [m.unit for m in state.open_maydays]
    for unit in units:
        known = state.board.get(unit)
        silent = unit in state.hails or (known is not None and known.par == "overdue")
        if unit not in sought and (silent or (known and known.par == "short")):
            search = report_missing(
                state, unit, None, mark, ref=f"missing-{state.moment.ref}-{unit}"
            )
            search.whole_crew = silent


def on_timer(state: State, timer: Timer) -> None:
    if search := state.searches.get(timer.subject):
        search.silences += 1
        _escalate(state, search, _SILENCES[search.silences - 1])
        if search.silences < len(_SILENCES):
            _wait_for_reply(state, search)


def hear_found(state: State, transmission: Transmission) -> None:
    """The search's timers stop. Its alert stands until a person dismisses it."""
    named = [
        s for s in state.searches.values() if s.unit in (transmission.unit, *transmission.units)
    ]
    for search in named or list(state.searches.values())[:1]:
        if _mayday_for(state, search) is None and "member_located" in transmission.intents:
            details = {"unit": search.unit or ""}
            checklist.bring_due(state, Occasion("member_located", details=details))
        _heard_found(state, search)


def account_for(state: State, unit: str, mark: Mark) -> None:
    for search in [search for search in state.searches.values() if search.unit == unit]:
        heard_safe(state, search, mark)


def hand_over(state: State, mayday: Mayday) -> None:
    """The member who was missing now has a Mayday, which starts from what the search knew."""
    for search in state.searches.values():
        name = mayday.card.get("name")
        another = name and search.name and name.value.casefold() not in search.name.casefold()
        if mayday.unit is None or search.unit != mayday.unit or another:
            continue
        if search.place and "location" not in mayday.card:
            mayday.card["location"] = CardEntry(value=search.place, **search.reported.model_dump())
        mayday.deployed = mayday.deployed or search.deployed


def declared_for(state: State, mayday: Mayday) -> None:
    """A person made a Mayday of a report of a missing member, whose name and place it keeps."""
    if search := state.searches.get(mayday.ref):
        _fill_card(mayday, search)


def _fill_card(mayday: Mayday, search: Search) -> None:
    for field, value in (("name", search.name), ("location", search.place)):
        if value and field not in mayday.card:
            mayday.card[field] = CardEntry(value=value, **search.reported.model_dump())


def end_search(state: State, ref: str) -> None:
    state.stop_timer("no_reply", ref)
    if state.searches.pop(ref, None):
        checklist.retire_finished(state)


def note_doubt(state: State, unit: str, text: str, transmission: str, cause: str = "short") -> None:
    _caution(state, unit, text, transmission, f"{cause}-{transmission}")
    checklist.bring_due(state, Occasion("no_contact", details={"unit": unit}))


def _caution(
    state: State, unit: str | None, text: str, transmission: str, ref: str | None = None
) -> None:
    raise_alert(
        state,
        "missing_member",
        "caution",
        text,
        ref=ref,
        unit=unit,
        transmission=transmission,
        heard_by=("transcript",),
    )


def _mayday_for(state: State, search: Search) -> Mayday | None:
    theirs = (m for m in state.open_maydays if search.unit and m.unit == search.unit)
    return maydays.find(state, search.ref) or next(theirs, None)


def heard_safe(state: State, search: Search, mark: Mark) -> None:
    """Nobody said "found", so the Mayday that the search became has to be told."""
    mayday = maydays.find(state, search.ref)
    if mayday and mayday.is_open:
        heard = Mark(clock_s=mark.clock_s, transmission=mark.transmission)
        progress.reach(state, mayday, "located", heard)
    _heard_found(state, search)


def _heard_found(state: State, search: Search) -> None:
    end_search(state, search.ref)
    if maydays.find(state, search.ref) is None:
        member = f"the member of {search.unit}" if search.unit else "the member"
        who = search.unit if search.whole_crew else member
        text = f"Heard: {who} is found. Check, then dismiss the alert."
        state.prompt("confirm", search.ref, text, checklist.cite_for(state, "missing_member"))


def _wait_for_reply(state: State, search: Search) -> None:
    due_s = state.time_s + state.profile.timers.no_reply_s
    state.start_timer(Timer("no_reply", search.ref, search.channel, due_s))


def _escalate(state: State, search: Search, trigger: str) -> None:
    details = {"unit": search.unit or "", "name": search.name or "", "location": search.place}
    checklist.bring_due(state, Occasion(trigger, rescue=True, details=details))
    has_mayday = any(search.unit == mayday.unit for mayday in state.open_maydays)
    if trigger not in state.profile.opens_mayday_on or (has_mayday and not search.another):
        return
    mayday = maydays.open_mayday(state, search.ref, "missing_member", search.reported, search.unit)
    mayday.crew_silent, mayday.deployed = search.whole_crew, search.deployed
    _fill_card(mayday, search)
    if alert := state.alerts.get(search.ref):
        alert.mayday = mayday.ref
        if trigger in _SILENCES:
            raise_again(state, alert)
    maydays.brief(state, mayday, await_answer=False)


def _search_for(
    state: State, unit: str | None, name: str | None, report: Transmission
) -> Search | None:
    for search in reversed(state.searches.values()):
        recent = report.clock_s - search.reported.clock_s < SAME_SEARCH_S
        same = unit is None or search.unit in (None, unit) or (name and name == search.name)
        if recent and same:
            return search
    return None
