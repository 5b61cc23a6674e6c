import { Worker } from 'node:worker_threads';
import { contentHash } from '../../engine/content-hash.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { siblingScript } from '../installation.ts';
import type { GridPreview } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import type { BuiltPreview } from './domains.ts';
import { Examiner, type KeyedSpecs } from './examiner.ts';

const CACHED_GRIDS = 16;
const CACHED_POINTS = 8e6;
/** How long a build that nobody wants may hold up the next. A fresh worker starts cold, so wait a little. */
const PATIENCE_MILLISECONDS = 700;

type KeptPreview = GridPreview & Partial<Pick<BuiltPreview, 'markers'>>;

export const NOTHING: GridPreview = {
  superseded: false,
  key: null,
  grid: null,
  summary: null,
  diagnostics: [],
};

/** Builds grids on a worker thread, one at a time. Only the latest request is waited for. */
export class Previewer {
  readonly examiner = new Examiner();
  readonly #cache = new Map<string, { specs: OversetGridSpec[]; preview: KeptPreview }>();
  #worker?: Worker;
  #building?: KeyedSpecs & { deadline?: NodeJS.Timeout };
  #wanted?: KeyedSpecs & { answer: PromiseWithResolvers<KeptPreview> };
  /** The page keeps the graph's own grid however many nodes it looks at, and may yet ask about it. */
  #whole?: KeyedSpecs;

  async preview(specs: OversetGridSpec[], isWhole = false): Promise<KeptPreview> {
    const key = contentHash(specs);
    if (isWhole) this.#whole = { key, specs };
    if (this.#wanted && this.#wanted.key === key) return this.#wanted.answer.promise;
    this.#supersede();
    const cached = this.#cache.get(key);
    if (cached) return this.#remember({ key, specs }, cached.preview);
    const answer = Promise.withResolvers<KeptPreview>();
    this.#wanted = { key, specs, answer };
    this.#advance();
    return answer.promise;
  }

  /** What a recent preview was built from. */
  specsOf(key: string): KeyedSpecs {
    const specs = (key === this.#whole?.key ? this.#whole : this.#cache.get(key))?.specs;
    if (!specs) throw new Refusal('not-found', 'That grid is no longer kept.', 'Select its node again.');
    return { key, specs };
  }

  close(): void {
    this.examiner.close();
    this.#supersede();
    this.#dismissWorker();
  }

  #supersede(): void {
    this.#wanted?.answer.resolve({ ...NOTHING, superseded: true });
    this.#wanted = undefined;
  }

  #advance(): void {
    if (!this.#wanted) return;
    if (!this.#building) {
      this.#building = { key: this.#wanted.key, specs: this.#wanted.specs };
      this.#worker ??= this.#startWorker();
      this.#worker.postMessage(this.#wanted.specs);
    } else if (this.#building.key !== this.#wanted.key)
      this.#building.deadline ??= setTimeout(() => {
        this.#dismissWorker();
        this.#advance();
      }, PATIENCE_MILLISECONDS);
  }

  #startWorker(): Worker {
    const worker = new Worker(siblingScript(import.meta.url, 'worker'), { execArgv: [] });
    worker.on('message', (built: BuiltPreview) => {
      if (worker !== this.#worker || !this.#building) return;
      const { key } = this.#building;
      const preview = this.#remember(this.#building, { ...built, key, superseded: false });
      this.#settle((answer) => answer.resolve(preview));
    });
    worker.on('error', (error) => {
      if (worker !== this.#worker) return;
      this.#worker = undefined;
      this.#settle((answer) => answer.reject(error));
    });
    return worker;
  }

  #settle(settle: (answer: PromiseWithResolvers<KeptPreview>) => void): void {
    if (this.#wanted && this.#wanted.key === this.#building?.key) {
      settle(this.#wanted.answer);
      this.#wanted = undefined;
    }
    this.#endBuild();
    this.#advance();
  }

  #endBuild(): void {
    clearTimeout(this.#building?.deadline);
    this.#building = undefined;
  }

  #dismissWorker(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
    this.#endBuild();
  }

  /** A Map keeps its order of insertion, so its first entry is the least recently used. */
  #remember({ key, specs }: KeyedSpecs, preview: KeptPreview): KeptPreview {
    const cache = this.#cache;
    cache.delete(key);
    cache.set(key, { specs, preview });
    const points = (): number =>
      [...cache.values()].reduce((sum, entry) => sum + (entry.preview.summary?.points ?? 0), 0);
    for (const oldest of cache.keys())
      if (oldest !== key && (cache.size > CACHED_GRIDS || points() > CACHED_POINTS)) cache.delete(oldest);
    return preview;
  }
}
