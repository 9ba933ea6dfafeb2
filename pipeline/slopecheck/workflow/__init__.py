"""What the Snakefile calls: the plan of jobs, each job's work, and the start and end of a run."""
