import type { Candidate } from './native/backend.ts';
import type { ThreadPool } from './thread-pool.ts';

/**
 * The machine code of a kernel. It starts as WebAssembly, and gives way to compiled C once it has run long
 * enough to repay that. The two give the same bits, so it does not matter when.
 */
export class Routine {
  readonly #pool: ThreadPool;
  #entry: number;
  #candidate: Candidate | undefined;
  #milliseconds = 0;
  #hasRun = false;

  constructor(pool: ThreadPool, module: WebAssembly.Module, candidate: Candidate | undefined) {
    this.#pool = pool;
    this.#entry = pool.register(module);
    this.#candidate = candidate;
  }

  launch(argumentBlock: number, begin: number, end: number, chunks: number): void {
    if (this.#candidate && this.#milliseconds >= this.#candidate.dueAfter) {
      const outcome = this.#candidate.promote();
      this.#candidate = typeof outcome === 'number' ? undefined : outcome;
      if (typeof outcome === 'number') this.#entry = outcome;
    }
    const start = this.#candidate ? performance.now() : 0;
    this.#pool.run(this.#entry, argumentBlock, begin, end, chunks);
    // V8 compiles at the first launch, which says nothing of how hot the kernel is.
    if (this.#candidate && this.#hasRun) this.#milliseconds += performance.now() - start;
    this.#hasRun = true;
  }
}
