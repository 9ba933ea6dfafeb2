"""A project that has been run, and a way to run more without the cost of Snakemake and its workers."""

import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from unittest import mock

import pytest

from slopecheck import cli
from slopecheck.workflow import job_steps, snakemake_driver
from tests.workflow.projects import DRY, WET, project

TITLE = {"Revision": "A", "Prepared_by": "Designer", "Date": "2026-03-01"}


@dataclass
class Outcome:
    status: int
    out: str
    err: str
    jobs: list[str]  # the kind of each job that ran


def in_this_process(ran):
    """Runs each pending job whose needs are met, as Snakemake would."""

    def schedule(run, *_):
        for job in run.pending:
            if all(each.output.exists() for each in job.needs()):
                ran.append(job.kind)
                job_steps.main(str(job.task))

    return mock.patch.object(snakemake_driver, "_quietly", schedule)


@pytest.fixture
def quick(capsys):
    """`quick("run", folder)` is `slopecheck run folder`."""

    def call(*args):
        capsys.readouterr()
        with in_this_process(ran := []):
            status = cli.execute(list(map(str, args)))
        return Outcome(status, *capsys.readouterr(), ran)

    return call


@cache
def _template(base: Path) -> tuple[Path, Path]:
    draft = project(base / "draft" / "cutting", DRY, WET, **TITLE)
    with in_this_process([]):
        assert cli.execute(["run", str(draft)]) == 0
    frozen = shutil.copytree(draft, base / "frozen" / "cutting")
    assert cli.execute(["issue", str(frozen)]) == 0
    return draft, frozen


@pytest.fixture
def template(tmp_path_factory):
    """The project after its run, and after its issue. Not to be changed."""
    return _template(tmp_path_factory.getbasetemp())


@pytest.fixture
def finished(template, tmp_path):
    return shutil.copytree(template[0], tmp_path / "cutting")


@pytest.fixture
def issued(template, tmp_path):
    """Writable, so that a test can damage it."""
    return shutil.copytree(template[1], tmp_path / "cutting", copy_function=shutil.copyfile)
