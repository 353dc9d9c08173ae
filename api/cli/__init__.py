"""The `fireground` command."""

import os

# NumPy rounds differently with each number of threads, which is enough to change Whisper's words.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
