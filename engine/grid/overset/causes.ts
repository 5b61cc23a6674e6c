import type { Cause, PatchFindings } from '../overset-grid.ts';

type WallCause = Extract<Cause, { face: number }>;

/** Notes why the points of one patch were set aside, in two bytes a point. */
export class CauseLog implements PatchFindings {
  readonly causes: Cause[] = [];
  readonly labels: Uint16Array;
  backups: Int32Array = new Int32Array(0);

  constructor(size: number) {
    this.labels = new Uint16Array(size);
  }

  /** Gives the label to put on the points that have a cause. */
  add(cause: Cause): number {
    return this.causes.push(cause);
  }
}

/** What the generator noted against a real point, if anything. */
export function causeOf(findings: PatchFindings | undefined, point: number): Cause | undefined {
  return findings?.causes[findings.labels[point] - 1];
}

/** The wall that made a hole of a real point, if one did. */
export function cutterOf(findings: PatchFindings | undefined, point: number): WallCause | undefined {
  const cause = causeOf(findings, point);
  return cause && 'face' in cause ? cause : undefined;
}
