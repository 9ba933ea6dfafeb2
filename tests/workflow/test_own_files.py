"""A run loses no file of the user's, and leaves no old PASS in view."""

import errno
import json
import shutil

import filelock
import pytest

import slopecheck
from slopecheck.record.digests import digest
from slopecheck.record.manifest import read_manifest, write_manifest
from slopecheck.workflow import job_steps, publish
from slopecheck.workflow import project_run as running
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.withdrawal import withdraw
from tests.books import write_book
from tests.workflow.fixtures import TITLE
from tests.workflow.projects import DRY, OUTPUTS, WET, contents, project, sheets

USERS = ["calculations-20261220.xlsx", "calculations-2.xlsx", "report-2.pdf", ".notes.part", "OUT OF DATE.txt"]


def leave(folder, names):
    for name in names:
        (folder / name).write_bytes(name.encode())
    return {name: name.encode() for name in names}


@pytest.mark.parametrize("lost", [None, "results/manifest.json", ".slopecheck/manifest.json"])
def test_the_users_files_outlast_two_runs_whatever_they_are_called(finished, quick, lost):
    before, own = contents(finished / "results"), leave(finished / "results", USERS)
    (finished / "results" / ".0123456789ab.part").write_bytes(b"left by a kill")
    for _ in range(2):
        (finished / (lost or "results/results.json")).unlink()
        (finished / "results" / "report.pdf").unlink()
        assert quick("run", finished).jobs == ["publish"]
    assert contents(finished / "results") == before | own
    assert not (finished / "kept").exists()


def test_an_output_that_the_user_has_edited_is_kept_each_time(finished, quick):
    before = contents(finished / "results")
    for edit in (b"first", b"second"):
        (finished / "results" / "calculations.xlsx").write_bytes(edit)
        assert "so it has been moved to" in quick("run", finished).err
    assert contents(finished / "results") == before
    assert contents(finished / "kept") == {"calculations.xlsx": b"first", "calculations (2).xlsx": b"second"}


def test_a_listed_volume_goes_but_a_listed_path_outside_results_stays(finished):
    results, workbook = finished / "results", (finished / "input.xlsx").read_bytes()
    leave(results, ["report-2.pdf"])
    manifest = read_manifest(results)
    manifest.files.update({"report-2.pdf": digest(b"report-2.pdf"), "../input.xlsx": digest(workbook), "..": ""})
    write_manifest(results, manifest)
    withdraw(ProjectFolder(finished))
    assert (contents(results), (finished / "input.xlsx").read_bytes()) == ({}, workbook)
    assert not (finished / "kept").exists()


def test_a_users_file_is_not_overwritten_by_a_new_volume(finished, quick, monkeypatch, tmp_path):
    volume = tmp_path / "report-2.pdf"
    volume.write_bytes(b"ours")
    monkeypatch.setattr(publish, "_files", lambda job, files=publish._files: [*files(job), volume])
    own = leave(finished / "results", ["report-2.pdf"])
    (finished / "results" / "report.pdf").unlink()
    assert quick("run", finished).status == 0
    assert (contents(finished / "results")["report-2.pdf"], contents(finished / "kept")) == (b"ours", own)


@pytest.mark.parametrize("given", ["", "input.xlsx", "cutting.xlsx"])
def test_a_renamed_workbook_withdraws_the_report_even_without_our_folder(finished, quick, given):
    (finished / "input.xlsx").rename(finished / "cutting.xlsx")
    shutil.rmtree(finished / ".slopecheck")
    run = quick("run", finished / given)
    assert (run.status, "Save cutting.xlsx under" in run.err, contents(finished / "results")) == (2, True, {})


