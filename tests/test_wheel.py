"""The sdist, the wheel made from it, and a run of that wheel far from the checkout."""

import os
import subprocess
import sys
import sysconfig
import tarfile
import venv
from pathlib import Path

import openpyxl
import pytest

from slopecheck.record.digests import this_program
from slopecheck.record.manifest import read_manifest
from slopecheck.resources import resource
from tests.workflow.projects import OUTPUTS, contents

pytestmark = pytest.mark.slow

ELSEWHERE = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def call(*line, cwd):
    done = subprocess.run(line, cwd=cwd, env=ELSEWHERE, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def built(target, source, folder):
    call(sys.executable, "-m", "hatchling", "build", "--target", target, "--directory", folder / target, cwd=source)
    [file] = (folder / target).iterdir()
    return file


def installed(wheel, folder):
    """The folder of a new environment's commands. It borrows our libraries, so that the test needs no network."""
    venv.create(folder)
    paths = {name: Path(sysconfig.get_path(name, "venv", {"base": folder})) for name in ("scripts", "purelib")}
    call(sys.executable, "-m", "uv", "pip", "install", "--offline", "--no-deps", "--python", folder, wheel, cwd=folder)
    (paths["purelib"] / "libraries.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    return paths["scripts"]


def shorten(workbook):
    """To its first case, made the design, with no study: the whole example would take a minute."""
    book = openpyxl.load_workbook(workbook)
    for sheet, kept in (("Cases", 3), ("Studies", 2), ("Overrides", 2)):  # the second row holds units
        book[sheet].delete_rows(kept + 1, book[sheet].max_row)
    [role] = (cell.column for cell in book["Cases"][1] if cell.value == "Role")
    book["Cases"].cell(3, role, "design")
    book.save(workbook)


def test_the_wheel_runs_an_example_in_a_path_with_a_space(tmp_path):
    home = tmp_path / "my work"
    with tarfile.open(built("sdist", resource(""), home)) as sdist:
        sdist.extractall(home / "source", filter="data")
    scripts = installed(built("wheel", next((home / "source").iterdir()), home), home / "the tools")
    where = call(scripts / "python", "-c", "import slopecheck.resources as r; print(r.resource('Snakefile'))", cwd=home)
    assert Path(where.strip()).is_relative_to(home / "the tools")

    call(scripts / "slopecheck", "new", "first job", "--example", cwd=home)
    shorten(home / "first job" / "input.xlsx")
    *_, last_line = call(scripts / "slopecheck", "run", "first job", cwd=home).splitlines()
    assert last_line.startswith("first job: PASS")
    assert list(contents(home / "first job" / "results")) == OUTPUTS
    assert read_manifest(home / "first job" / "results").program == this_program()
