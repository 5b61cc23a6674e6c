// Options and their parsers, as several commands share them.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKENDS } from '../../engine/kernel/backends.ts';
import type { Override } from '../protocol.ts';

export const FILE_HELP = 'a project, a graph or the name of an example';

export function wholeNumber(least: number, most?: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= least && value <= (most ?? Number.MAX_SAFE_INTEGER)) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${least} ${most === undefined ? 'up' : `to ${most}`}.`,
    );
  };
}

/** The two sides of NAME=VALUE. `usage` is said of any other text. */
export function splitAssignment(text: string, usage: string): [name: string, value: string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.*\S.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError(usage);
  return [name, value.trim()];
}

export function jsonCommand(parent: Command, usage: string, description: string, isDefault = false): Command {
  return parent
    .command(usage, { isDefault })
    .description(description)
    .option('--json', 'print one JSON object');
}

export function graphCommand(parent: Command, usage: string, description: string): Command {
  const addOverride = (text: string, earlier: Override[] = []): Override[] => {
    const [name, value] = splitAssignment(text, 'Write NAME=VALUE, such as resolution=2.');
    return [...earlier.filter((override) => override.name !== name), { name, value }];
  };
  return jsonCommand(parent, usage, description)
    .argument('<file>', FILE_HELP)
    .option(
      '--set <name=value>',
      'set a graph parameter to an expression or a file; may be repeated',
      addOverride,
    );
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
