"""Trains the scout to peak just after the word ends, and nowhere else."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from assistant.hearing.features import BANDS, scout_input
from assistant.hearing.words import STEP_S
from models.recipe.networks import Scout
from models.recipe.optimise import optimise
from models.recipe.scenes import FRAMES, Scene, reshaped

STEP_ENDS_S = (np.arange(FRAMES // 4) + 1) * STEP_S
PEAK_AFTER_S = (0.04, 0.24)
_MOST_WORDS = 4


def train_scout(
    scout: Scout,
    scenes: Sequence[Scene],
    epochs: float,
    rate: float,
    rng: np.random.Generator,
    reshaped_share: float,
) -> None:
    def loss(chosen: list[int]) -> Tensor:
        batch = [
            reshaped(scenes[n], rng) if rng.random() < reshaped_share else scenes[n] for n in chosen
        ]
        outputs = scout.with_phases(_varied(_inputs(batch))).float()
        return _peak_losses(outputs[:, :, 0], batch).mean() + _phase_loss(outputs[:, :, 1:], batch)

    scout.to(memory_format=torch.channels_last)
    optimise(scout, loss, len(scenes), epochs, rate, batch_size=48)


def scout_scores(scout: Scout, scenes: Sequence[Scene]) -> Tensor:
    scout.eval()
    with torch.no_grad():
        return torch.cat([scout(_inputs(scenes[n : n + 32])) for n in range(0, len(scenes), 32)])


def hardest(scout: Scout, scenes: Sequence[Scene], share: float) -> list[Scene]:
    """The scenes without a Mayday that come nearest to fooling the scout."""
    negatives = [scene for scene in scenes if not scene.maydays]
    order = scout_scores(scout, negatives).amax(1).argsort(descending=True)
    return [negatives[index] for index in order[: int(len(negatives) * share)]]


def _inputs(scenes: Sequence[Scene]) -> Tensor:
    return torch.from_numpy(np.stack([scout_input(s.spectra.astype(np.float32)) for s in scenes]))


def _varied(spectra: Tensor) -> Tensor:
    """Slide the bands a little, and blank a few, so that no one voice's formants are learnt."""
    shift = int(torch.randint(-2, 3, ()))
    bands = (torch.arange(BANDS) + shift).clamp(0, BANDS - 1)
    spectra = spectra[:, :, torch.cat([bands, torch.tensor([BANDS])])]
    first = torch.randint(0, BANDS - 6, (len(spectra), 1, 1))
    index = torch.arange(BANDS + 1)
    blank = (index >= first) & (index < first + torch.randint(0, 7, first.shape))
    return spectra * ~blank


def _peak_losses(scores: Tensor, scenes: Sequence[Scene]) -> Tensor:
    wanted = np.zeros((len(scenes), _MOST_WORDS, len(STEP_ENDS_S)), bool)
    free = np.zeros((len(scenes), len(STEP_ENDS_S)), bool)
    for row, scene in enumerate(scenes):
        for word, (_, end_s, _) in enumerate(scene.maydays):
            after_s = STEP_ENDS_S - end_s
            free[row] |= (after_s > -0.1) & (after_s < 0.34)
            if word < _MOST_WORDS and after_s[-1] > 0.12:
                wanted[row, word] = (after_s >= PEAK_AFTER_S[0]) & (after_s <= PEAK_AFTER_S[1])
    within = torch.from_numpy(wanted)
    peaks = scores[:, None].masked_fill(~within, -1e4).amax(2)
    missed = (functional.softplus(-peaks) * within.any(2)).sum(1)
    others = functional.softplus(scores.masked_fill(torch.from_numpy(free), -1e4))
    return missed + others.amax(1) + 2 * others.mean(1)


def _phase_loss(phases: Tensor, scenes: Sequence[Scene]) -> Tensor:
    """A peak teaches one step a word. Labelling every step speeds the start of training."""
    truth = np.zeros(phases.shape, np.float32)
    for row, scene in enumerate(scenes):
        for start_s, end_s, _ in scene.maydays:
            edges_s = np.array([start_s, (start_s + end_s) / 2, end_s - 0.04, end_s + 0.14]) + 0.1
            for phase in range(3):
                during = (edges_s[phase] <= STEP_ENDS_S) & (edges_s[phase + 1] > STEP_ENDS_S)
                truth[row, during, phase] = 1
    return 20 * functional.binary_cross_entropy_with_logits(phases, torch.from_numpy(truth))
