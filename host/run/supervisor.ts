import type { ChildProcess } from 'node:child_process';
import { type Diagnostic, formatNumber } from '../../engine/diagnostic.ts';
import type { Progress, RunEvent, RunSummary } from '../../engine/plan/events.ts';
import type { RunPlan } from '../../engine/plan/plan.ts';
import type { FromChild, RunSettings, Steering, ToChild } from './messages.ts';
import { type Outcome, outcomeWithoutResults } from './outcome.ts';
import { takeProcess } from './processes.ts';

const STOP_GRACE_SECONDS = 5;

export interface SupervisorOptions extends RunSettings {
  /** Gets every event but `finished`, which is what `ended` stands for. */
  onEvent: (event: RunEvent) => void;
  /** How long a run may take to stop before it is killed. */
  graceSeconds?: number;
}

/** One run in a child process. However that process ends, `ended` resolves. */
export class Supervisor {
  readonly ended: Promise<Outcome>;
  readonly #child: ChildProcess;
  readonly #graceSeconds: number;
  readonly #startedAt = performance.now();
  #state: 'running' | 'paused' | 'stopping' = 'running';
  #progress?: Progress;
  #outcome?: Outcome;

  constructor(plan: RunPlan, { onEvent, graceSeconds = STOP_GRACE_SECONDS, ...settings }: SupervisorOptions) {
    this.#graceSeconds = graceSeconds;
    this.#child = takeProcess();
    this.#child.on('message', (message: FromChild) => this.#receive(message, onEvent));
    this.ended = new Promise((resolve) => {
      const end = (how: string): void => resolve(this.#outcome ?? this.#cutShort(how));
      this.#child.on('error', (error) => end(error.message));
      this.#child.on('close', (code, signal) => end(signal ?? `exit status ${code}`));
    });
    this.#send({ type: 'start', plan, settings });
  }

  get state(): 'running' | 'paused' | 'stopping' {
    return this.#state;
  }

  /** A run that does not stop within the grace time is killed. Stopping cannot be taken back. */
  steer(steering: Steering): void {
    if (this.#state === 'stopping') return;
    this.#state = ({ pause: 'paused', resume: 'running', stop: 'stopping' } as const)[steering];
    this.#send({ type: steering });
    if (steering === 'stop') setTimeout(() => this.#child.kill('SIGKILL'), 1000 * this.#graceSeconds).unref();
  }

  #send(message: ToChild): void {
    // A send fails only if the child has gone, and `close` reports that.
    this.#child.send?.(message, () => {});
  }

  #receive(message: FromChild, onEvent: SupervisorOptions['onEvent']): void {
    if (message.type === 'finished')
      this.#outcome = {
        summary: message.summary,
        badInput: false,
        resumable: message.summary.status === 'stopped',
      };
    else if (message.type === 'aborted')
      this.#outcome = {
        summary: this.#summarise('failed', message.diagnostics),
        badInput: message.badInput,
        resumable: !message.badInput,
      };
    else {
      if (message.type === 'progress') this.#progress = message.progress;
      onEvent(message);
    }
  }

  #cutShort(how: string): Outcome {
    const when = this.#progress
      ? `at ${this.#progress.counts ?? 't ='} ${formatNumber(this.#progress.time)}`
      : 'during its set-up';
    if (this.#state === 'stopping') {
      const message = `The run was ended ${when}, before it could take its measures. Resume it to get them.`;
      return {
        summary: this.#summarise('stopped', [{ severity: 'warning', message }]),
        badInput: false,
        resumable: true,
      };
    }
    const message =
      `The run's process ended unexpectedly ${when} (${how}). It may have been killed, or have run out of ` +
      'memory. Resume it, or run it on a coarser grid if memory is short.';
    return {
      summary: this.#summarise('failed', [{ severity: 'error', message }]),
      badInput: false,
      resumable: true,
    };
  }

  #summarise(status: RunSummary['status'], diagnostics: Diagnostic[]): RunSummary {
    const { summary } = outcomeWithoutResults(status, diagnostics, this.#progress);
    return { ...summary, wallSeconds: (performance.now() - this.#startedAt) / 1000 };
  }
}
