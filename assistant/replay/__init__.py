"""Runs recordings through the pipeline at full speed."""

from assistant.replay.playback import replay, replay_each

__all__ = ["replay", "replay_each"]
