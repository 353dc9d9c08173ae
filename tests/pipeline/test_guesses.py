import numpy as np
import pytest

from assistant.events import (
    Clip,
    HeardWord,
    MemberInTrouble,
    Reading,
    Situation,
    Source,
    Transcript,
)
from assistant.pipeline.guesses import unless_guessed

TROUBLE, CALL = Reading(intents=("distress",)), Reading(intents=("mayday",))
DOUBTED_CALL = Reading(intents=("mayday",), doubtful=("mayday",))
POLL, PAR = (Reading(intents=("par_request",), cues=cues) for cues in ((), ("says_par",)))
QUIET, WORKING_FIRE = Situation(), Situation(commander="Battalion 1")
RESCUE = Situation(in_trouble=(MemberInTrouble("Engine 4", None),))


@pytest.mark.parametrize(
    "reading, confidence, spotted, situation, kept",
    [
        (TROUBLE, 0.4, False, QUIET, Reading()),
        (TROUBLE, 0.7, False, QUIET, Reading(intents=("distress",), doubtful=("distress",))),
        (TROUBLE, 0.8, False, QUIET, TROUBLE),
        (TROUBLE, 0.4, True, QUIET, TROUBLE),
        (TROUBLE, 0.4, False, RESCUE, TROUBLE),
        (TROUBLE, 0.4, False, WORKING_FIRE, Reading(intents=("distress",), doubtful=("distress",))),
        (POLL, 0.4, False, WORKING_FIRE, Reading()),
        (POLL, 0.7, False, WORKING_FIRE, POLL),
        (PAR, 0.4, False, WORKING_FIRE, PAR),
        (CALL, 0.4, False, QUIET, CALL),
        (DOUBTED_CALL, 0.4, False, QUIET, DOUBTED_CALL),
    ],
)
def test_guessed_words_raise_nothing_alone(reading, confidence, spotted, situation, kept):
    source = Source(ref="tac", name="tac.wav", channel="Tac 1")
    clip = Clip(ref="1", source=source, start_s=0, end_s=1, samples=np.zeros(1), spotted=spotted)
    words = Transcript("Help", (HeardWord("Help", 0, 1, confidence),))
    assert unless_guessed(reading, words, clip, situation) == kept
