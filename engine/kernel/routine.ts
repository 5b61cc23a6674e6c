import type { Candidate } from './native/backend.ts';
import type { ThreadPool } from './thread-pool.ts';

/** Roughly the stencil updates in WebAssembly that repay handing a chunk to another thread. */
const WORK_PER_CHUNK = 1500;
const CHUNKS_PER_THREAD = 4;

/**
 * The machine code of a kernel. It starts as WebAssembly, and gives way to compiled C once it has run long
 * enough to repay that. The two give the same bits, so it does not matter when.
 */
export class Routine {
  readonly #pool: ThreadPool;
  #entry: number;
  #workPerChunk = WORK_PER_CHUNK;
  #candidate: Candidate | undefined;
  #milliseconds = 0;
  #hasRun = false;

  constructor(pool: ThreadPool, module: WebAssembly.Module, candidate: Candidate | undefined) {
    this.#pool = pool;
    this.#entry = pool.register(module);
    this.#candidate = candidate;
  }

  launch(argumentBlock: number, begin: number, end: number, work: number): void {
    if (this.#candidate && this.#milliseconds >= this.#candidate.dueAfter) this.#promote(this.#candidate);
    const chunks = Math.min(this.#pool.threads * CHUNKS_PER_THREAD, Math.floor(work / this.#workPerChunk));
    const start = this.#candidate ? performance.now() : 0;
    this.#pool.run(this.#entry, argumentBlock, begin, end, chunks);
    // V8 compiles at the first launch, which says nothing of how hot the kernel is.
    if (this.#candidate && this.#hasRun) this.#milliseconds += performance.now() - start;
    this.#hasRun = true;
  }

  #promote(candidate: Candidate): void {
    const outcome = candidate.promote();
    this.#candidate = outcome && 'dueAfter' in outcome ? outcome : undefined;
    if (!outcome || 'dueAfter' in outcome) return;
    this.#entry = outcome.entry;
    this.#workPerChunk = Math.max(WORK_PER_CHUNK, outcome.workPerChunk);
  }
}
