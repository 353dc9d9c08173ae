"""Fills a Mayday's card from several transmissions, and asks for its first gap."""

import re

from assistant.events import Transmission
from assistant.incident.state import State
from assistant.incident.units import companies_named, is_company
from assistant.incident.view import CARD_FIELDS, CardEntry, Mayday, Question
from assistant.incident.wording import fill, known_values

ASKING_ORDER = ("location", "name", "air", "needs")
_CHANGING = ("air", "conditions", "actions")
_ORDERS = frozenset(
    "assignment rit_deploy par_request par_report channel_change benchmark signal "
    "evacuation".split()
)
_FILLER = frozenset(
    "the a an in on at of by near side floor firefighter lieutenant captain".split()
)


def hear_report(state: State, transmission: Transmission) -> None:
    """Put what was said on the card of the Mayday that it is about, if any."""
    maydays, speaker = state.open_maydays, transmission.unit
    for mayday in maydays:
        if same_speaker(mayday, transmission):
            fill_card(mayday, transmission, first_hand=True)
            return
    if _ORDERS.intersection(transmission.intents) or "question" in transmission.cues:
        return
    named = [mayday for mayday in maydays if mayday.unit in companies_named(transmission)]
    if speaker is None and not companies_named(transmission):
        if likely := _likely_speaker(state, transmission):
            fill_card(likely, transmission, first_hand=False)
    elif "mayday_traffic" in transmission.intents or "member_located" in transmission.intents:
        about = named or maydays
        if len(about) == 1 and not differs(about[0], transmission, "name"):
            fill_card(about[0], transmission, first_hand=False, only=("name", "location", "air"))


def fill_card(
    mayday: Mayday,
    transmission: Transmission,
    *,
    first_hand: bool,
    only: tuple[str, ...] = CARD_FIELDS,
) -> None:
    """Second-hand words fill gaps. They replace only what changes by the minute."""
    for field in only:
        value, entry = transmission.fields.get(field), mayday.card.get(field)
        if not value:
            continue
        settled = entry and field not in _CHANGING and (entry.by or not first_hand)
        if entry and (settled or entry.clock_s > transmission.clock_s):
            continue
        mayday.card[field] = CardEntry(
            value=str(value)[:500], clock_s=transmission.clock_s, transmission=transmission.ref
        )
        mayday.last_exchange_s = max(mayday.last_exchange_s, transmission.clock_s)


def ask_next(state: State, mayday: Mayday) -> None:
    found = mayday.located or mayday.removed
    gaps = [] if found else [field for field in ASKING_ORDER if field not in mayday.card]
    asked = mayday.question
    if not gaps:
        mayday.question = None
        return
    questions = state.profile.questions
    text = fill(getattr(questions, gaps[0]), known_values(state, mayday, {}))
    mayday.question = Question(field=gaps[0], text=text, cite=questions.cite)
    if asked is None or asked.field != gaps[0]:
        state.prompt("question", f"{gaps[0]}-{mayday.ref}", text, questions.cite, mayday=mayday.ref)


def same_speaker(mayday: Mayday, transmission: Transmission) -> bool:
    if mayday.unit and transmission.unit:
        return mayday.unit == transmission.unit
    return bool(mayday.radio) and mayday.radio == transmission.radio and mayday.cause == "mayday"


def differs(mayday: Mayday, transmission: Transmission, field: str) -> bool:
    """Both give this field, with no word in common."""
    entry, value = mayday.card.get(field), transmission.fields.get(field)
    return bool(entry and value and not _key_words(entry.value) & _key_words(str(value)))


def _likely_speaker(state: State, transmission: Transmission) -> Mayday | None:
    addressed = state.addressed.get(transmission.channel)
    here = [mayday for mayday in state.open_maydays if mayday.channel == transmission.channel]
    if addressed and is_company(addressed):
        here = [mayday for mayday in here if mayday.unit == addressed]
    here = [mayday for mayday in here if not differs(mayday, transmission, "name")]
    return max(here, key=lambda mayday: mayday.last_exchange_s, default=None)


def _key_words(words: str) -> set[str]:
    return set(re.findall(r"\w+", words.casefold())) - _FILLER
