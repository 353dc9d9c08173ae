"""The benchmark's calls, in Kokoro voices that train nothing.

`python -m benchmarks.hearing.spoken_calls CACHE [RECORDINGS]` speaks them, and joins the real
readers' Maydays. It needs the recipes' packages.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from models.recipe.corpus import Utterance, load_utterances

_SCRIPT = yaml.safe_load(Path(__file__).with_name("calls.yaml").read_bytes())
_SEED = 2


def scripted_calls() -> list[dict[str, Any]]:
    """Each has `kind`, `say`, and the answers that its kind has."""
    calls = []
    for number, call in enumerate(_SCRIPT["maydays"]):
        word = ", ".join(["Mayday"] * (number % 3 + 1)) + ","
        calls.append({**call, "kind": "mayday", "say": call["say"].format(word)})
    calls += [{**call, "kind": "par"} for call in _SCRIPT["pars"]]
    calls += [{**call, "kind": "distress"} for call in _SCRIPT["distress"]]
    return calls + [{"say": say, "kind": "other"} for say in _SCRIPT["others"]]


def spoken_calls(cache: Path) -> list[tuple[dict[str, Any], Utterance]]:
    return list(zip(scripted_calls(), load_utterances(cache / "test"), strict=True))


def speak(cache: Path) -> None:
    from models.recipe.speak import by_kokoro, kokoro_in
    from models.transcriber.scripts import spoken

    for number, call in enumerate(scripted_calls()):
        if not (path := cache / "test" / f"{number:05}.npz").exists():
            rng = np.random.default_rng([_SEED, number])
            by_kokoro(kokoro_in(cache), spoken(call["say"], rng), "test", rng).save(path)


if __name__ == "__main__":
    speak(Path(sys.argv[1]))
    if sys.argv[2:]:
        from models.recipe.splicing import spliced_speech

        spliced_speech(Path(sys.argv[2]), "test", Path(sys.argv[1]), _SEED)
