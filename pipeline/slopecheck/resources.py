"""Finds the files that ship beside the code."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def resource(name: str) -> Path:
    """`Snakefile`, `templates/...` or `projects/...`: inside a wheel, or at the root of a checkout."""
    bundled = PACKAGE / "bundled"
    return (bundled if bundled.is_dir() else PACKAGE.parents[1]) / name
