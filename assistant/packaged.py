"""Finds the weights and the drill, which a wheel carries inside this package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent


def packaged_file(repository_path: str) -> Path:
    """A file that pyproject.toml or hatch_build.py adds to the wheel, there or in a clone."""
    installed = _PACKAGE / "data" / repository_path
    return installed if installed.exists() else _PACKAGE.parent / repository_path
