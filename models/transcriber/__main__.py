"""Tunes Whisper base for fire radio. Run it again to carry on from where it stopped."""

import argparse
from pathlib import Path

import torch

from models.recipe.speak import FEWER, speak_corpus
from models.transcriber.choosing import choose
from models.transcriber.labelling import label_calls
from models.transcriber.mix import Mix
from models.transcriber.speaking import COUNTS, speak_calls
from models.transcriber.train import tune

parser = argparse.ArgumentParser(prog="python -m models.transcriber", description=__doc__)
parser.add_argument("recordings", type=Path, help="has the folders in the model card")
parser.add_argument("cache", type=Path, help="keeps the corpus and the checkpoint between runs")
parser.add_argument("--change", type=Path, default=Path(__file__).with_name("change.safetensors"))
parser.add_argument("--steps", type=int, default=1350)
parser.add_argument("--seed", type=int, default=1)
flags = parser.parse_args()
for needed in ("scanner", "uniden", "librispeech", "speechocean", "an4", "noise"):
    if not (flags.recordings / needed).is_dir():
        parser.error(f"{flags.recordings / needed} is missing. The model card gives its source.")

torch.set_flush_denormal(True)
flags.cache.mkdir(parents=True, exist_ok=True)
label_calls(flags.recordings, flags.cache, flags.seed)
speak_calls(flags.cache, COUNTS, flags.seed)
speak_corpus(flags.cache, {part: FEWER[part] for part in ("train", "rushed")}, flags.seed)
checkpoint = flags.cache / "tuning.pt"
tune(Mix(flags.recordings, flags.cache), checkpoint, flags.steps, flags.seed)
choose(checkpoint, flags.recordings, flags.cache, flags.change)
