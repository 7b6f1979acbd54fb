"""Keller Jordan's Muon: momentum whose steps are made orthogonal. It learns more from each word than Adam."""

from __future__ import annotations

from collections.abc import Iterable

import torch
from torch import Tensor

from network import low_precision

MOMENTUM = 0.92
DECAY = 0.05


def orthogonal(matrix: Tensor) -> Tensor:
    """Brings the singular values near 1 by Newton-Schulz steps."""
    if len(matrix) > matrix.shape[1]:
        return orthogonal(matrix.T).T
    result: Tensor = matrix / (matrix.norm() + 1e-7)
    with low_precision():
        for _ in range(4):
            square = result @ result.T
            factor = torch.addmm(square, square, square, beta=-4.775, alpha=2.0315)
            result = torch.addmm(result, factor, result, beta=3.4445)
    return result


class Muon(torch.optim.Optimizer):
    def __init__(self, matrices: Iterable[Tensor], rate: float) -> None:
        super().__init__(matrices, {"lr": rate})

    def step(self, closure: None = None) -> None:
        (group,) = self.param_groups
        with torch.no_grad():
            for weights in group["params"]:
                momentum = self.state[weights].setdefault("momentum", torch.zeros_like(weights))
                momentum.lerp_(weights.grad, 1 - MOMENTUM)
                direction = orthogonal(weights.grad.lerp(momentum, MOMENTUM))
                # This scale makes the step as long as Adam's at the same rate.
                weights.mul_(1 - group["lr"] * DECAY)
                weights.add_(direction, alpha=-0.2 * group["lr"] * max(weights.shape) ** 0.5)
