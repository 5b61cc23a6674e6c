import { join } from 'node:path';
import { ROOT } from '../installation.ts';
import type { Cluster } from '../protocol.ts';
import { TASK_FILES } from './batch-files.ts';
import { pathWord, setupLines, word } from './shell.ts';

const MOST_WARNING_SECONDS = 300;

/** The words that start Patchwork on the cluster. A desktop package has no launcher that a node could run. */
export function programWords({ program, host }: Cluster): string {
  if (program) return program.includes('/') ? pathWord(program) : word(program);
  if (host || process.versions.electron) return 'patchwork';
  return [process.execPath, join(ROOT, 'bin', 'patchwork.js')].map(word).join(' ');
}

/** It starts in its batch's folder, and holds nothing that came from a project. */
export function jobScript(cluster: Cluster): string {
  return `#!/bin/bash -l
folder=$PWD
${setupLines(cluster)}
${programWords(cluster)} job "$folder" "$SLURM_ARRAY_TASK_ID" &
run=$!
# Slurm sends USR1 shortly before the time limit, and TERM when the job is cancelled.
late=
trap 'late=yes; kill -TERM $run' USR1
trap 'late=; kill -TERM $run' TERM
# A signal cuts a wait short.
while kill -0 $run 2>/dev/null; do wait $run; done
wait $run
status=$?
if [ -z "$late" ] || [ $status = 0 ]; then exit $status; fi
echo 'Stopped for the time limit.'
# Without a checkpoint it would only start over, and use up the same time again.
checkpoint="$folder/${TASK_FILES.checkpoint('$SLURM_ARRAY_TASK_ID')}"
if [ -f "$checkpoint" ] && [ "\${SLURM_RESTART_COUNT:-0}" -lt ${cluster.requeues} ]; then
  scontrol requeue "\${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit $status
`;
}

export interface JobRequest {
  /** The job's name, by which it is found again. */
  name: string;
  /** For people who look at the queue. */
  comment: string;
  tasks: number;
  cpus: number;
}

/** The words that follow `sbatch`. Of two that clash the later holds, so the user's cannot undo what is needed. */
export function sbatchWords(cluster: Cluster, { name, comment, tasks, cpus }: JobRequest): string {
  const { minutes, partition, account, megabytes, atOnce } = cluster;
  const options = [
    `--time=${minutes}`,
    partition && `--partition=${partition}`,
    account && `--account=${account}`,
    megabytes > 0 && `--mem=${megabytes}M`,
    cluster.requeues > 0 && '--requeue',
    `--signal=B:USR1@${Math.min(MOST_WARNING_SECONDS, 15 * minutes)}`,
    `--comment=${comment.replace(/\p{Cc}/gu, ' ').slice(0, 200)}`,
    ...cluster.options,
    `--job-name=${name}`,
    `--array=0-${tasks - 1}${atOnce > 0 ? `%${atOnce}` : ''}`,
    '--nodes=1',
    '--ntasks=1',
    `--cpus-per-task=${cpus}`,
    '--chdir=.',
    '--open-mode=append',
  ];
  // Slurm would take a % in the folder's own path for a pattern.
  const output = `--output="\${PWD//%/%%}/${TASK_FILES.log('%a')}"`;
  return [...options.flatMap((option) => (option ? word(option) : [])), output].join(' ');
}
