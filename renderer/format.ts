export { formatDuration, formatNumber } from '../engine/chart/format.ts';

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

export function messageOf(error: unknown): string {
  if (error instanceof TypeError && /fetch|load failed/i.test(error.message)) {
    return 'Patchwork does not answer. Check that it is still running.';
  }
  return error instanceof Error ? error.message : String(error);
}
