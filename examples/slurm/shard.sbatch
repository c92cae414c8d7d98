#!/usr/bin/env bash
#SBATCH --job-name=bl55
#SBATCH --cpus-per-task=1
#
# One shard of a bl55 run for each task of a job array:
#
#   sbatch --wait --array=1-8 shard.sbatch results verify --clone my.yaml --count 100000
#   bl55 merge results/shard-*.json --html report.html
#
# The first argument is a folder that every node sees; the rest is the bl55 command. Set BL55 if
# bl55 is not on the nodes' PATH, and SHARDS to run again only some tasks of a larger array.
set -euo pipefail

results=${1:?usage: sbatch --array=1-N shard.sbatch FOLDER COMMAND [ARGUMENTS]}
shift
shards=${SHARDS:-${SLURM_ARRAY_TASK_COUNT:?submit this with --array=1-N}}
exec "${BL55:-bl55}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" --json "$results/shard-$SLURM_ARRAY_TASK_ID.json"
