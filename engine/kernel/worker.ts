import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { type Code, type Entry, link } from './entry.ts';
import { Board, chunkStart, claimChunk, POLLS_BEFORE_SLEEP } from './job-board.ts';
import type { WorkerSetup } from './thread-pool.ts';

const { board, memory, modules } = workerData as WorkerSetup;
const codes: Code[] = [];
const entries: Entry[] = [];

function entryAt(position: number): Entry {
  while (codes.length <= position) codes.push(receiveMessageOnPort(modules)?.message);
  entries[position] ??= link(codes[position], memory);
  return entries[position];
}

function runChunk(chunk: number): void {
  const chunks = board[Board.chunks];
  try {
    const entry = entryAt(board[Board.entry]);
    entry(board[Board.argumentBlock], chunkStart(board, chunk), chunkStart(board, chunk + 1));
  } catch {
    Atomics.store(board, Board.failed, 1);
  }
  Atomics.add(board, Board.helped, 1);
  if (Atomics.add(board, Board.finished, 1) + 1 === chunks) Atomics.notify(board, Board.finished);
}

function awaitWork(): void {
  for (let poll = 0; poll < POLLS_BEFORE_SLEEP; poll++) {
    if (Atomics.load(board, Board.unclaimed) !== 0) return;
  }
  Atomics.add(board, Board.sleepers, 1);
  Atomics.wait(board, Board.unclaimed, 0);
  Atomics.sub(board, Board.sleepers, 1);
}

for (;;) {
  const chunk = claimChunk(board, true);
  if (chunk >= 0) runChunk(chunk);
  else awaitWork();
}
