import { InputError } from '../../engine/diagnostic.ts';
import { productVersion } from '../installation.ts';
import type { Cluster } from '../protocol.ts';
import { programWords, sbatchWords } from './job-script.ts';
import { pathWord, runScript, setupLines } from './shell.ts';

/** Tries all that a job needs, short of submitting one, and says what it found. The first fault is thrown. */
export async function checkCluster(cluster: Cluster): Promise<string[]> {
  const request = { name: 'patchwork-check', comment: '', tasks: 1, cpus: cluster.cpus };
  const folder = pathWord(cluster.folder);
  const script = `${setupLines(cluster)}sbatch --version && mkdir -p ${folder} && cd ${folder} || exit
[ -w . ] || { echo "$PWD cannot be written to" >&2; exit 1; }
pwd && sbatch --test-only ${sbatchWords(cluster, request)} --wrap=true && ${programWords(cluster)} --version`;
  const [slurm, path, ...rest] = (await runScript(cluster, script)).trim().split('\n');
  const version = rest.at(-1);
  if (version !== productVersion())
    throw new InputError(
      `The cluster has Patchwork ${version}, and this is ${productVersion()}.`,
      'Install the same version in both places.',
    );
  return [
    `${slurm} would take the job.`,
    `Patchwork ${version} is there.`,
    `Jobs keep their files in ${path}.`,
  ];
}
