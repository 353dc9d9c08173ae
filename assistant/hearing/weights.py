"""Finds the Whisper models that hatch_build.py installs with the product."""

from assistant.errors import FiregroundError
from assistant.packaged import packaged_file

PACKAGED_MODELS = ("tiny", "base")
# Without its tokenizer, faster-whisper would look for one on the internet.
_FILES = ("model.bin", "config.json", "tokenizer.json", "vocabulary.json")


def model_folder(name: str) -> str:
    folder = packaged_file(f"models/whisper/{name}")
    for file in _FILES:
        if not (folder / file).is_file():
            raise FiregroundError(f"Whisper {name}: {folder / file} is missing. Install again.")
    return str(folder)
