import { extname } from 'node:path';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { type Code, type Entry, link } from './entry.ts';
import { Board, chunkStart, claimChunk, MAXIMUM_CHUNKS, POLLS_BEFORE_SLEEP } from './job-board.ts';

export interface WorkerSetup {
  board: Int32Array;
  memory: WebAssembly.Memory;
  modules: MessagePort;
}

/**
 * Runs kernels on the calling thread and on workers. The caller never waits for a worker to start or
 * wake: it does whatever chunks are left, so a late worker costs nothing.
 */
export class ThreadPool {
  readonly threads: number;
  readonly #board = new Int32Array(new SharedArrayBuffer(4 * Board.size));
  readonly #entries: Entry[] = [];
  readonly #workers: { worker: Worker; modules: MessagePort }[] = [];
  readonly #memory: WebAssembly.Memory;

  constructor(memory: WebAssembly.Memory, threads: number) {
    this.threads = threads;
    this.#memory = memory;
    const script = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);
    for (let n = 1; n < threads; n++) {
      const { port1, port2 } = new MessageChannel();
      const workerData: WorkerSetup = { board: this.#board, memory, modules: port2 };
      const worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
      worker.unref();
      this.#workers.push({ worker, modules: port1 });
    }
  }

  get chunksRunByWorkers(): number {
    return Atomics.load(this.#board, Board.helped);
  }

  /** Returns the number by which the kernel is launched. */
  register(code: Code): number {
    const entry = link(code, this.#memory);
    for (const { modules } of this.#workers) modules.postMessage(code);
    return this.#entries.push(entry) - 1;
  }

  run(entry: number, argumentBlock: number, begin: number, end: number, wantedChunks: number): void {
    const chunks = Math.min(wantedChunks, end - begin, MAXIMUM_CHUNKS);
    if (chunks <= 1 || this.#workers.length === 0) {
      this.#entries[entry](argumentBlock, begin, end);
      return;
    }
    const board = this.#board;
    board[Board.entry] = entry;
    board[Board.argumentBlock] = argumentBlock;
    board[Board.begin] = begin;
    board[Board.end] = end;
    board[Board.chunks] = chunks;
    board[Board.finished] = 0;
    Atomics.store(board, Board.unclaimed, chunks << 16);
    if (Atomics.load(board, Board.sleepers) > 0) Atomics.notify(board, Board.unclaimed);
    for (let chunk = claimChunk(board, false); chunk >= 0; chunk = claimChunk(board, false)) {
      this.#entries[entry](argumentBlock, chunkStart(board, chunk), chunkStart(board, chunk + 1));
      Atomics.add(board, Board.finished, 1);
    }
    this.#awaitChunks(chunks);
  }

  async close(): Promise<void> {
    const workers = this.#workers.splice(0);
    for (const { modules } of workers) modules.close();
    await Promise.all(workers.map(({ worker }) => worker.terminate()));
  }

  #awaitChunks(chunks: number): void {
    const board = this.#board;
    for (let poll = 0; ; poll++) {
      const finished = Atomics.load(board, Board.finished);
      if (finished === chunks) break;
      if (poll > POLLS_BEFORE_SLEEP) Atomics.wait(board, Board.finished, finished);
    }
    if (Atomics.exchange(board, Board.failed, 0) !== 0)
      throw new Error('A kernel failed on a worker thread.');
  }
}
