// Brings what the tasks of a batch have written into the project.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RunEvent } from '../../engine/plan/events.ts';
import { withFile } from '../file-errors.ts';
import type { Project } from '../project/project.ts';
import type { Ticket } from '../project/tickets.ts';
import type { Outcome } from '../run/outcome.ts';
import type { Batch, Piece, Sighting } from './batch.ts';
import { TASK_FILES, type TaskCheckpoint } from './batch-files.ts';
import { RecordReader } from './record-file.ts';

/** Tasks share a connection until their results pass this. */
const DOWNLOAD_BYTES = 2 ** 28;
const TRANSACTION_BYTES = 2 ** 24;

export interface Delivery {
  ticket: Ticket;
  sighting: Sighting;
  /** Once the task has ended. */
  outcome?: Outcome;
}

function piecesOf({
  ticket: { task, merged },
  sighting,
  outcome,
}: Delivery): [events: Piece, checkpoint: Piece] {
  const end = outcome ? sighting.eventBytes : (sighting.state?.settled ?? 0);
  return [
    { file: TASK_FILES.events(task), from: merged, length: Math.max(0, end - merged) },
    { file: TASK_FILES.checkpoint(task), from: 0, length: outcome?.resumable ? sighting.checkpointBytes : 0 },
  ];
}

function inGroups(deliveries: Delivery[]): Delivery[][] {
  const groups: Delivery[][] = [];
  let bytes = Infinity;
  for (const delivery of deliveries) {
    if (bytes >= DOWNLOAD_BYTES) {
      groups.push([]);
      bytes = 0;
    }
    groups.at(-1)?.push(delivery);
    for (const { length } of piecesOf(delivery)) bytes += length;
  }
  return groups;
}

/** It may be broken off anywhere, since each ticket says how far it got. A run that has ended loses its ticket. */
export async function mergeBatch(
  project: () => Project,
  batch: Batch,
  deliveries: Delivery[],
  signal: AbortSignal,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'patchwork-'));
  const path = join(folder, 'download');
  try {
    for (const group of inGroups(deliveries)) {
      const file = openSync(path, 'w+');
      try {
        const pieces = group.flatMap(piecesOf);
        const onOutput = (bytes: Buffer): void => withFile(path, () => writeFileSync(file, bytes));
        await batch.download(pieces, { onOutput, signal });
        let start = 0;
        const readers = pieces.map(({ length }) => {
          start += length;
          return new RecordReader(file, start - length, length);
        });
        for (const [at, delivery] of group.entries()) {
          const isWhole = await mergeTask(project, delivery, readers[2 * at], readers[2 * at + 1], signal);
          if (!isWhole) throw batch.incomplete();
        }
      } finally {
        closeSync(file);
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Says whether all was there that the task had vouched for. A killed task may leave half an event after that. */
async function mergeTask(
  project: () => Project,
  { ticket, sighting: { state }, outcome }: Delivery,
  events: RecordReader,
  checkpoints: RecordReader,
  signal: AbortSignal,
): Promise<boolean> {
  const { run } = ticket;
  const saved = checkpoints.next<TaskCheckpoint>();
  const merged = (): number => ticket.merged + events.passed;
  /** Stores the next events, but none past `end`, and says whether there may be more. */
  const storeSome = (end: number): boolean => {
    const { store, recorder, tickets } = project();
    return store.transaction(() => {
      const [some, stop] = [[] as RunEvent[], Math.min(end, merged() + TRANSACTION_BYTES)];
      for (let event: RunEvent | undefined; merged() < stop; some.push(event)) {
        event = events.next<RunEvent>();
        if (!event) break;
      }
      if (some.length === 0) return false;
      recorder.append(run, some);
      tickets.write({ ...ticket, merged: merged() });
      return true;
    });
  };
  const storeUpTo = async (end: number): Promise<void> => {
    while (storeSome(end)) await nextTurn(undefined, { signal });
  };

  // The project notes which series came before a checkpoint, so it must go in at its place among the events.
  if (saved && saved.settled >= ticket.merged) {
    await storeUpTo(saved.settled);
    if (merged() < saved.settled) return false;
    project().recorder.append(run, [{ type: 'checkpoint', checkpoint: saved.checkpoint }]);
  }
  await storeUpTo(Infinity);
  if (merged() < (state?.settled ?? 0) || (outcome?.summary.status === 'completed' && !events.isAtEnd))
    return false;
  if (!outcome) return true;
  const { store, recorder, tickets } = project();
  store.transaction(() => {
    if (state?.progress) recorder.append(run, [{ type: 'progress', progress: state.progress }]);
    recorder.finish(run, outcome.summary, outcome.resumable);
    tickets.remove(run);
  });
  return true;
}
