import { everyInstruction, type Program } from '../program.ts';
import type { StageTimer } from '../stage-timer.ts';
import type { ThreadPool } from '../thread-pool.ts';
import { emitC, isNative } from './emit.ts';
import { LibraryCache } from './library-cache.ts';
import type { Toolchain } from './toolchain.ts';

/** The running time, in milliseconds, that repays looking a kernel up in the cache, and compiling it. */
const LOOK_UP_AFTER = 2;
const COMPILE_AFTER = { least: 60, perInstruction: 0.1 };
/** No kernel is compiled while more of the run than this has gone on compiling. */
const COMPILING_SHARE = 0.2;

/** A chunk for another thread should take some microseconds. A scalar instruction counts as several. */
const INSTRUCTIONS_PER_CHUNK = 500_000;
const SCALAR_WEIGHT = 5;

export interface Compiled {
  entry: number;
  workPerChunk: number;
}

/** A kernel that may yet be compiled. */
export interface Candidate {
  /** Milliseconds of running as WebAssembly. */
  dueAfter: number;
  /** Gives the compiled kernel, or a later chance, or nothing if it stays as it is. */
  promote(): Compiled | Candidate | undefined;
}

function instructionsPerUpdate({ body }: Program): number {
  const all = everyInstruction(body);
  const vectorLoops = all.filter((entry) => entry.kind === 'loop' && entry.counter.varying);
  return vectorLoops.length > 0 ? everyInstruction(vectorLoops).length : SCALAR_WEIGHT * all.length;
}

/** Turns hot kernels into compiled C. Whatever goes wrong leaves them as WebAssembly, with a notice. */
export class NativeBackend {
  readonly notices = new Set<string>();
  loaded = 0;
  readonly #pool: ThreadPool;
  readonly #timer: StageTimer;
  readonly #toolchain: Toolchain | undefined;
  readonly #compileAll: boolean;
  readonly #startedAt = performance.now();
  #cache: LibraryCache | undefined;
  #hasFailed = false;
  #compilingMilliseconds = 0;

  constructor(pool: ThreadPool, timer: StageTimer, toolchain: Toolchain | undefined, compileAll: boolean) {
    this.#pool = pool;
    this.#timer = timer;
    this.#toolchain = toolchain;
    this.#compileAll = compileAll;
  }

  /** If no kernel has been hot enough to tell, an empty one is tried. */
  works(): boolean {
    return this.loaded > 0 || this.#load({ body: [] }, true) !== undefined;
  }

  candidate(program: Program): Candidate | undefined {
    if (this.#hasFailed || !isNative(program)) return undefined;
    const promote = (mayCompile: boolean): Compiled | undefined => {
      const entry = this.#load(program, mayCompile);
      if (entry === undefined) return undefined;
      this.loaded++;
      return { entry, workPerChunk: INSTRUCTIONS_PER_CHUNK / instructionsPerUpdate(program) };
    };
    if (this.#compileAll) return { dueAfter: 0, promote: () => promote(true) };
    const compileAfter = (dueAfter: number): Candidate => ({
      dueAfter,
      promote: () => (this.#isOverBudget() ? compileAfter(dueAfter + COMPILE_AFTER.least) : promote(true)),
    });
    const cost = (): number =>
      COMPILE_AFTER.least + COMPILE_AFTER.perInstruction * everyInstruction(program.body).length;
    return { dueAfter: LOOK_UP_AFTER, promote: () => promote(false) ?? compileAfter(cost()) };
  }

  #isOverBudget(): boolean {
    return this.#compilingMilliseconds > COMPILING_SHARE * (performance.now() - this.#startedAt);
  }

  #load(program: Program, mayCompile: boolean): number | undefined {
    if (this.#hasFailed) return undefined;
    try {
      return this.#timer.during('compiling', () => this.#obtain(emitC(program), mayCompile));
    } catch (error) {
      this.#hasFailed = true;
      const cause = (error as Error).message.split('\n')[0];
      this.notices.add(
        `${this.loaded > 0 ? 'Some kernels' : 'The run'} used WebAssembly, which gives the same results more slowly, because ${cause}. ` +
          'Mend that, or set PATCHWORK_BACKEND to wasm.',
      );
      return undefined;
    }
  }

  #obtain(source: string, mayCompile: boolean): number | undefined {
    if (!this.#toolchain) throw new Error('no C compiler was found');
    this.#cache ??= new LibraryCache(this.#toolchain);
    const state = this.#cache.inspect(source);
    if (state === 'damaged')
      this.notices.add(
        `Damaged kernels were removed from the cache ${this.#toolchain.cacheFolder}. WebAssembly stood in until they were compiled again.`,
      );
    if (state !== 'sound' && !mayCompile) return undefined;
    if (state !== 'sound') {
      const start = performance.now();
      this.#cache.build(source);
      this.#compilingMilliseconds += performance.now() - start;
    }
    return this.#pool.register(this.#cache.pathOf(source));
  }
}
