"""Muon (Jordan and others, 2024) for thin matrices, in single precision.

PyTorch's own works in bfloat16, which most processors only emulate.
"""

from collections.abc import Iterable
from typing import Any

import torch
from torch import Tensor

_MOMENTUM = 0.9
_ADAM_SIZED = 0.25


class ThinMuon(torch.optim.Optimizer):
    """Steps as far along a gradient's weak directions as along its strong ones."""

    def __init__(self, groups: Iterable[dict[str, Any]]) -> None:
        super().__init__(groups, {"lr": 0})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        for group in self.param_groups:
            for weight in group["params"]:
                average = self.state[weight].setdefault("average", torch.zeros_like(weight))
                average.lerp_(weight.grad, 1 - _MOMENTUM)
                direction = _orthogonal(weight.grad.lerp(average, _MOMENTUM))
                weight.mul_(1 - group["lr"] * group.get("decay", 0))
                weight.sub_(direction, alpha=group["lr"] * _ADAM_SIZED * max(weight.shape) ** 0.5)


def _orthogonal(matrix: Tensor) -> Tensor:
    if len(matrix) < matrix.shape[1]:
        return _orthogonal(matrix.T).T
    squares, axes = torch.linalg.eigh(matrix.T @ matrix)
    return matrix @ (axes * (squares + 1e-5 * squares[-1] + 1e-30).rsqrt() @ axes.T)
