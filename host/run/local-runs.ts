import type { Project } from '../project/project.ts';
import type { HostEvent, RunInfo } from '../protocol.ts';
import { toFailure } from '../refusal.ts';
import type { Job } from './job.ts';
import type { Steering } from './messages.ts';
import { RecordedRun } from './recorded-run.ts';

export interface Waiting {
  /** Called at its turn. Nothing means that the run has failed already. */
  job: () => Job | undefined;
  /** It starts while fewer than this many are going, and lets no more start beside it. */
  atOnce: number;
}

/** The runs that go on this computer, and those that wait their turn. */
export class LocalRuns {
  readonly #project: () => Project;
  readonly #report: (run: number) => void;
  readonly #announce: (event: HostEvent) => void;
  readonly #waiting = new Map<number, Waiting>();
  readonly #going = new Map<RecordedRun, number>();
  /** They stay after their end, since a full disk may have kept a summary out of the project. */
  readonly #started = new Map<number, RecordedRun>();

  constructor(project: () => Project, report: (run: number) => void, announce: (event: HostEvent) => void) {
    this.#project = project;
    this.#report = report;
    this.#announce = announce;
  }

  get isRunning(): boolean {
    return [...this.#going.keys()].some(({ isGoing }) => isGoing);
  }

  holds(run: number): boolean {
    return this.#waiting.has(run) || (this.#started.get(run)?.isGoing ?? false);
  }

  live(stored: RunInfo): RunInfo {
    if (this.#waiting.has(stored.id)) return { ...stored, status: 'queued', resumable: false };
    return this.#started.get(stored.id)?.info ?? stored;
  }

  /** What keeps a run from starting at once is thrown. */
  add(run: number, waiting: Waiting): void {
    if (this.#waiting.size === 0 && this.#hasRoom(waiting)) this.#start(run, waiting);
    else this.#waiting.set(run, waiting);
    this.#report(run);
  }

  steer(run: number, steering: Steering): void {
    if (steering === 'stop' && this.#waiting.delete(run)) this.#report(run);
    else this.#started.get(run)?.steer(steering);
  }

  /** Takes note of a change that was made in the project. */
  refresh(run: number): void {
    this.#started.get(run)?.refresh();
  }

  /** Leaves a run that has ended to the project's account of it. */
  forget(run: number): void {
    this.#started.delete(run);
  }

  async close(): Promise<void> {
    this.#waiting.clear();
    const going = [...this.#going.keys()];
    for (const run of going) run.steer('stop');
    await Promise.all(going.map(({ ended }) => ended));
  }

  #hasRoom({ atOnce }: Waiting): boolean {
    return this.#going.size < Math.min(atOnce, ...this.#going.values());
  }

  #start(id: number, { job: makeJob, atOnce }: Waiting): void {
    this.forget(id);
    const job = makeJob();
    if (!job) return;
    const run = new RecordedRun(id, job, this.#project, (info) => this.#announce({ type: 'run', run: info }));
    this.#started.set(id, run);
    this.#going.set(run, atOnce);
    void run.ended.then(() => {
      this.#going.delete(run);
      this.#advance();
    });
  }

  #advance(): void {
    for (const [run, waiting] of this.#waiting) {
      if (!this.#hasRoom(waiting)) return;
      this.#waiting.delete(run);
      try {
        try {
          this.#start(run, waiting);
        } finally {
          this.#report(run);
        }
      } catch (error) {
        const message = `Run ${run} could not start. ${toFailure(error).message}`;
        this.#announce({ type: 'notice', diagnostic: { severity: 'error', message } });
      }
    }
  }
}
