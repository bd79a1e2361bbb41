# Add your cluster's slurm_partition and slurm_account to default-resources.
executor: slurm
jobs: 200
keep-going: true
rerun-incomplete: true
latency-wait: 60
default-resources:
  runtime: 720
  mem_mb: 1000
