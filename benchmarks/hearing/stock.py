"""The peer: faster-whisper base in int8 with its defaults. Prints one transcript a file."""

import json
import sys
from pathlib import Path

from faster_whisper import WhisperModel

from assistant.hearing.weights import model_folder

if __name__ == "__main__":
    model = WhisperModel(model_folder("base"), device="cpu", compute_type="int8")
    for file in sys.argv[1:]:
        text = "".join(segment.text for segment in model.transcribe(file)[0])
        print(json.dumps({"type": "transmission", "source": Path(file).name, "text": text}))
