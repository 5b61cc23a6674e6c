import { ClusterRuns } from '../cluster/cluster-runs.ts';
import type { Project } from '../project/project.ts';
import type { HostEvent, RunInfo } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import { type Job, jobOrFailure, type StartOptions } from './job.ts';
import { LocalRuns } from './local-runs.ts';
import type { Steering } from './messages.ts';

/** The runs of one document, wherever they go: in turn on this computer, or on a cluster. */
export class RunQueue {
  readonly clusters: ClusterRuns;
  readonly #local: LocalRuns;
  readonly #project: () => Project;
  readonly #announce: (event: HostEvent) => void;
  /** Each is called after any change, until it says that it is done. */
  readonly #watchers = new Set<() => boolean>();
  #isClosed = false;

  constructor(project: () => Project, announce: (event: HostEvent) => void) {
    this.#project = project;
    this.#announce = (event) => {
      announce(event);
      this.#wake();
    };
    const report = (run: number): RunInfo => this.#report(run);
    this.#local = new LocalRuns(project, report, this.#announce);
    this.clusters = new ClusterRuns(project, report, this.#announce);
  }

  /** Whether a run is going on this computer, which closing would stop. */
  get isRunning(): boolean {
    return this.#local.isRunning;
  }

  list(): RunInfo[] {
    return this.#project()
      .runs.list()
      .map((stored) => this.#live(stored));
  }

  info(run: number): RunInfo {
    return this.#live(this.#project().runs.info(run));
  }

  /** Whether the run is going or waiting. */
  holds(run: number): boolean {
    return this.#local.holds(run) || this.clusters.holds(run);
  }

  add(run: number, job: Job): RunInfo {
    this.#requireOpen();
    this.#local.add(run, { job: () => job, atOnce: 1 });
    return this.info(run);
  }

  /**
   * Sets going those of these runs that are new or were broken off, each from its own graph. One whose graph does
   * not compile fails, and the others go on. It resolves once all are queued, here or as a job array.
   */
  async start(runs: number[], options: StartOptions = {}): Promise<void> {
    this.#requireOpen();
    const idle = runs.filter((run) => !this.holds(run) && this.info(run).resumable);
    if (options.cluster !== undefined) {
      for (const run of idle) this.#local.forget(run);
      return this.clusters.submit(idle, options.cluster, options);
    }
    const { jobs = 1, threads = jobs > 1 ? 1 : undefined, backend, checkpointSeconds } = options;
    for (const run of idle) {
      const job = (): Job | undefined => {
        const made = jobOrFailure(this.#project(), run);
        return (
          made && {
            ...made,
            threads,
            backend,
            checkpointSeconds: checkpointSeconds ?? made.checkpointSeconds,
          }
        );
      };
      this.#local.add(run, { job, atOnce: jobs });
    }
  }

  /** Resolves when none of these is going or waiting, or the queue has closed. */
  settled(runs: number[]): Promise<void> {
    return new Promise((resolve) => {
      this.#watchers.add(() => {
        const isDone = !runs.some((run) => (this.#isClosed ? this.#local : this).holds(run));
        if (isDone) resolve();
        return isDone;
      });
      this.#wake();
    });
  }

  /** A run that has ended is left as it is: the click came a moment late. A cluster's can only be stopped. */
  steer(run: number, steering: Steering): RunInfo {
    if (!this.clusters.holds(run)) this.#local.steer(run, steering);
    else if (steering === 'stop') this.clusters.cancel(run);
    return this.info(run);
  }

  rename(run: number, name: string): RunInfo {
    this.#project().recorder.rename(run, name);
    this.#local.refresh(run);
    return this.#report(run);
  }

  async remove(run: number): Promise<void> {
    if (this.clusters.holds(run)) await this.clusters.abandon([run]);
    this.steer(run, 'stop');
    await this.settled([run]);
    this.#local.forget(run);
    this.#project().recorder.remove(run);
    this.#announce({ type: 'run-deleted', run });
  }

  /** Stops the runs that are going here. Those that wait stay in the project, and a cluster's go on. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#local.close(), this.clusters.close()]);
    this.#wake();
  }

  #requireOpen(): void {
    if (this.#isClosed) throw new Refusal('stale', 'That document is closing.', 'Open it again to run it.');
  }

  #wake(): void {
    for (const watcher of this.#watchers) if (watcher()) this.#watchers.delete(watcher);
  }

  #live(stored: RunInfo): RunInfo {
    return this.clusters.live(this.#local.live(stored));
  }

  #report(id: number): RunInfo {
    const run = this.info(id);
    this.#announce({ type: 'run', run });
    return run;
  }
}
