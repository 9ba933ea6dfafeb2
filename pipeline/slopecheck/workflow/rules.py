"""The names that the Snakefile uses.

A rule's inputs come from its job's own task. Only `targets` reads a workbook, and Snakemake calls it only for the
rule `all`: not on a cluster's nodes, and not under `slopecheck run`, which has made the plan itself.
"""

import atexit
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from slopecheck.model.problems import InputError
from slopecheck.workflow.faults import Status
from slopecheck.workflow.jobs import Job, Kind

PYTHON = sys.executable


def output_of(kind: Kind) -> str:
    return f"{{store}}/{{kind,{kind}}}/{{key}}.done"


def needs(wildcards: Any) -> list[str]:
    job = job_for(wildcards)
    return [rule_path(path) for path in (job.task, *(each.output for each in job.needs()))]


def label(wildcards: Any) -> str:
    job = job_for(wildcards)
    return f"{job.store.parents[1].name}: {job.label}"


@cache
def targets(workflow: Any) -> list[str]:
    """Plan the project that `--config project=DIR` names, or else each of projects/."""
    from slopecheck.workflow.folder import ProjectFolder
    from slopecheck.workflow.run import Run

    named = workflow.config.get("project")
    found = (path for path in sorted(Path("projects").glob("*/")) if ProjectFolder(path).has_workbook)
    dry = workflow.executor_plugin is None or workflow.dryrun  # --dag and --summary have no executor
    try:
        run = Run(found if named is None else [Path(str(named)).expanduser()])
    except InputError as error:
        print(error, file=sys.stderr)
        atexit.register(_exit, Status.BAD_INPUT)
        return []
    run.start(dry=dry)
    # Not onsuccess or onerror: Snakemake calls neither when there is nothing to be done.
    atexit.register(lambda: _exit(run.finish(dry=dry)))
    return [rule_path(plan.publish.output) for plan in run.plans]


def job_for(wildcards: Any) -> Job:
    return Job(Path(wildcards["store"]).resolve(), wildcards["kind"], wildcards["key"])


def rule_path(path: Path, workdir: Path = Path()) -> str:
    """Relative where it can be, to keep the user's folder names out of commands and wildcards."""
    try:
        return Path(os.path.relpath(path, workdir)).as_posix()
    except ValueError:  # on another drive
        return path.as_posix()


def _exit(status: Status) -> None:
    """Once Python is exiting, this is the only way left to change the status."""
    if status != Status.DONE:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
