"""Departments' procedures as data."""

from assistant.procedures.loading import load_profile, profile_names
from assistant.procedures.profile import Profile, Step

__all__ = ["Profile", "Step", "load_profile", "profile_names"]
