import { InputError } from '../../engine/diagnostic.ts';
import { Project } from '../project/project.ts';
import type { HostEvent, RunInfo } from '../protocol.ts';
import { toFailure } from '../refusal.ts';
import type { StartOptions } from '../run/job.ts';
import type { Batch, Sighting } from './batch.ts';
import { outcomeOf } from './ending.ts';
import { findBatch, forgetBatch } from './ledger.ts';
import { mergeBatch } from './merge.ts';
import { findCluster } from './settings.ts';
import { MOST_TASKS, submitBatch } from './submit.ts';

/** Looks come often just after the user has acted, and then seldom, since Slurm has many users to answer. */
const LOOK_SECONDS = { least: 2, most: 30, shareOfQuiet: 0.2 };
/** A login node may ban a user who keeps failing to log in. */
const MOST_RETRY_SECONDS = 600;

interface Held {
  cluster: string;
  /** It has none while it is being submitted. */
  batch?: string;
  sighting?: Sighting;
  trouble?: string;
  cancelling?: 'wanted' | 'sent';
}

/** The runs of one project that clusters hold. It takes up any that an earlier host left there. */
export class ClusterRuns {
  readonly #project: () => Project;
  readonly #report: (run: number) => void;
  readonly #announce: (event: HostEvent) => void;
  readonly #held = new Map<number, Held>();
  readonly #closing = new AbortController();
  /** One thing is done at a time. */
  #turn: Promise<unknown> = Promise.resolve();
  #nextLook?: Promise<void>;
  #timer?: NodeJS.Timeout;
  #actedAt = performance.now();
  #failedLooks = 0;

  constructor(project: () => Project, report: (run: number) => void, announce: (event: HostEvent) => void) {
    this.#project = project;
    this.#report = report;
    this.#announce = announce;
    for (const [id, tickets] of Map.groupBy(project().tickets.list(), ({ batch }) => batch)) {
      const batch = this.#find(id);
      if (batch)
        for (const { run } of tickets) this.#held.set(run, { cluster: batch.cluster.name, batch: id });
    }
    if (this.#held.size > 0) void this.look();
  }

  get runs(): number[] {
    return [...this.#held.keys()];
  }

  holds(run: number): boolean {
    return this.#held.has(run);
  }

  live(stored: RunInfo): RunInfo {
    const held = this.#held.get(stored.id);
    if (!held) return stored;
    const { cluster, sighting, trouble, cancelling } = held;
    const { id = '', state = 'PENDING', reason = 'None' } = sighting?.job ?? {};
    const isWaiting = state === 'PENDING';
    return {
      ...stored,
      status: cancelling ? 'stopping' : isWaiting ? 'queued' : 'running',
      progress: sighting?.state?.progress ?? stored.progress,
      summary: null,
      resumable: false,
      job: { cluster, id, reason: isWaiting && reason !== 'None' ? reason : undefined, trouble },
    };
  }

  async submit(runs: number[], name: string, options: StartOptions): Promise<void> {
    const cluster = findCluster(name);
    for (const run of runs) this.#held.set(run, { cluster: name });
    await this.#inTurn(async () => {
      try {
        for (let first = 0; first < runs.length; first += MOST_TASKS) {
          const batch = await submitBatch(
            this.#project,
            runs.slice(first, first + MOST_TASKS),
            cluster,
            options,
          );
          for (const { run, batch: id } of this.#project().tickets.list())
            if (id === batch?.id) this.#held.set(run, { cluster: name, ...this.#held.get(run), batch: id });
        }
      } finally {
        for (const run of runs) {
          if (!this.#held.get(run)?.batch) this.#held.delete(run);
          this.#report(run);
        }
        this.#actedAt = performance.now();
        void this.look();
      }
    });
  }

  /** Those that are cancelled in one turn of the event loop go to Slurm together. */
  cancel(run: number): void {
    const held = this.#held.get(run);
    if (!held || held.cancelling) return;
    held.cancelling = 'wanted';
    this.#actedAt = performance.now();
    this.#report(run);
    void this.look();
  }

  /** Cancels them without waiting for their results. It fails if a cluster cannot be told. */
  abandon(runs: number[]): Promise<void> {
    return this.#inTurn(async () => {
      for (const [id, members] of this.#batches(runs)) {
        const batch = this.#find(id);
        const isWhole = members.length === this.#batches(this.runs).get(id)?.length;
        if (batch && isWhole) await batch.cancel();
        else if (batch) {
          const tasks = this.#project()
            .tickets.list()
            .filter(({ run }) => members.includes(run));
          await cancelJobs(batch, [...(await batch.look(tasks.map(({ task }) => task))).values()]);
        }
        for (const run of members) {
          this.#held.delete(run);
          this.#project().tickets.remove(run);
        }
        if (batch && isWhole) await this.#clear(batch);
      }
    });
  }

