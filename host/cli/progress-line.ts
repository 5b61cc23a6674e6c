import { formatDuration } from '../../engine/chart/format.ts';
import type { Progress } from '../../engine/plan/events.ts';
import { formatClock, formatNumber } from './output.ts';

const LOG_MILLISECONDS = 2000;
const CLEAR_LINE = '\r\x1b[K';

/** One line that is redrawn on a terminal. A log gets a new line now and then. */
export class ProgressLine {
  #shownAt = Number.NEGATIVE_INFINITY;

  show(progress: Progress | null): void {
    if (!progress) return;
    const { stderr } = process;
    if (stderr.isTTY) stderr.write(CLEAR_LINE + describe(progress).slice(0, (stderr.columns || 80) - 1));
    else if (performance.now() - this.#shownAt >= LOG_MILLISECONDS) {
      stderr.write(`${describe(progress)}\n`);
      this.#shownAt = performance.now();
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}

function describe(progress: Progress): string {
  const { step, time, endTime, secondsLeft } = progress;
  const percent = `${Math.floor((100 * time) / endTime)}%`.padStart(4);
  const left = step > 0 && Number.isFinite(secondsLeft) ? `, ${formatDuration(secondsLeft)} left` : '';
  return `${percent}  ${formatClock(progress, 4)} of ${formatNumber(endTime)}, step ${step}${left}`;
}