def test_with_no_manifest_left_an_old_package_is_moved_and_not_removed(finished, quick):
    (finished / "input.xlsx").unlink()
    shutil.rmtree(finished / ".slopecheck")
    (finished / "results" / "manifest.json").write_bytes(b"")
    leave(finished / "results", ["report-2.pdf"])
    before, own = contents(finished / "results"), leave(finished / "results", ["report-2026.pdf"])
    assert quick("run", finished).status == 2
    assert (contents(finished / "results"), contents(finished / "kept")) == (own, before)


def as_a_file(folder, monkeypatch):
    shutil.rmtree(folder / ".slopecheck")
    (folder / ".slopecheck").touch()


def read_only(folder, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied", str(folder / ".slopecheck"))

    monkeypatch.setattr(filelock.FileLock, "acquire", refuse)
    monkeypatch.setattr(shutil, "move", refuse)


@pytest.mark.parametrize("block", [as_a_file, read_only])
def test_when_our_folder_cannot_be_written_only_a_current_report_stays(finished, quick, monkeypatch, block):
    before = contents(finished / "results")
    block(finished, monkeypatch)
    assert (quick("run", finished).status, contents(finished / "results")) == (3, before)
    run = quick("run", project(finished, DRY, WET, cohesion=1))
    assert (run.status, ".slopecheck" in run.err, contents(finished / "results")) == (3, True, {})
    assert "PASS" not in run.out


def test_ctrl_c_while_the_new_workbook_is_read_leaves_no_old_report(finished, quick, monkeypatch):
    def interrupt(path):
        raise KeyboardInterrupt

    monkeypatch.setattr(running, "read_source", interrupt)
    assert (quick("run", project(finished, cohesion=1)).status, contents(finished / "results")) == (130, {})


def test_a_workbook_saved_after_publishing_but_before_the_end_gets_no_verdict(finished, quick, monkeypatch):
    def saving(job, publishing=job_steps.WORK["publish"]):
        output = publishing(job)
        project(finished, cohesion=1)
        return output

    shutil.rmtree(finished / "results")
    monkeypatch.setitem(job_steps.WORK, "publish", saving)
    run = quick("run", finished)
    assert (run.status, "was saved during the run" in run.err, contents(finished / "results")) == (3, True, {})


@pytest.mark.parametrize(
    ("name", "other", "verdict"),
    [
        ("input.xlsm", sheets(cohesion=1), "REVIEW"),
        ("input.xlsm", sheets(DRY, ["Storm", 9, "Trial", None]), "REVIEW"),
        ("Input.XLSM", sheets(cohesion="ten"), "REVIEW"),
        ("input.xlsm", sheets(Title="Another"), "PASS"),
        ("input.xls", sheets(cohesion=1), "PASS"),
    ],
    ids=["a strength", "another case", "unreadable", "the same checks", "a format that is never read"],
)
def test_a_second_input_file_is_named_and_stops_a_pass_if_it_differs(tmp_path, name, other, verdict):
    write_book(project(tmp_path) / name, other)
    results = slopecheck.analyse(slopecheck.load(tmp_path))
    assert results.verdict == verdict
    assert f"both input.xlsx and {name}" in results.warnings[0].message
    assert slopecheck.load(tmp_path / "input.xlsx").warnings == (), "a workbook that is named is plainly the one meant"


@pytest.mark.slow
def test_a_pass_does_not_outlive_a_save_as(finished, quick):
    write_book(finished / "input.xlsm", sheets(DRY, WET, cohesion=1, **TITLE))
    assert "input.xlsm has different input" in quick("validate", finished).err
    checked = quick("verify", finished)
    assert (checked.status, "input.xlsm" in checked.out, quick("issue", finished).status) == (1, True, 2)
    run = quick("run", finished)
    assert (run.out.splitlines()[-1].startswith("cutting: REVIEW"), "input.xlsm" in run.err) == (True, True)
    assert json.loads((finished / "results" / "manifest.json").read_bytes())["verdict"] == "REVIEW"
    assert (list(contents(finished / "results")), quick("verify", finished).status) == (OUTPUTS, 0)
