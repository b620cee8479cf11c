#!/bin/bash
# Runs a sweep as a Slurm job array, and merges its shards when all have ended. With deckplan on the PATH:
#
#     sbatch study.sbatch study.yaml
#
# If the queue or a reboot ends some tasks, submit it again as it is: finished work is reused.
#SBATCH --job-name=deckplan
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@120
set -euo pipefail

pipeline=${1:?name a pipeline}
name=$(basename "${pipeline%.*}")

if [[ $SLURM_ARRAY_TASK_ID == "$SLURM_ARRAY_TASK_MIN" ]]; then
    merge=$(printf 'deckplan merge %q.shard-*-of-%d.h5 -o %q.h5' "$name" "$SLURM_ARRAY_TASK_COUNT" "$name")
    # The merge runs where this job does. If it cannot be queued, this task still does its share.
    sbatch --job-name=deckplan-merge --dependency="afterany:$SLURM_ARRAY_JOB_ID" \
        ${SLURM_JOB_ACCOUNT:+--account="$SLURM_JOB_ACCOUNT"} \
        ${SLURM_JOB_PARTITION:+--partition="$SLURM_JOB_PARTITION"} \
        ${SLURM_JOB_QOS:+--qos="$SLURM_JOB_QOS"} --time=01:00:00 --wrap="$merge" ||
        echo "The merge could not be queued. When all tasks have ended, run: $merge" >&2
fi

# With exec, the signal before the time limit reaches deckplan, which stores its best so far.
exec deckplan run "$pipeline" -o "$name.h5" --shard auto --resume
