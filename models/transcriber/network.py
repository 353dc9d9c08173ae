"""Whisper with frozen weights and a small trainable change, on calls packed end to end."""

from collections.abc import Sequence
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

RANK = 64
_HEAD_WIDTH = 64
# Four times as fast where the processor has it, and far slower where it is emulated.
_PRODUCTS = torch.bfloat16 if torch.cpu._is_avx512_bf16_supported() else torch.float32


class _LowRank(torch.autograd.Function):
    """x (frozen + up down)ᵀ, without the cost of a gradient for the whole matrix."""

    @staticmethod
    def forward(
        ctx: Any, x: Tensor, frozen: Tensor, up: Tensor, down: Tensor, bias: Tensor | None
    ) -> Tensor:
        weight = torch.addmm(frozen, up, down)
        ctx.save_for_backward(x, weight, up, down)
        return functional.linear(x, weight, bias)

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> tuple[Tensor | None, ...]:
        x, weight, up, down = ctx.saved_tensors
        gradient = gradient.contiguous()
        for_up, for_down = gradient.T @ (x @ down.T), (gradient @ up).T @ x
        for_bias = gradient.sum(0) if ctx.needs_input_grad[4] else None
        return gradient @ weight, None, for_up, for_down, for_bias


def _filled(calls: Sequence[Tensor], multiple: int) -> list[Tensor]:
    """With a call of zeros to round the length, since each new shape is compiled afresh."""
    missing = multiple - sum(map(len, calls)) % multiple
    return [*calls, calls[0].new_zeros(missing, calls[0].shape[1])]


def _attention(queries: Tensor, keys: Tensor, values: Tensor, *, causal: bool) -> Tensor:
    """Twice as fast as PyTorch's fused kernel, in bfloat16 at these lengths."""
    scores = (queries * _HEAD_WIDTH**-0.5) @ keys.mT
    if causal:
        scores = scores + torch.full_like(scores[0], -torch.inf).triu(1)
    return (scores.softmax(-1) @ values).transpose(0, 1)


class TunedWhisper(nn.Module):
    """`change` has the names and shapes that `conversion.add_change` reads."""

    def __init__(self, stock: dict[str, Tensor]) -> None:
        super().__init__()
        self.stock = stock
        self._frozen = {name: weight.to(_PRODUCTS) for name, weight in stock.items()}
        self.change: dict[str, nn.Parameter] = {}
        for name, weight in stock.items():
            if "embed" in name or not name.startswith("model."):
                continue
            if weight.dim() == 2:
                rows, columns = weight.shape
                self.change[f"{name}.up"] = nn.Parameter(torch.zeros(rows, RANK))
                self.change[f"{name}.down"] = nn.Parameter(
                    torch.randn(RANK, columns) / columns**0.5
                )
            else:
                self.change[name] = nn.Parameter(torch.zeros_like(weight))
        self._registered = nn.ParameterList(self.change.values())
        self._layers = sum(name.endswith("fc1.bias") for name in stock) // 2

    def encode(self, spectra: Sequence[Tensor]) -> Sequence[Tensor]:
        heard = _filled(self._convolved(spectra), 256)
        steps, audio = [len(one) for one in heard], torch.cat(heard)
        for layer in range(self._layers):
            path = f"encoder.layers.{layer}"
            audio = audio + self._attend(f"{path}.self_attn", audio, steps)
            audio = audio + self._feed_forward(path, audio)
        return self._norm("encoder.layer_norm", audio).split(steps)[:-1]

    def decode(
        self, encoded: Sequence[Tensor], tokens: Sequence[Tensor], skips: Sequence[int]
    ) -> Tensor:
        """Scores for the next token at each place but the first few, its `skips`, of each call."""
        heard = _filled(encoded, 256)
        steps, audio = [len(one) for one in heard], torch.cat(heard)
        table = self.stock["model.decoder.embed_tokens.weight"]
        places = self.stock["model.decoder.embed_positions.weight"]
        said = _filled([table[one] + places[: len(one)] for one in tokens], 32)
        lengths, text = [len(one) for one in said], torch.cat(said)
        for layer in range(self._layers):
            path = f"decoder.layers.{layer}"
            text = text + self._attend(f"{path}.self_attn", text, lengths, causal=True)
            text = text + self._attend(f"{path}.encoder_attn", text, lengths, (audio, steps))
            text = text + self._feed_forward(path, text)
        calls = zip(text.split(lengths)[:-1], skips, strict=True)
        text = torch.cat([one[skip:] for one, skip in calls])
        words = self._frozen["model.decoder.embed_tokens.weight"]
        return functional.linear(self._norm("decoder.layer_norm", text), words).float()

    def _convolved(self, spectra: Sequence[Tensor]) -> list[Tensor]:
        """As products of matrices, which serve all the calls at once whatever their lengths."""
        rows = [spectrum.T for spectrum in spectra]
        for name, stride in (("encoder.conv1", 1), ("encoder.conv2", 2)):
            weight, bias = (self._whole(f"{name}.{part}") for part in ("weight", "bias"))
            edged = [functional.pad(one.to(_PRODUCTS), (0, 0, 1, 1)) for one in rows]
            triples = [
                torch.cat([one[shift : len(one) - 2 + shift : stride] for shift in range(3)], 1)
                for one in edged
            ]
            matrix = weight.transpose(1, 2).flatten(1).to(_PRODUCTS)
            product = functional.linear(torch.cat(triples), matrix, bias.to(_PRODUCTS))
            rows = list(functional.gelu(product).split([len(one) for one in triples]))
        places = self.stock["model.encoder.embed_positions.weight"]
        return [one + places[: len(one)] for one in rows]

    def _attend(
        self,
        path: str,
        state: Tensor,
        lengths: list[int],
        other: tuple[Tensor, list[int]] | None = None,
        *,
        causal: bool = False,
    ) -> Tensor:
        def by_call(part: str, rows: Tensor, counts: list[int]) -> list[Tensor]:
            heads = self._linear(f"{path}.{part}_proj", rows).unflatten(1, (-1, _HEAD_WIDTH))
            return [one.transpose(0, 1) for one in heads.split(counts)]

        state = self._norm(f"{path}_layer_norm", state)
        source = other or (state, lengths)
        parts = by_call("q", state, lengths), by_call("k", *source), by_call("v", *source)
        attended = [_attention(*call, causal=causal) for call in zip(*parts, strict=True)]
        return self._linear(f"{path}.out_proj", torch.cat(attended).flatten(1))

    def _feed_forward(self, path: str, state: Tensor) -> Tensor:
        wide = self._linear(f"{path}.fc1", self._norm(f"{path}.final_layer_norm", state))
        return self._linear(f"{path}.fc2", functional.gelu(wide))

    def _linear(self, path: str, state: Tensor) -> Tensor:
        name = f"model.{path}.weight"
        thin = (self.change[f"{name}.{part}"].to(_PRODUCTS) for part in ("up", "down"))
        bias = None if path.endswith("k_proj") else self._whole(f"{path}.bias").to(_PRODUCTS)
        return _LowRank.apply(state, self._frozen[name], *thin, bias)

    def _norm(self, path: str, state: Tensor) -> Tensor:
        weight, bias = self._whole(f"{path}.weight"), self._whole(f"{path}.bias")
        return functional.layer_norm(state, weight.shape, weight, bias).to(_PRODUCTS)

    def _whole(self, name: str) -> Tensor:
        return self.stock[f"model.{name}"] + self.change[f"model.{name}"]
