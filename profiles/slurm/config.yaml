# slopecheck run DIR -- --profile profiles/slurm
# Needs snakemake-executor-plugin-slurm, and the project and this installation on a disk that the nodes share.
executor: slurm
jobs: 100
latency-wait: 60

# To name an account or a partition:
# default-resources:
#   slurm_account: NAME
#   slurm_partition: NAME