  /** Asks each cluster once, and merges what is new. What goes wrong becomes the `trouble` of its runs. */
  look(): Promise<void> {
    this.#nextLook ??= this.#inTurn(async () => {
      this.#nextLook = undefined;
      clearTimeout(this.#timer);
      for (const [id, runs] of this.#batches(this.runs)) await this.#lookAt(id, runs);
      if (this.#held.size === 0 || this.#closing.signal.aborted) return;
      this.#timer = setTimeout(() => this.look(), 1000 * this.#secondsToNextLook());
    });
    return this.#nextLook;
  }

  /** The jobs go on. Only a submission or a cancellation that is under way is waited for. */
  async close(): Promise<void> {
    const isCancelling = [...this.#held.values()].some(({ cancelling }) => cancelling === 'wanted');
    if (isCancelling) await this.look();
    this.#closing.abort();
    await this.#turn;
    clearTimeout(this.#timer);
  }

  #secondsToNextLook(): number {
    const { least, most, shareOfQuiet } = LOOK_SECONDS;
    const isCutOff = [...this.#held.values()].every(({ trouble }) => trouble);
    this.#failedLooks = isCutOff ? this.#failedLooks + 1 : 0;
    if (isCutOff) return Math.min(MOST_RETRY_SECONDS, least * 2 ** this.#failedLooks);
    return Math.min(most, Math.max(least, (shareOfQuiet * (performance.now() - this.#actedAt)) / 1000));
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => {});
    return done;
  }

  #batches(runs: number[]): Map<string, number[]> {
    const batches = Map.groupBy(runs, (run) => this.#held.get(run)?.batch ?? '');
    batches.delete('');
    return batches;
  }

  /** Spoilt settings must not keep a project from opening. */
  #find(id: string): Batch | undefined {
    try {
      return findBatch(id);
    } catch (error) {
      this.#warn(toFailure(error).message);
      return undefined;
    }
  }

  #warn(message: string): void {
    this.#announce({ type: 'notice', diagnostic: { severity: 'warning', message } });
  }

  async #lookAt(id: string, runs: number[]): Promise<void> {
    const { signal } = this.#closing;
    if (signal.aborted) return;
    const held = new Map([...this.#held].filter(([, { batch }]) => batch === id));
    const before = new Map([...held].map(([run, entry]) => [run, JSON.stringify(entry)]));
    const batch = this.#find(id);
    let trouble: string | undefined;
    try {
      if (batch) await this.#update(batch, held);
    } catch (error) {
      if (signal.aborted) return;
      trouble = toFailure(error).message;
      if (this.#held.get(runs[0])?.trouble === undefined) this.#warn(trouble);
    }
    try {
      const left = new Set(
        batch
          ? this.#project()
              .tickets.list()
              .map(({ run }) => run)
          : [],
      );
      if (batch && !runs.some((run) => left.has(run))) await this.#clear(batch);
      for (const [run, entry] of held) {
        entry.trouble = trouble;
        if (!left.has(run)) this.#held.delete(run);
        if (!left.has(run) || JSON.stringify(entry) !== before.get(run)) this.#report(run);
      }
    } catch (error) {
      this.#warn(toFailure(error).message);
    }
  }

  async #update(batch: Batch, held: Map<number, Held>): Promise<void> {
    const { signal } = this.#closing;
    const tickets = this.#project()
      .tickets.list()
      .filter((ticket) => ticket.batch === batch.id);
    const sightings = await batch.look(
      tickets.map(({ task }) => task),
      signal,
    );
    const deliveries = tickets.flatMap((ticket) => {
      const [entry, sighting] = [held.get(ticket.run), sightings.get(ticket.task)];
      if (!entry || !sighting) return [];
      entry.sighting = sighting;
      // A job that ended well has written its outcome, even if the file system does not show that yet.
      const isLagging = sighting.job?.state === 'COMPLETED' && sighting.state?.outcome?.resumable !== false;
      const outcome = sighting.hasEnded && !isLagging ? outcomeOf(sighting, !!entry.cancelling) : undefined;
      return { ticket, sighting, outcome };
    });
    const unwanted = [...held.values()].filter(({ cancelling }) => cancelling === 'wanted');
    await cancelJobs(
      batch,
      unwanted.flatMap(({ sighting }) => sighting ?? []),
    );
    for (const entry of unwanted) entry.cancelling = 'sent';
    await mergeBatch(this.#project, batch, deliveries, signal);
  }

  async #clear(batch: Batch): Promise<void> {
    forgetBatch(batch);
    try {
      await batch.removeFolder();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#warn(`The files of a finished job stay in ${batch.cluster.folder}. ${error.message}`);
    }
  }
}

/** For a project that is about to be thrown away unopened. */
export async function abandonJobs(path: string): Promise<void> {
  const project = Project.open(path);
  const ignore = (): void => {};
  const clusters = new ClusterRuns(() => project, ignore, ignore);
  try {
    await clusters.abandon(clusters.runs);
  } finally {
    await clusters.close();
    project.close();
  }
}

async function cancelJobs(batch: Batch, sightings: Sighting[]): Promise<void> {
  const jobs = sightings.flatMap(({ job, hasEnded }) => (job && !hasEnded ? job.id : []));
  if (jobs.length > 0) await batch.cancel(jobs);
}
