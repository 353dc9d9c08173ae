"""Trains the shipped verifier further, on the encoder that is installed. It resumes by stages."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from torch import nn

from assistant.hearing.features import Spectra
from assistant.hearing.spotter import Spotter
from models.recipe import real_audio
from models.recipe.corpus import load_utterances
from models.recipe.networks import SCOUT_SHARE, Fused, Verifier, export_verifier
from models.recipe.scenes import Material, Scene, make_scene, real_scene, reshaped
from models.recipe.splicing import spliced_speech
from models.recipe.thresholds import SCOUT
from models.recipe.train_verifier import Candidate, candidates_in, encode, harder, train_verifier

Saved = TypeVar("Saved")
_SCENES, _REAL_SCENES, _SPLICED_SCENES = 6000, 10_000, 2400
_MAYDAYS, _OTHERS, _REAL, _SPLICED = 2800, 2400, 2300, 800


def mine_candidates(recordings: Path, cache: Path, seed: int) -> list[Candidate]:
    """The scout's peaks: Maydays, sound-alikes, and its worst mistakes on every real feed."""

    def mined() -> list[Candidate]:
        rng, scout = np.random.default_rng(seed), Spotter().scout
        material = Material(
            load_utterances(cache / "train") + load_utterances(cache / "rushed"),
            load_utterances(cache / "fast"),
            real_audio.scanner_speech(recordings, "train", cache),
            real_audio.digital_and_read_speech(recordings, cache),
            real_audio.recorded_noise(recordings),
        )
        made = [c for _ in range(_SCENES) for c in _peaks(make_scene(material, rng), scout, rng)]
        real = (_peaks(real_scene(material, rng), scout, rng) for _ in range(_REAL_SCENES))
        chosen = [
            *harder([c for c in made if c.mayday], _MAYDAYS, rng),
            *harder([c for c in made if not c.mayday], _OTHERS, rng),
            *harder([c for found in real for c in found], _REAL, rng),
        ]
        spliced = spliced_speech(recordings, "train", cache, seed)
        readers = Material(spliced, [], material.scanner, material.studio, material.noise)
        scenes = (make_scene(readers, rng) for _ in range(_SPLICED_SCENES))
        joined = [c for scene in scenes if not scene.real for c in _peaks(scene, scout, rng)]
        for wanted in (True, False):
            chosen += harder([c for c in joined if c.mayday == wanted], _SPLICED, rng)
        return chosen

    return _cached(cache / "candidates.pickle", mined)


def adapt(recordings: Path, cache: Path, weights: Path, seed: int) -> None:
    torch.manual_seed(seed)
    candidates = mine_candidates(recordings, cache, seed)
    encoded = _cached(cache / "encoded.pickle", lambda: encode(candidates))
    shipped = _cached(cache / "verifiers.pickle", lambda: _verifiers(weights / "verifier.onnx"))
    verifiers = [train_verifier(encoded, candidates, 3, verifier, 7e-4) for verifier in shipped]
    export_verifier(Fused(verifiers, SCOUT_SHARE), weights / "verifier.onnx")


def _peaks(
    scene: Scene, scout: Callable[[Spectra], np.ndarray], rng: np.random.Generator
) -> list[Candidate]:
    scene = reshaped(scene, rng) if rng.random() < 0.4 else scene
    return candidates_in(scene, scout(scene.spectra.astype(np.float32)), SCOUT - 1)


def _verifiers(path: Path) -> list[Verifier]:
    """The export folded each batch norm into its convolution, and so must these."""
    graph = onnx.load(path).graph
    arrays = {tensor.name: numpy_helper.to_array(tensor) for tensor in graph.initializer}
    verifiers: list[Verifier] = []
    values = []
    for node in graph.node:
        own = [torch.tensor(arrays[name]) for name in node.input if name in arrays]
        if own and node.op_type == "MatMul":
            verifiers.append(_without_norms(Verifier()))
            own = [own[0].T]
        if node.op_type in ("MatMul", "Add", "Conv", "Gemm"):
            values += own
    for parameter, value in zip(nn.ModuleList(verifiers).parameters(), values, strict=True):
        parameter.data.copy_(value)
    return verifiers


def _without_norms(verifier: Verifier) -> Verifier:
    for place, layer in enumerate(verifier.convolutions):
        if isinstance(layer, nn.Conv1d):
            layer.bias = nn.Parameter(torch.zeros(layer.out_channels))
        elif isinstance(layer, nn.BatchNorm1d):
            verifier.convolutions[place] = nn.Identity()
    return verifier


def _cached(path: Path, make: Callable[[], Saved]) -> Saved:
    if not path.exists():
        (unfinished := path.with_suffix(".part")).write_bytes(pickle.dumps(make()))
        unfinished.rename(path)
    return pickle.loads(path.read_bytes())
