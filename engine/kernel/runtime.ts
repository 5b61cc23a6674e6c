import { type Diagnostic, InputError } from '../diagnostic.ts';
import { ArgumentBlock } from './argument-block.ts';
import type { Backend } from './backends.ts';
import { type AddressBits, Heap } from './heap.ts';
import { NativeBackend } from './native/backend.ts';
import { preferHugePages } from './native/foreign.ts';
import { findToolchain, type Toolchain } from './native/toolchain.ts';
import type { Program } from './program.ts';
import { Routine } from './routine.ts';
import { StageTimer } from './stage-timer.ts';
import { ThreadPool } from './thread-pool.ts';
import { type Argument, Tracer } from './tracer.ts';
import { emitWasm } from './wasm/emit.ts';

export interface Kernel {
  /** Covers the items from `begin` up to `end` on the calling thread, in order. */
  run(begin?: number, end?: number): void;
  /**
   * Covers the items in any order, on as many threads as `work` repays. Work counts stencil updates, or
   * tens of multiply-adds. No item may read what another writes, so the result is the same on any number
   * of threads. A reduction writes one partial result for each item, to be combined in order.
   */
  runParallel(begin: number, end: number, work: number): void;
  /** Frees the argument block. */
  dispose(): void;
}

export interface RuntimeOptions {
  /** By default that named by PATCHWORK_BACKEND, or else the native one if there is a compiler. */
  backend?: Backend;
  addressBits?: AddressBits;
  /** Compiles each kernel to C before its first launch, and not once it proves hot. This is for checking. */
  compileAll?: boolean;
  toolchain?: Toolchain;
  timer?: StageTimer;
}

function backendFromEnvironment(): Backend | undefined {
  const name = process.env.PATCHWORK_BACKEND || undefined;
  if (name === undefined || name === 'wasm' || name === 'native') return name;
  throw new InputError(`PATCHWORK_BACKEND is "${name}".`, 'Set it to wasm or native.');
}

/** The heap, the threads and the compiled kernels of one run. */
export class Runtime {
  readonly heap: Heap;
  readonly threads: number;
  readonly timer: StageTimer;
  readonly #pool: ThreadPool;
  readonly #native: NativeBackend | undefined;
  readonly #routineByCode = new Map<string, Routine>();

  constructor(threads = 1, options: RuntimeOptions = {}) {
    const { backend = backendFromEnvironment(), compileAll = process.env.PATCHWORK_COMPILE === 'all' } =
      options;
    this.threads = threads;
    this.timer = options.timer ?? new StageTimer();
    this.heap = new Heap(options.addressBits);
    this.#pool = new ThreadPool(this.heap.memory, threads);
    if (backend === 'wasm') return;
    const toolchain = options.toolchain ?? findToolchain();
    if (this.heap.addressBits === 64) preferHugePages(this.heap);
    if (toolchain || backend === 'native')
      this.#native = new NativeBackend(this.#pool, this.timer, toolchain, compileAll);
  }

  /** `native` if hot kernels run as compiled C. */
  get backend(): Backend {
    return this.#native?.works() ? 'native' : 'wasm';
  }

  /** How many pieces of machine code there are, and how many of them came from C. */
  get kernelCounts(): { all: number; native: number } {
    return { all: this.#routineByCode.size, native: this.#native?.loaded ?? 0 };
  }

  /** Why the native back end was not used, or not in full. */
  get notices(): Diagnostic[] {
    return [...(this.#native?.notices ?? [])].map((message) => ({ severity: 'warning', message }));
  }

  get chunksRunByWorkers(): number {
    return this.#pool.chunksRunByWorkers;
  }

  /** Traces and compiles a kernel. Kernels that differ only in their arguments share machine code. */
  compile(trace: (tracer: Tracer) => void): Kernel {
    const tracer = new Tracer();
    trace(tracer);
    return this.#bind(this.#routineFor(tracer.finish()), tracer.arguments);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #bind(routine: Routine, values: Argument[]): Kernel {
    const block = new ArgumentBlock(this.heap, values);
    return {
      run: (begin = 0, end = 1) => routine.launch(block.refresh(), begin, end, 0),
      runParallel: (begin, end, work) => routine.launch(block.refresh(), begin, end, work),
      dispose: () => block.dispose(),
    };
  }

  #routineFor(program: Program): Routine {
    const code = emitWasm(program, this.heap.addressBits);
    const key = Buffer.from(code.buffer).toString('latin1');
    const routine =
      this.#routineByCode.get(key) ??
      new Routine(this.#pool, new WebAssembly.Module(code), this.#native?.candidate(program));
    this.#routineByCode.set(key, routine);
    return routine;
  }
}
