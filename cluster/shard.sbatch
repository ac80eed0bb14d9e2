#!/usr/bin/env bash
#SBATCH --job-name=comer-shard
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that cluster/submit starts.
set -euo pipefail
folder=$1 shards=$2
shift 2
# exec, so that Slurm's SIGTERM reaches comer, which then saves and exits.
exec "$COMER" search "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --journal "$folder/journals/$SLURM_ARRAY_TASK_ID"
