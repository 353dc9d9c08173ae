"""Whether this is a working fire, and how it stands: its clock, benchmarks and alarm."""

from statistics import fmean

from assistant.events import Transmission
from assistant.incident.conversation.turns import is_sure
from assistant.incident.guidance import checklist
from assistant.incident.state import Occasion, State, heard_in
from assistant.incident.units import is_company
from assistant.incident.view import Benchmark, Mark
from assistant.language.wording.department import phrases_in
from assistant.procedures.vocabulary import SCENE_CUES

MAX_BENCHMARKS = 200
SIGNS_OF_A_FIRE = 3
SIGNS_LAST_S = 900
RESTATED_WITHIN_S = 3600
_STANDINGS = ("defensive", "under_control")
_SIGNS = frozenset(
    "command_established water_on_fire rit_established two_out defensive par_request par_report "
    "rit_deploy".split()
)
_OF_COMMAND = ("evacuation", "answers_mayday")
_CLEARLY_HEARD = 0.7


def on_fireground(state: State, transmission: Transmission) -> bool:
    """Whether its words can be taken at face value.

    Garbled dispatch traffic is full of wires down, roll calls and units that never answer.
    Talk between command and a company, or several signs of a fire in a row, is another matter.
    """
    if _shows_a_fire(transmission):
        note_signs(state, 1)
    signs_s = state.fireground_signs_s
    working = len(signs_s) == SIGNS_OF_A_FIRE and state.time_s - signs_s[0] < SIGNS_LAST_S
    return transmission.typed or working or _with_command(transmission)


def has_shown_a_fire(state: State) -> bool:
    """One sign is enough for the board: crews are placed and the RIT named before a third comes."""
    return any(state.time_s - sign_s < SIGNS_LAST_S for sign_s in state.fireground_signs_s)


def note_signs(state: State, count: int = SIGNS_OF_A_FIRE) -> None:
    signs_s = state.fireground_signs_s + [state.time_s] * count
    state.fireground_signs_s = signs_s[-SIGNS_OF_A_FIRE:]


def hear_arrival(state: State, transmission: Transmission, *, trusted: bool) -> None:
    """Start the clock. Until an arrival is heard, it runs from the first fireground traffic."""
    cues = set(transmission.cues)
    if cues & {"command_established", "command_transferred"}:
        holder = transmission.unit if is_company(transmission.unit) else None
        state.command = holder if "command_established" in cues else None
    if state.arrival_heard or "leaving" in cues:
        return
    arrived = "command_established" in cues or (trusted and "on_scene" in cues)
    state.arrival_heard = arrived or _with_command(transmission)
    if state.arrival_heard or (trusted and state.started_s is None):
        start_clock(state)


def start_clock(state: State) -> None:
    for step in state.profile.steps:
        if "arrival" in step.when and step.after_s:
            checklist.retire(state, step.id)
    state.started_s = state.time_s
    checklist.bring_due(state, Occasion("arrival"))


def hear_benchmarks(state: State, transmission: Transmission) -> None:
    cues = [] if "question" in transmission.cues else sorted(SCENE_CUES & {*transmission.cues})
    state.facts.update(cues)
    for cue in cues:
        if _restates(state, cue, transmission.clock_s):
            checklist.put_away_on(state, cue)
            continue
        note_benchmark(state, cue, heard_in(transmission))
        checklist.bring_due(state, Occasion(cue, rescue=state.rescuing and cue == "collapse"))
    if "assignment" in transmission.intents:
        checklist.bring_due(state, Occasion("assignment"))
    if "incident_over" in cues:
        state.fireground_signs_s = []


def note_benchmark(state: State, name: str, mark: Mark) -> None:
    last = next((known for known in reversed(state.benchmarks) if known.name == name), None)
    if last is None or mark.clock_s - last.clock_s > checklist.READ_BACK_S:
        state.benchmarks.append(Benchmark(name=name, **mark.model_dump()))
        del state.benchmarks[:-MAX_BENCHMARKS]


def own_phrases(state: State, text: str) -> list[str]:
    """The profile's own triggers that these words match."""
    return phrases_in(text, state.profile.phrases)


def forget_the_fire(state: State) -> None:
    """After hours of silence, new traffic is about something else. Open Maydays stay open."""
    state.started_s = state.command = state.alarm_raised_s = None
    state.arrival_heard, state.alarm_level = False, 1
    state.facts, state.signals, state.searches = set(), {}, {}
    for company in state.board.values():
        company.left = True
    for key, due in list(state.latest_steps.items()):
        if not due.rescue:
            due.current = False
            del state.latest_steps[key]
    checklist.retire_finished(state)


def _restates(state: State, cue: str, clock_s: float) -> bool:
    """Progress reports say again that the fire is defensive or under control. Nothing changed."""
    turns = [known for known in state.benchmarks if known.name in _STANDINGS]
    if cue not in _STANDINGS or not turns:
        return False
    return turns[-1].name == cue and clock_s - turns[-1].clock_s < RESTATED_WITHIN_S


def _shows_a_fire(transmission: Transmission) -> bool:
    said = (*transmission.intents, *transmission.cues)
    if _with_command(transmission) or not _SIGNS.isdisjoint(said):
        return True
    return _is_fire_talk(transmission) and _is_clearly_heard(transmission)


def _is_fire_talk(said: Transmission) -> bool:
    """Many departments never say "Command": a chief gives orders under a number or a first name."""
    from_command = said.voice == "command" and "voice" not in said.doubtful
    return (
        (from_command and any(is_sure(said, order) for order in _OF_COMMAND))
        or (is_sure(said, "rit_assigned") and "names_rescue_team" in said.cues)
        or (is_sure(said, "going_in") and is_company(said.unit))
    )


def _is_clearly_heard(said: Transmission) -> bool:
    return not said.words or fmean(word.confidence for word in said.words) >= _CLEARLY_HEARD


def _with_command(transmission: Transmission) -> bool:
    speaker, called = transmission.unit, transmission.called
    return speaker == "Command" or (called == "Command" and speaker is not None)
