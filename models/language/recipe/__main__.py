"""Trains one of the reader's networks: python -m models.language.recipe CITY_TEXT CACHE

It saves after each pass, and carries on from CACHE when it is run again.
"""

import argparse
import time
from collections import Counter
from pathlib import Path
from random import Random

import numpy as np
import torch

from models.language.recipe.courses import COURSES
from models.language.recipe.examples import Example, batches
from models.language.recipe.export import export
from models.language.recipe.fit import Trainer

PIECES_A_BATCH = 400
WARM_UP_BATCHES = 60
LEAST_MARK_COUNT = 4


def marks_in(examples: list[Example]) -> dict[str, list[str]]:
    counts = {
        "word": Counter(mark for each in examples for marks in each.marks for mark in marks),
        "context": Counter(mark for each in examples for mark in each.context),
    }
    return {
        key: sorted(mark for mark, count in counted.items() if count >= LEAST_MARK_COUNT)
        for key, counted in counts.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("city_text", type=Path, help="a folder of routine traffic, a file a day")
    parser.add_argument("cache", type=Path)
    parser.add_argument("--network", choices=COURSES, default="reader")
    parser.add_argument("--passes", type=int, help="stop after this many")
    parser.add_argument("--batches", type=int, help="cut each pass short, for a trial")
    parser.add_argument("--weights", type=Path, help="in place of the shipped folder")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    course = COURSES[arguments.network]
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(arguments.seed)
    saved_path = arguments.cache / f"{arguments.network}.pt"
    arguments.cache.mkdir(parents=True, exist_ok=True)
    trainer, done = None, 0
    if saved_path.exists():
        saved = torch.load(saved_path)
        trainer, done = Trainer(saved["marks"]), saved["passes"]
        trainer.encoder.load_state_dict(saved["encoder"])
        trainer.optimiser.load_state_dict(saved["optimiser"])
    for number in range(done, arguments.passes or len(course.rates)):
        examples = course.examples(number, arguments.city_text, arguments.seed)
        trainer = trainer or Trainer(marks_in(examples))
        torch.manual_seed(arguments.seed + number)
        made = batches(examples, PIECES_A_BATCH, Random(number))[: arguments.batches]
        rates = np.linspace(*course.rates[number], len(made))
        if number == 0:
            rates *= np.minimum(1, np.arange(1, len(made) + 1) / WARM_UP_BATCHES)
        loss = trainer.fit(made, rates.tolist())
        state = {"marks": trainer.marks, "passes": number + 1}
        parts = {
            "encoder": trainer.encoder.state_dict(),
            "optimiser": trainer.optimiser.state_dict(),
        }
        torch.save(state | parts, partial := saved_path.with_suffix(".partial"))
        partial.replace(saved_path)
        export(trainer.encoder, trainer.marks, arguments.weights or course.weights)
        minutes = time.process_time() / 60
        print(f"pass {number + 1}: {len(examples)} lines, loss {loss:.3f}, {minutes:.1f} min")


if __name__ == "__main__":
    main()
