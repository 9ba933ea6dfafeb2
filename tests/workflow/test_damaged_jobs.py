"""Whatever is damaged in .slopecheck is made again, and never published."""

import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from slopecheck.workflow import job_steps, snakefile_helpers
from slopecheck.workflow.plan import plan_of
from slopecheck.workflow.project_source import read_source
from tests.workflow.projects import contents


def flip(path):
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)


def into_a_folder(path):
    path.unlink()
    path.mkdir()


DAMAGE = {
    "truncated": lambda path: os.truncate(path, path.stat().st_size // 2),
    "emptied": lambda path: path.write_bytes(b""),
    "deleted": Path.unlink,
    "one bit": flip,
    "a folder": into_a_folder,
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_damage_to_any_file_of_a_job_undoes_that_job_and_no_other(finished, template, damage):
    source, store = read_source(finished), finished / ".slopecheck" / "jobs"
    files = [path for path in sorted(store.rglob("*")) if path.is_file()]
    assert {path.suffix for path in files} == {".task", ".log", ".seal", ".pdf", ".xlsx", ".json"}
    for file in files:
        damage(file)
        plan = plan_of(source, store)
        plan.forget_damaged()
        undone = [job.name for job in plan.jobs if not job.output.exists()]
        assert undone == ([] if file.suffix in (".task", ".log") else [Path(file.relative_to(store).parts[1]).stem])
        if file.is_dir():
            file.rmdir()
        shutil.copytree(template[0] / ".slopecheck" / "jobs", store, dirs_exist_ok=True)


@pytest.mark.slow
def test_with_every_file_damaged_a_run_gives_the_same_package(finished, quick):
    before, ours = contents(finished / "results"), finished / ".slopecheck"
    for file in [path for path in ours.rglob("*") if path.is_file()]:
        DAMAGE["emptied" if file.suffix == ".json" else "truncated"](file)
    shutil.rmtree(ours / "jobs" / "field")
    (ours / "jobs" / "field").touch()
    run = quick("run", finished)
    assert (run.status, run.jobs.count("check"), contents(finished / "results")) == (0, 2, before)
    assert (ours / ".gitignore").read_bytes() == b"*\n"


def test_a_truncated_spreadsheet_is_made_again_and_not_published(finished, quick):
    before = contents(finished / "results")
    shutil.rmtree(finished / "results")
    DAMAGE["truncated"](next(finished.glob(".slopecheck/jobs/excel/*/calculations.xlsx")))
    assert (quick("run", finished).jobs, contents(finished / "results")) == (["excel", "publish"], before)


def test_damage_during_a_run_stops_it_with_a_plain_message(finished, quick, monkeypatch):
    def damaging(job, making=job_steps.WORK["excel"]):
        DAMAGE["truncated"](next(finished.glob(".slopecheck/jobs/pdf/*/report.pdf")))
        return making(job)

    for folder in ("results", ".slopecheck/jobs/excel"):
        shutil.rmtree(finished / folder)
    monkeypatch.setitem(job_steps.WORK, "excel", damaging)
    run = quick("run", finished)
    assert (run.status, "was damaged during the run" in run.err, (finished / "results").exists()) == (3, True, False)


def test_an_issue_does_not_take_damaged_pages(finished, template, quick):
    DAMAGE["emptied"](next(finished.glob(".slopecheck/jobs/pages/*.pdf")))
    assert quick("issue", finished).status == 0
    assert contents(finished / "issued" / "A") == contents(template[1] / "issued" / "A")


def test_a_job_does_not_depend_on_the_folder_in_which_its_shell_starts(finished, tmp_path, monkeypatch):
    before = contents(finished / "results")
    shutil.rmtree(finished / "results")
    [task] = finished.glob(".slopecheck/jobs/publish/*.task")
    monkeypatch.chdir(finished / ".slopecheck")
    *_, argument = snakefile_helpers.command(None, SimpleNamespace(task=f"jobs/publish/{task.name}"))
    monkeypatch.chdir(tmp_path)
    assert (job_steps.main(argument), contents(finished / "results")) == (0, before)
