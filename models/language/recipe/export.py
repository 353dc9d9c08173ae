"""Writes the weights as the reader loads them: 8 bits, for ONNX Runtime."""

import json
import tempfile
from pathlib import Path

import numpy as np
import onnx
import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from assistant.language.trained.network import VERSION, WEIGHTS_FOLDER
from models.language.recipe.encoder import WIDTH, Encoder, piece_table


class OneLine(nn.Module):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__()
        self.encoder = encoder

    def forward(self, pieces: Tensor, marks: Tensor, context: Tensor) -> tuple[Tensor, ...]:
        present = torch.ones_like(pieces[None, :, 0])
        outputs = self.encoder(pieces[None], marks[None], context, present)
        kinds, subjects, begins, meanings, voices, turns = (output[0] for output in outputs)
        by_word = kinds.softmax(-1), subjects.softmax(-1), begins[:, 0].sigmoid()
        return *by_word, meanings.sigmoid(), voices.softmax(-1), turns.sigmoid()


def export(encoder: Encoder, marks: dict[str, list[str]], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    vocabulary, table = piece_table()
    # The same in every run, and both networks share them.
    (WEIGHTS_FOLDER / "pieces.txt").write_text("\n".join(vocabulary) + "\n", "utf-8")
    np.save(WEIGHTS_FOLDER / "pieces.npy", table)
    (folder / "marks.json").write_text(json.dumps({"version": VERSION, **marks}) + "\n", "utf-8")
    shapes = (9, WIDTH), (9, len(marks["word"])), (1, len(marks["context"]))
    with tempfile.TemporaryDirectory() as scratch:
        full = Path(scratch, "full.onnx")
        torch.onnx.export(
            OneLine(encoder).eval(),
            tuple(map(torch.zeros, shapes)),
            full,
            input_names=["pieces", "marks", "context"],
            dynamic_axes={"pieces": {0: "length"}, "marks": {0: "length"}},
            opset_version=17,
            dynamo=False,
        )
        quantize_dynamic(
            full,
            folder / "encoder.onnx",
            op_types_to_quantize=["MatMul"],
            nodes_to_exclude=[n.name for n in onnx.load(full).graph.node if "_head" in n.name],
            per_channel=True,
            # Full-range weights overflow on processors without VNNI, which would read differently.
            reduce_range=True,
            weight_type=QuantType.QInt8,
        )
