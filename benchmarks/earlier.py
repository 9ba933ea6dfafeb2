"""An earlier commit, so that it can be timed beside this one."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import ROOT


@contextmanager
def tree_of(commit: str) -> Iterator[Path]:
    """A temporary copy of the commit's files."""
    with TemporaryDirectory() as tree:
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-xC", tree], input=archive, check=True)
        yield Path(tree)


def environment_of(tree: Path) -> dict[str, str]:
    """An environment in which Python imports the project from this tree."""
    return os.environ | {"PYTHONPATH": os.pathsep.join([str(tree / "pipeline"), str(tree)])}
