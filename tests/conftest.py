import os
from pathlib import Path

from hypothesis import settings

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")

# A developer's own broker or token must not reach the commands that tests start, nor they a hub.
for name in [name for name in os.environ if name.startswith("FIREGROUND_")]:
    del os.environ[name]
os.environ["HF_HUB_OFFLINE"] = "1"
# Nor may a second listen that the developer has installed.
os.environ["FIREGROUND_MODELS"] = str(Path(__file__).with_name("no-models"))
# As the command does, so that a test's own transcript can equal one from a process that it starts.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
