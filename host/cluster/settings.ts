import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../engine/diagnostic.ts';
import { quote, quoteList } from '../../engine/expression/wording.ts';
import { withFile } from '../file-errors.ts';
import { replaceContent } from '../files.ts';
import { userDataFolder } from '../installation.ts';
import { CLUSTER_DEFAULTS, type Cluster } from '../protocol.ts';
import { messageOf, Refusal } from '../refusal.ts';
import { MOST_THREADS } from '../run/messages.ts';

const line = z
  .string()
  .trim()
  .max(1000, 'must have at most 1000 characters')
  .regex(/^\P{Cc}*$/u, 'must be one line of text');
const filled = line.min(1, 'must not be empty');

function whole(least: number, most: number): z.ZodType<number> {
  const message = `must be a whole number from ${least} to ${most}`;
  return z.int(message).min(least, message).max(most, message);
}

const clusterRecord: z.ZodType<Cluster> = z.object({
  name: filled,
  // A leading dash would make it an option of ssh.
  host: line.regex(
    /^(\w[\w.@:/%[\]-]*)?$/,
    'must be a host, user@host or a name from your ssh configuration',
  ),
  // Slurm takes no pattern for a log's name if its path has a backslash.
  folder: filled.regex(/^[^\\]*$/, 'must have no backslash'),
  program: line,
  setup: z
    .string()
    .max(10_000)
    .regex(/^[^\0]*$/, 'must be text'),
  partition: line,
  account: line,
  minutes: whole(1, 525_600),
  cpus: whole(1, MOST_THREADS),
  megabytes: whole(0, 1e7),
  atOnce: whole(0, 100_000),
  requeues: whole(0, 1000),
  options: z.array(line.regex(/^--[a-z][a-z-]*(=.*)?$/, 'must each be --name or --name=value')).max(50),
});

/** What is left out takes its default. */
export function parseCluster(given: unknown): Cluster {
  const { data, error } = clusterRecord.safeParse({ ...CLUSTER_DEFAULTS, ...Object(given) });
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`The cluster's ${String(path[0])} ${message}.`, '');
}

function listPath(): string {
  return join(userDataFolder(), 'clusters.json');
}

export function listClusters(): Cluster[] {
  const path = listPath();
  if (!existsSync(path)) return [];
  const text = withFile(path, () => readFileSync(path, 'utf8'));
  try {
    return z.array(z.unknown()).parse(JSON.parse(text)).map(parseCluster);
  } catch (error) {
    const detail = error instanceof InputError ? messageOf(error) : 'It is not a JSON list.';
    throw new InputError(`"${path}" cannot be read. ${detail}`, 'Mend the file, or remove it.');
  }
}

export function findCluster(name: string): Cluster {
  const clusters = listClusters();
  const found = clusters.find((cluster) => cluster.name === name);
  if (found) return found;
  const known =
    clusters.length > 0 ? `Choose one of ${quoteList(clusters.map(({ name }) => name))}, or add` : 'Add';
  throw new Refusal(
    'not-found',
    `There is no cluster ${quote(name)}.`,
    `${known} it with "patchwork cluster set" or Run > Clusters.`,
  );
}

export function saveCluster(cluster: Cluster): Cluster[] {
  const others = listClusters().filter(({ name }) => name !== cluster.name);
  return write([...others, cluster].sort((a, b) => a.name.localeCompare(b.name)));
}

export function removeCluster(name: string): Cluster[] {
  findCluster(name);
  return write(listClusters().filter((cluster) => cluster.name !== name));
}

function write(clusters: Cluster[]): Cluster[] {
  withFile(userDataFolder(), () => mkdirSync(userDataFolder(), { recursive: true }));
  replaceContent(listPath(), `${JSON.stringify(clusters, null, 2)}\n`);
  return clusters;
}
