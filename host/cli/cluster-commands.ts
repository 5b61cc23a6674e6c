import type { Command } from 'commander';
import { CLUSTER_DEFAULTS } from '../protocol.ts';
import { jsonCommand, wholeNumber } from './arguments.ts';
import type { Exit } from './output.ts';

const code = (): Promise<typeof import('./cluster.ts')> => import('./cluster.ts');

export function defineClusterCommands(program: Command, finish: (status: Exit) => void): void {
  const { folder, minutes, cpus, requeues } = CLUSTER_DEFAULTS;
  const count = wholeNumber(0);

  const cluster = program.command('cluster').description('describe the Slurm clusters that you can run on');
  jsonCommand(cluster, 'list', 'show them').action(async (options) => finish((await code()).list(options)));
  jsonCommand(cluster, 'set <name>', 'add one, or change its settings')
    .option('--host <host>', 'where ssh logs in (default: none, submit from this computer)')
    .option('--folder <path>', `a folder that the nodes share (default: ~/${folder})`)
    .option('--program <path>', 'patchwork on the nodes (default: this one, or over ssh the one on PATH)')
    .option('--setup <lines>', 'shell to run first, such as "module load nodejs"')
    .option('--partition <name>', "Slurm's partition")
    .option('--account <name>', "Slurm's account")
    .option('--minutes <n>', `a job's time limit (default: ${minutes})`, count)
    .option('--cpus <n>', `processors for each run (default: ${cpus})`, count)
    .option('--megabytes <n>', "memory for each run (default: 0, for Slurm's own)", count)
    .option('--at-once <n>', 'the most runs of a study at a time (default: 0, for no limit)', count)
    .option('--requeues <n>', `how often a job goes on after its time limit (default: ${requeues})`, count)
    .option('--sbatch <option>', 'a further option of sbatch; may be repeated, and "" clears them', append)
    .action(async (name, options) => finish((await code()).set(name, options)));
  jsonCommand(cluster, 'check <name>', 'try all that a job needs, without submitting one').action(
    async (name, options) => finish(await (await code()).check(name, options)),
  );
  jsonCommand(cluster, 'remove <name>', 'forget one').action(async (name, options) =>
    finish((await code()).remove(name, options)),
  );

  jsonCommand(program, 'jobs <project>', "show a project's runs on clusters, and merge their results")
    .option('--wait', 'until all have ended')
    .option('--cancel', 'stop them, and keep what they have computed')
    .option('--run <n>', 'only this run', wholeNumber(1))
    .action(async (project, options) => finish(await (await import('./jobs.ts')).jobs(project, options)));
  program
    .command('job <folder>', { hidden: true })
    .argument('<task>', 'its number in the job array', count)
    .action(async (path, task) => finish(await (await import('./job.ts')).job(path, task)));
}

function append(text: string, earlier: string[] = []): string[] {
  return text === '' ? [] : [...earlier, text];
}
