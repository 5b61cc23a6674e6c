import { Worker } from 'node:worker_threads';
import { type Diagnostic, InputError } from '../../engine/diagnostic.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { siblingScript } from '../installation.ts';
import type { GridMeasure, MovedGrid, PointFindings, VertexAddress } from '../protocol.ts';

/** After this long without a question, the worker and its grid are let go. */
const IDLE_MILLISECONDS = 120_000;

export interface KeyedSpecs {
  key: string;
  specs: OversetGridSpec[];
}

/** With neither a measure nor a vertex, it asks for the grid itself. */
export interface Question extends KeyedSpecs {
  time: number;
  measure?: GridMeasure;
  vertex?: VertexAddress;
}

export type Reply = { answer: unknown } | { fault: Diagnostic };

/** Answers questions about a grid on a thread of its own, so that they never hold up a preview. */
export class Examiner {
  #worker?: Worker;
  #idle?: NodeJS.Timeout;
  /** The worker answers in the order of asking. */
  #waiting: PromiseWithResolvers<unknown>[] = [];

  move(grid: KeyedSpecs, time: number): Promise<MovedGrid> {
    return this.#ask({ ...grid, time }) as Promise<MovedGrid>;
  }

  measure(grid: KeyedSpecs, measure: GridMeasure, time = 0): Promise<Float32Array> {
    return this.#ask({ ...grid, time, measure }) as Promise<Float32Array>;
  }

  explain(grid: KeyedSpecs, vertex: VertexAddress, time = 0): Promise<PointFindings> {
    return this.#ask({ ...grid, time, vertex }) as Promise<PointFindings>;
  }

  close(reason: unknown = new Error('Patchwork is closing.')): void {
    clearTimeout(this.#idle);
    void this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #ask(question: Question): Promise<unknown> {
    clearTimeout(this.#idle);
    const answer = Promise.withResolvers();
    this.#waiting.push(answer);
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage(question);
    return answer.promise;
  }

  #startWorker(): Worker {
    const worker = new Worker(siblingScript(import.meta.url, 'examiner-worker'), { execArgv: [] });
    worker.on('message', (reply: Reply) => {
      if (worker !== this.#worker) return;
      const waiter = this.#waiting.shift();
      if ('fault' in reply) waiter?.reject(InputError.from(reply.fault));
      else waiter?.resolve(reply.answer);
      if (this.#waiting.length === 0) this.#idle = setTimeout(() => this.close(), IDLE_MILLISECONDS).unref();
    });
    worker.on('error', (error) => worker === this.#worker && this.close(error));
    return worker;
  }
}
