import { formatNumber } from '../engine/chart/format.ts';
import type { Progress } from '../engine/plan/events.ts';

export { formatDuration, formatNumber, formatRange } from '../engine/chart/format.ts';

const DAY_MILLISECONDS = 24 * 3600 * 1000;

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

export function formatDay(moment: string): string {
  const day = new Date(moment).toDateString();
  if (day === new Date().toDateString()) return 'Today';
  if (day === new Date(Date.now() - DAY_MILLISECONDS).toDateString()) return 'Yesterday';
  return new Date(moment).toLocaleDateString(undefined, { dateStyle: 'medium' });
}

export function formatTime(moment: string): string {
  return new Date(moment).toLocaleTimeString(undefined, { timeStyle: 'short' });
}

export function formatMoment(moment: string): string {
  return `${formatDay(moment).replace(/^(To|Yester)day$/, (day) => day.toLowerCase())}, ${formatTime(moment)}`;
}

/** Where a run stands. Some count iterations or modes in place of time. */
export function formatClock({ time, counts }: Pick<Progress, 'time' | 'counts'>): string {
  return counts ? `${counts} ${Math.floor(time)}` : `t = ${formatNumber(time, 3)}`;
}

export function messageOf(error: unknown): string {
  if (error instanceof TypeError && /fetch|load failed/i.test(error.message)) {
    return 'Patchwork does not answer. Check that it is still running.';
  }
  return error instanceof Error ? error.message : String(error);
}
