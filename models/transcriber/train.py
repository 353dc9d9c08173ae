"""The tuning loop. It saves itself as it goes, and each step draws from its own seed."""

import time
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file

from assistant.events import RATE_HZ
from assistant.hearing.installation.originals import original_files
from models.transcriber.losses import Losses
from models.transcriber.mix import Example, Mix
from models.transcriber.network import TunedWhisper
from models.transcriber.optimiser import ThinMuon

STEP_AUDIO_S = 60
_WARM_UP_STEPS = 10
_SAVE_EVERY = 50
_DECAY = 2.5
"""Times the rate. It draws the change towards stock wherever the data does not hold it."""
_THIN = (".up", ".down")


def tune(mix: Mix, checkpoint: Path, steps: int, seed: int) -> None:
    torch.manual_seed(seed)
    files = original_files("base")
    network = TunedWhisper(load_file(files["model.safetensors"]))
    losses = Losses(network, files["tokenizer.json"])
    optimisers = _optimisers(network)
    done, change = 0, {}
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        done, change, mix.drawn = saved["step"], saved["change"], saved["drawn"]
        for optimiser, state in zip(optimisers, saved["optimisers"], strict=True):
            optimiser.load_state_dict(state)
    for name, weight in change.items():
        network.change[name].data = weight.float()
    recent: dict[str, float] = {}
    for step in range(done + 1, steps + 1):
        rng = np.random.default_rng([seed, step])
        each = losses.of(_batch(mix, rng), rng)
        network.zero_grad()
        (torch.stack([loss.total for loss in each]).sum() / 100).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
        # Steady, then down to nothing over the last three fifths.
        share = min(step / _WARM_UP_STEPS, 1, (steps + 1 - step) / (0.6 * steps))
        for optimiser in optimisers:
            for group in optimiser.param_groups:
                group["lr"] = group["peak"] * share
            optimiser.step()
        for loss in each:
            mean = loss.words.mean().item()
            recent[loss.kind] = 0.99 * recent.get(loss.kind, mean) + 0.01 * mean
        if step % _SAVE_EVERY == 0 or step == steps:
            change = {name: parameter.data for name, parameter in network.change.items()}
            states = [optimiser.state_dict() for optimiser in optimisers]
            saved = {"step": step, "drawn": mix.drawn, "optimisers": states, "change": change}
            torch.save(saved, unfinished := checkpoint.with_suffix(".part"))
            unfinished.replace(checkpoint)
            by_kind = ", ".join(f"{kind} {loss:.2f}" for kind, loss in sorted(recent.items()))
            print(f"{time.strftime('%X')} step {step} of {steps}: {by_kind}", flush=True)


def _batch(mix: Mix, rng: np.random.Generator) -> list[Example]:
    batch: list[Example] = []
    while sum(len(example.audio) for example in batch) < STEP_AUDIO_S * RATE_HZ:
        batch.append(mix.example(rng))
    return batch


def _optimisers(network: TunedWhisper) -> list[torch.optim.Optimizer]:
    thin, others = (
        [
            {"params": [parameter], "peak": _rate(name), "decay": _DECAY * name.endswith(".up")}
            for name, parameter in network.change.items()
            if name.endswith(_THIN) == is_thin
        ]
        for is_thin in (True, False)
    )
    return [
        ThinMuon(thin),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0, fused=True),
    ]


def _rate(name: str) -> float:
    """The decoder goes slowly, so that it keeps the English that it knows."""
    if "conv" in name:
        return 3e-5
    rate = 4e-4 if name.endswith(_THIN) else 1.3e-4
    return rate if ".encoder." in name else 0.3 * rate
