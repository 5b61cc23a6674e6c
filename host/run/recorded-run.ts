import { contentHash } from '../../engine/content-hash.ts';
import type { Progress, RunEvent } from '../../engine/plan/events.ts';
import type { Project } from '../project/project.ts';
import type { RunInfo } from '../protocol.ts';
import { toFailure } from '../refusal.ts';
import type { Job } from './job.ts';
import type { Steering } from './messages.ts';
import { type Outcome, withStorageError } from './outcome.ts';
import { Supervisor } from './supervisor.ts';

const FLUSH_MILLISECONDS = 150;
/** Progress alone is not worth waking the disk for at every report. */
const PROGRESS_MILLISECONDS = 2000;
const MOST_POSTPONEMENTS = 12;

/** A supervised run whose events go into a project, a batch at a time. It goes on from any checkpoint there. */
export class RecordedRun {
  readonly id: number;
  readonly ended: Promise<Outcome>;
  readonly #project: () => Project;
  readonly #onChange: (info: RunInfo) => void;
  readonly #supervisor: Supervisor;
  #stored: RunInfo;
  #storedAt = performance.now();
  #postponements = 0;
  #pending: RunEvent[] = [];
  #progress: Progress | null = null;
  #outcome?: Outcome;
  #timer?: NodeJS.Timeout;
  #storageError?: unknown;

  /** `project` is asked anew for each batch, because Save As moves a run that is going. */
  constructor(
    id: number,
    { plan, ...settings }: Job,
    project: () => Project,
    onChange: (info: RunInfo) => void,
  ) {
    this.id = id;
    this.#project = project;
    this.#onChange = onChange;
    const resume = project().recorder.start(id, contentHash(plan));
    this.#stored = project().runs.info(id);
    this.#supervisor = new Supervisor(plan, {
      ...settings,
      resume,
      onEvent: (event) => this.#collect(event),
    });
    this.ended = this.#supervisor.ended.then((outcome) => this.#finish(outcome));
  }

  get isGoing(): boolean {
    return this.#outcome === undefined;
  }

  get info(): RunInfo {
    const { summary = null, resumable = false } = this.#outcome ?? {};
    const status = summary?.status ?? this.#supervisor.state;
    return { ...this.#stored, status, progress: this.#progress, summary, resumable };
  }

  steer(steering: Steering): void {
    if (!this.isGoing) return;
    this.#supervisor.steer(steering);
    this.#onChange(this.info);
  }

  /** Takes note of a change that was made in the project, such as a new name. */
  refresh(): void {
    this.#stored = this.#project().runs.info(this.id);
  }

  #collect(event: RunEvent): void {
    if (event.type === 'progress') this.#progress = event.progress;
    // After a batch was lost, a later checkpoint would hide the gap.
    else if (!this.#storageError) this.#pending.push(event);
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const isDue = this.#pending.length > 0 || performance.now() > this.#storedAt + PROGRESS_MILLISECONDS;
      if (isDue) this.#flush(this.#postponements < MOST_POSTPONEMENTS);
      this.#onChange(this.info);
    }, FLUSH_MILLISECONDS);
  }

  /** A reader, such as another Patchwork that takes a copy, can hold the project for a while. */
  #flush(mayPostpone: boolean): void {
    const progress: RunEvent[] = this.#progress ? [{ type: 'progress', progress: this.#progress }] : [];
    const events = this.#pending.splice(0);
    this.#write(({ recorder }) => {
      try {
        recorder.append(this.id, [...events, ...progress]);
        this.#storedAt = performance.now();
        this.#postponements = 0;
      } catch (error) {
        if (!mayPostpone || toFailure(error).code !== 'busy') throw error;
        this.#pending = events;
        this.#postponements++;
      }
    });
  }

  #write(work: (project: Project) => void): void {
    try {
      work(this.#project());
      this.refresh();
    } catch (error) {
      this.#storageError ??= error;
      this.#supervisor.steer('stop');
    }
  }

  /** The summary has its own transaction, which may fit on a disk that the last frames did not. */
  #finish(outcome: Outcome): Outcome {
    clearTimeout(this.#timer);
    this.#flush(false);
    const { summary, resumable } = withStorageError(outcome, this.#storageError);
    this.#write(({ recorder }) => recorder.finish(this.id, summary, resumable));
    this.#outcome = withStorageError(outcome, this.#storageError);
    this.#onChange(this.info);
    return this.#outcome;
  }
}
