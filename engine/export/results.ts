import { type GridView, type PatchView, UNDERLYING } from '../grid/grid-view.ts';
import { PointKind } from '../grid/overset-grid.ts';
import type { Frame, FrameField, Profile, SeriesSamples } from '../plan/events.ts';

/** A frame without its values. */
export interface FrameEntry extends Omit<Frame, 'domains'> {
  domains: { grid: string; fields: string[] }[];
}

/** A run as the writers see it. They ask for one frame's values at a time, and keep none. */
export interface RunResults {
  /** Starts the name of every file. It must be safe as a file name. */
  name: string;
  frames: FrameEntry[];
  measures: Record<string, number>;
  grid(key: string): GridView;
  /** `domain` is an index into the frame's domains. */
  fields(frame: FrameEntry, domain: number): FrameField[];
  series(): SeriesSamples[];
  profiles(): Profile[];
}

/** A file to be written. An index comes after the files that it lists. */
export interface ExportFile {
  /** Within the export's folder, with forward slashes. */
  path: string;
  content(): Iterable<string | Uint8Array>;
}

export function textFile(path: string, text: string): ExportFile {
  return { path, content: () => [text] };
}

export function countVertices(patches: PatchView[]): number {
  return patches.reduce((sum, { mask }) => sum + mask.length, 0);
}

/** The part of each field that lies on one patch. */
export function fieldsOnPatch(fields: FrameField[], { patches }: GridView, patch: number): FrameField[] {
  const start = countVertices(patches.slice(0, patch));
  return fields.map(({ name, values }) => ({
    name,
    values: values.subarray(start, start + patches[patch].mask.length),
  }));
}

/** Plot3D's code for an interpolation point that found no donor. */
const ORPHAN = 101;

export function isBlanked(kind: number): boolean {
  return kind === PointKind.unused || kind === UNDERLYING;
}

/** IBLANK: 0 in a hole or under a finer level, 1 where the equations are solved, and minus the donor's number, from 1, where interpolated. */
export function blankingOf({ mask, donors }: PatchView): Int32Array {
  let next = 0;
  return Int32Array.from(mask, (kind) => {
    if (kind === PointKind.interpolation) return -1 - Math.max(0, donors?.[next++] ?? 0);
    if (kind === PointKind.orphan) return ORPHAN;
    return isBlanked(kind) ? 0 : 1;
  });
}

/** Viewers merge frames of equal time and sort the rest, which would lose modes or reorder them. */
export function hasRisingTimes(frames: FrameEntry[]): boolean {
  return frames.every(({ time }, n) => Number.isFinite(time) && (n === 0 || time > frames[n - 1].time));
}

/** What each frame is filed under in a time index. */
export function indexTimes(frames: FrameEntry[]): number[] {
  const isRising = hasRisingTimes(frames);
  return frames.map(({ time, index }) => (isRising ? time : index));
}

export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}
