"""`slopecheck run`: Snakemake, in this process, so that a kill of the one is a kill of the other."""

import io
import sys
from collections.abc import Sequence
from contextlib import chdir, closing, redirect_stderr
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from slopecheck.filesystem import absolute
from slopecheck.record.storage import discard
from slopecheck.resources import resource
from slopecheck.workflow.faults import Status
from slopecheck.workflow.folder import ProjectFolder
from slopecheck.workflow.project_run import Run
from slopecheck.workflow.snakefile_helpers import DRIVEN, rule_path
from slopecheck.workflow.worker import usable_cores


def run_projects(paths: Sequence[Path], cores: int | None, options: Sequence[str], *, strict: bool) -> Status:
    """Run these projects. With `options` for Snakemake, its own log takes the place of our progress."""
    run, succeeded = Run(), True
    for folder in [ProjectFolder.at(path) for path in paths]:
        run.add(folder.path)
    if options:
        succeeded = _snakemake(run, *_parsed(cores, options))
    else:
        for project in run.projects:
            project.start(run.scope)
        if run.pending:  # or else Snakemake need not even be imported
            _quietly(run, cores)
    status = run.finish(strict=strict)
    return status if succeeded or status == Status.BAD_INPUT else Status.UNFINISHED


def _quietly(run: Run, cores: int | None) -> None:
    from slopecheck.workflow.worker_pool import WorkerPool

    with closing(WorkerPool(cores or usable_cores(), run.pending)) as pool:
        pool.prepare_analyses()
        from slopecheck.workflow import executor, progress

        parser, args = _parsed(cores, ())
        args.max_jobs_per_timespan = None  # a limit for clusters, whose timer would hold up the exit by a second
        args.drop_metadata = True  # only --report reads it, and its long names do not suit Windows
        args.logger, args.executor = [progress.registered()], executor.registered(pool)
        _snakemake(run, parser, args)


def _parsed(cores: int | None, options: Sequence[str]) -> tuple[Any, Any]:
    from snakemake.cli import parse_args

    ours = ["--snakefile", str(resource("Snakefile")), "--workflow-profile", str(resource("profiles/default"))]
    said = io.StringIO()  # it announces its profiles
    try:
        with redirect_stderr(said):
            parser, args = parse_args([*ours, *(["--cores", str(cores)] if cores else []), *options])
    except SystemExit:
        print(said.getvalue().strip().rpartition("\n")[2], file=sys.stderr)
        raise
    if args.cores is None and args.jobs is None:
        args.cores = usable_cores()
    return parser, args


def _snakemake(run: Run, parser: Any, args: Any) -> bool:
    """Snakemake works in the first project's .slopecheck, so the user's paths are made to hold there."""
    from snakemake.cli import args_to_api

    files = {target: absolute(Path(target)) for target in args.targets if Path(target).suffix}
    args.report = args.report and absolute(args.report)
    token = DRIVEN.set(run)
    try:
        with TemporaryDirectory() as nowhere:
            args.directory = next((each.folder.work for each in run.projects if each.lock()), Path(nowhere))
            discard(args.directory / ".snakemake" / "log")
            with chdir(args.directory):
                args.targets = [_target(files[each]) if each in files else each for each in args.targets]
            with chdir(Path.cwd()):
                return bool(args_to_api(args, parser))
    except SystemExit:  # a file that was asked for cannot be made
        return False
    finally:
        DRIVEN.reset(token)


def _target(file: Path) -> str:
    return f"{rule_path(file.parents[1])}/{file.parent.name}/{file.name}"
