import * as fs from 'node:fs';
import { join } from 'node:path';
import type { RunEvent, RunOptions } from '../../engine/plan/events.ts';
import { withFile } from '../file-errors.ts';
import { replaceContent } from '../files.ts';
import { joinSeries } from '../protocol/series.ts';
import type { Outcome } from '../run/outcome.ts';
import { TASK_FILES, type TaskCheckpoint, type TaskState } from './batch-files.ts';
import { encodeRecord, RecordReader } from './record-file.ts';

/** A file server has all the tasks of an array to serve. */
const STATE_MILLISECONDS = 5000;

/** Writes the files of one task, on the node that runs it. */
export class TaskRecorder {
  readonly #path: (file: keyof typeof TASK_FILES) => string;
  readonly #events: number;
  readonly #state: TaskState = { settled: 0, progress: null };
  #length = 0;
  #stateDue = 0;

  constructor(folder: string, task: number) {
    this.#path = (file) => join(folder, TASK_FILES[file](task));
    const { O_RDWR, O_CREAT } = fs.constants;
    this.#events = withFile(folder, () => fs.openSync(this.#path('events'), O_RDWR | O_CREAT));
  }

  /** How an earlier start of this task ended, if it did. */
  get earlierOutcome(): Outcome | undefined {
    const path = this.#path('state');
    return fs.existsSync(path) ? (JSON.parse(fs.readFileSync(path, 'utf8')) as TaskState).outcome : undefined;
  }

  /** Takes the task back to its own checkpoint, or else to `given`, and returns what it is to go on from. */
  start(given: RunOptions['resume']): RunOptions['resume'] {
    const own = this.#readCheckpoint();
    this.#state.settled = this.#length = own?.settled ?? 0;
    fs.ftruncateSync(this.#events, this.#length);
    this.#writeState();
    if (!own) return given;
    const series = [...(given?.series ?? [])];
    const reader = new RecordReader(this.#events, 0, own.settled);
    for (let event = reader.next<RunEvent>(); event; event = reader.next())
      if (event.type === 'series') series.push(event.samples);
    return { checkpoint: own.checkpoint, series: joinSeries(series) };
  }

  record(event: RunEvent): void {
    if (event.type === 'progress') {
      this.#state.progress = event.progress;
      if (performance.now() >= this.#stateDue) this.#writeState();
    } else if (event.type === 'checkpoint') {
      this.#flush();
      const record: TaskCheckpoint = { checkpoint: event.checkpoint, settled: this.#length };
      replaceContent(this.#path('checkpoint'), encodeRecord(record));
      this.#state.settled = this.#length;
      this.#writeState();
    } else this.#append(encodeRecord(event));
  }

  finish(outcome: Outcome): void {
    this.#flush();
    this.#state.outcome = outcome;
    this.#writeState();
    fs.closeSync(this.#events);
  }

  #readCheckpoint(): TaskCheckpoint | undefined {
    const path = this.#path('checkpoint');
    if (!fs.existsSync(path)) return undefined;
    const file = fs.openSync(path, 'r');
    const record = new RecordReader(file, 0, fs.fstatSync(file).size).next<TaskCheckpoint>();
    fs.closeSync(file);
    // Starting over would write anew the events that a host may have taken.
    if (!record) throw new Error(`the checkpoint ${path} is damaged`);
    return record;
  }

  #append(bytes: Buffer): void {
    withFile(this.#path('events'), () => {
      for (let done = 0; done < bytes.length; )
        done += fs.writeSync(
          this.#events,
          bytes,
          done,
          Math.min(bytes.length - done, 2 ** 30),
          this.#length + done,
        );
    });
    this.#length += bytes.length;
  }

  #flush(): void {
    withFile(this.#path('events'), () => fs.fsyncSync(this.#events));
  }

  #writeState(): void {
    replaceContent(this.#path('state'), JSON.stringify(this.#state));
    this.#stateDue = performance.now() + STATE_MILLISECONDS;
  }
}
