"""The training loop that both networks share."""

from collections.abc import Callable

import torch
from torch import Tensor, nn

# Three times as fast where the processor has it, and far slower where it does not.
_FAST_BFLOAT = bool(torch.cpu.get_capabilities().get("avx512_bf16"))


def optimise(
    network: nn.Module,
    loss_of: Callable[[list[int]], Tensor],
    examples: int,
    epochs: float,
    rate: float,
    batch_size: int,
) -> None:
    steps = int(examples * epochs / batch_size)
    order = torch.cat([torch.randperm(examples) for _ in range(int(epochs) + 1)])
    optimiser = torch.optim.AdamW(network.parameters(), rate, weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, rate, total_steps=steps, pct_start=0.1
    )
    network.train()
    recent = 0.0
    for step, chosen in enumerate(order.split(batch_size)[:steps], 1):
        with torch.autocast("cpu", enabled=_FAST_BFLOAT):
            loss = loss_of(chosen.tolist())
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        optimiser.step()
        schedule.step()
        recent += (loss.item() - recent) / min(step, 200)
        if step % 500 == 0 or step == steps:
            print(f"{type(network).__name__} step {step} of {steps}: loss {recent:.3f}", flush=True)
    network.eval()
