"""Keeps the transcriber's guesses from raising alerts.

Over speech that it cannot make out, the tuned model writes what firefighters say: "I can't move."
"""

from dataclasses import replace
from statistics import fmean

from assistant.events import ALARMING_INTENTS, Clip, Reading, Situation, Transcript

GUESSED_BELOW = 0.6
"""Mean confidence. Trouble made up from scanner traffic lies under it, and masked trouble over."""
UNSURE_BELOW = 0.75


def unless_guessed(reading: Reading, words: str, clip: Clip, situation: Situation) -> Reading:
    """A guess is shown. It means nothing unless a fire is being worked, and is then a caution."""
    heard = words.words if isinstance(words, Transcript) else ()
    confidence = fmean(word.confidence for word in heard) if heard else 1
    # The transcriber drops a "Mayday" that it made up. One that it only doubts is still a caution.
    is_a_call = "mayday" in reading.intents
    if confidence >= UNSURE_BELOW or is_a_call or clip.spotted or situation.in_trouble:
        return reading
    if confidence < GUESSED_BELOW and "says_par" not in reading.cues:
        # A bare call sign can be a poll, but a guessed one starts no roll call.
        intents = tuple(intent for intent in reading.intents if intent != "par_request")
        reading = replace(reading, intents=intents)
    if confidence >= GUESSED_BELOW or situation.commander:
        alarming = (intent for intent in reading.intents if intent in ALARMING_INTENTS)
        return replace(reading, doubtful=tuple(dict.fromkeys((*reading.doubtful, *alarming))))
    unsure = tuple(replace(fact, doubtful=True) for fact in reading.facts)
    return replace(reading, intents=(), cues=(), fields={}, facts=unsure)
