// Options and their parsers, as several commands share them.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKENDS } from '../../engine/kernel/backends.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function clusterOptions(command: Command): Command {
  return command
    .option('--cluster <name>', 'run on this cluster, and merge the results into the project')
    .option('--detach', 'leave the jobs to the cluster, and do not wait for them');
}

export function backendOption(): Option {
  const help = 'what the kernels are compiled to (default: native, if there is a C compiler)';
  return new Option('--backend <name>', help).choices(BACKENDS);
}
