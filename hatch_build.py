"""Puts Whisper inside the installed product, because a command post has no internet.

OpenAI's weights are fetched when the project is built or installed, checked, and written in
CTranslate2's format. CTranslate2's own converter would need PyTorch.
"""

import hashlib
import json
import os
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from ctranslate2.specs import WhisperSpec
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from huggingface_hub import hf_hub_download
from numpy.typing import NDArray
from safetensors.numpy import load_file

FOLDER_VARIABLE = "FIREGROUND_WHISPER_FOLDER"
_TOKENIZER_SHA256 = "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566"
# The spotter was trained on base's encoder, so other weights would make it deaf without a sign.
SHA256 = {
    "base": {
        "model.safetensors": "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b",
        "config.json": "a153c53883a6799b6f056b4a8d1a515c9926d03994682ba88a7616618d7da0c1",
        "tokenizer.json": _TOKENIZER_SHA256,
    },
    "tiny": {
        "model.safetensors": "7ebd0e69e78190ffe1438491fa05cc1f5c1aa3a4c4db3bc1723adbb551ea2395",
        "config.json": "ffdccec4f3211f4c63310f2b7098f309fe70f3952cedc5e4d11e43f5b2379b98",
        "tokenizer.json": _TOKENIZER_SHA256,
    },
}
_REVISIONS = {
    "base": "e37978b90ca9030d5170a5c07aadb050351a65bb",
    "tiny": "169d4a4341b33bc18d8881c4b69c2e104e1cc0af",
}
_LANGUAGE_TOKENS = range(50259, 50358)

Tensors = dict[str, NDArray[np.float32]]


class WhisperHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        folder = Path(self.root, "models/whisper")
        for name in SHA256:
            build_model(name, folder / name)
        if version != "editable":  # A clone reads them where they are.
            build_data["force_include"][str(folder)] = "assistant/data/models/whisper"


def build_model(name: str, folder: Path) -> None:
    """Does nothing if this very script has written the folder already."""
    stamp, recipe = folder / "built-by", _sha256(Path(__file__))
    if stamp.is_file() and stamp.read_text() == recipe and (folder / "model.bin").is_file():
        return
    files = {file: _checked(name, file) for file in SHA256[name]}
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent) as staging:
        _converted(files).save(staging)
        shutil.copyfile(files["tokenizer.json"], Path(staging, "tokenizer.json"))
        folder.mkdir(exist_ok=True)
        for path in Path(staging).iterdir():
            path.replace(folder / path.name)
    stamp.write_text(recipe)


def _checked(name: str, file: str) -> Path:
    repository = f"openai/whisper-{name}"
    try:
        if chosen := os.environ.get(FOLDER_VARIABLE):
            path = Path(chosen, f"whisper-{name}", file)
        else:
            path = Path(hf_hub_download(repository, file, revision=_REVISIONS[name]))
        digest = _sha256(path)
    except Exception as error:  # The hub's client raises its HTTP library's errors too.
        raise SystemExit(
            f"{repository}: {file} could not be read ({error}). Connect to huggingface.co, or set "
            f"{FOLDER_VARIABLE} to a folder that holds whisper-{name}/{file}."
        ) from error
    if digest != SHA256[name][file]:
        raise SystemExit(f"{path} does not match its SHA-256. Delete it, and fetch it again.")
    return path


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _converted(files: dict[str, Path]) -> WhisperSpec:
    config = json.loads(files["config.json"].read_bytes())
    sizes = (
        f"{half}_{n}" for half in ("encoder", "decoder") for n in ("layers", "attention_heads")
    )
    spec = WhisperSpec(*(config[size] for size in sizes))
    _fill(spec, load_file(files["model.safetensors"]))
    tokenizer = json.loads(files["tokenizer.json"].read_bytes())
    ids = tokenizer["model"]["vocab"] | {t["content"]: t["id"] for t in tokenizer["added_tokens"]}
    spec.register_vocabulary(sorted(ids, key=ids.get))
    spec.config.suppress_ids = config["suppress_tokens"]
    spec.config.suppress_ids_begin = config["begin_suppress_tokens"]
    spec.config.lang_ids = list(_LANGUAGE_TOKENS)
    spec.config.alignment_heads = []
    spec.validate()
    spec.optimize()  # Stores the two copies of the word table once.
    return spec


def _fill(spec: WhisperSpec, tensors: Tensors) -> None:
    def copy(target: Any, *names: str) -> None:
        """Several names are stacked into one product. Whisper's keys have no bias."""
        weights = [tensors[f"model.{name}.weight"] for name in names]
        biases = [
            tensors.get(f"model.{name}.bias", np.zeros(len(weight), np.float32))
            for name, weight in zip(names, weights, strict=True)
        ]
        target.weight, target.weight_scale = in_eight_bits(np.concatenate(weights))
        target.bias = np.concatenate(biases)

    def copy_norm(target: Any, name: str) -> None:
        target.gamma, target.beta = tensors[f"model.{name}.weight"], tensors[f"model.{name}.bias"]

    def copy_attention(target: Any, name: str, *stacks: str) -> None:
        for linear, parts in zip(target.linear, (*stacks, "out"), strict=True):
            copy(linear, *(f"{name}.{part}_proj" for part in parts.split()))
        copy_norm(target.layer_norm, f"{name}_layer_norm")

    for name, half in (("encoder", spec.encoder), ("decoder", spec.decoder)):
        half.position_encodings.encodings = tensors[f"model.{name}.embed_positions.weight"]
        copy_norm(half.layer_norm, f"{name}.layer_norm")
        for number, layer in enumerate(half.layer):
            path = f"{name}.layers.{number}"
            copy_attention(layer.self_attention, f"{path}.self_attn", "q k v")
            if half is spec.decoder:
                copy_attention(layer.attention, f"{path}.encoder_attn", "q", "k v")
            copy(layer.ffn.linear_0, f"{path}.fc1")
            copy(layer.ffn.linear_1, f"{path}.fc2")
            copy_norm(layer.ffn.layer_norm, f"{path}.final_layer_norm")
    for name in ("conv1", "conv2"):  # They stay in float, as when the spotter was trained.
        for part in ("weight", "bias"):
            setattr(getattr(spec.encoder, name), part, tensors[f"model.encoder.{name}.{part}"])
    words = in_eight_bits(tensors["model.decoder.embed_tokens.weight"])
    for target in (spec.decoder.embeddings, spec.decoder.projection):
        target.weight, target.weight_scale = words


def in_eight_bits(weight: NDArray[np.float32]) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """Each row with its scale, at which no two neighbours add up to more than a byte holds.

    An x86 processor without VNNI sums neighbouring products in 16 bits, and clips the sum. At
    CTranslate2's own scale, that costs it words.
    """
    pairs = weight[:, ::2] + weight[:, 1::2]
    largest = np.maximum(np.abs(weight).max(axis=1), np.abs(pairs).max(axis=1))
    scale = (127 / np.where(largest > 0, largest, 127)).astype(np.float32)
    return np.rint(weight * scale[:, None]).astype(np.int8), scale
