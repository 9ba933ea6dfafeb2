"""An executor plugin for Snakemake, which gives each job to a worker of the run, and not to a new process."""

import sys
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from snakemake.exceptions import SpawnedJobError
from snakemake.executors import local
from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

from slopecheck.workflow.job_store import Job, job_of
from slopecheck.workflow.worker_pool import WorkerPool

POOL: ContextVar[WorkerPool] = ContextVar("POOL")
common_settings = local.common_settings  # Snakemake requires this name, and `Executor`


def registered(pool: WorkerPool) -> str:
    """Make this module known to Snakemake, and return the plugin's name."""
    POOL.set(pool)
    ExecutorPluginRegistry().register_plugin("snakemake_executor_plugin_slopecheck", sys.modules[__name__])
    return "slopecheck"


class Executor(local.Executor):  # type: ignore[misc]
    """Snakemake's local executor, but for the way that it starts a job."""

    def __post_init__(self) -> None:
        super().__post_init__()
        self._workers = POOL.get()
        self._workers.prepare_documents()

    def run_single_job(self, job: Any) -> Any:
        """Returns a future."""
        if not job.is_shell:
            return super().run_single_job(job)
        self.workflow.async_run(job.prepare())
        return self.pool.submit(self._do, job_of(Path(job.input.task)))

    def cancel(self) -> None:
        self._workers.kill()
        super().cancel()

    def _do(self, job: Job) -> None:
        if not self._workers.do(job):
            raise SpawnedJobError
