/**
 * The batches that this user has submitted, a file each among the user's data. A project holds only their ids, so
 * one from a stranger finds nothing here, and can name no host, folder or command.
 */
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { withFile } from '../file-errors.ts';
import { replaceContent } from '../files.ts';
import { userDataFolder } from '../installation.ts';
import type { Cluster } from '../protocol.ts';
import { Batch } from './batch.ts';
import { listClusters } from './settings.ts';

const entryRecord = z.object({ cluster: z.string(), folder: z.string() });

function entryPath(id: string): string {
  return join(userDataFolder(), 'batches', `${id}.json`);
}

export function enterBatch(cluster: Cluster): Batch {
  const id = randomBytes(8).toString('hex');
  const path = entryPath(id);
  withFile(path, () => mkdirSync(dirname(path), { recursive: true, mode: 0o700 }));
  replaceContent(path, JSON.stringify({ cluster: cluster.name, folder: cluster.folder }));
  return new Batch(id, cluster);
}

/** With its cluster's present settings, but for the folder. Nothing if that cluster has been removed. */
export function findBatch(id: string): Batch | undefined {
  if (!/^[0-9a-f]{16}$/.test(id) || !existsSync(entryPath(id))) return undefined;
  const { cluster: name, folder } = entryRecord.parse(JSON.parse(readFileSync(entryPath(id), 'utf8')));
  const cluster = listClusters().find((candidate) => candidate.name === name);
  return cluster && new Batch(id, { ...cluster, folder });
}

export function forgetBatch({ id }: Batch): void {
  rmSync(entryPath(id), { force: true });
}
