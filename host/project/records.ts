import { z } from 'zod';
import type { PatchView } from '../../engine/grid/grid-view.ts';
import type { Checkpoint, Profile, Progress, RunSummary, SeriesSamples } from '../../engine/plan/events.ts';

// What a project holds may be a stranger's, so each record is checked as it is read.

/** JSON stores a number that is not finite as null. */
const figure = z
  .number()
  .nullable()
  .transform((value) => value ?? Number.NaN);
const count = z.int().nonnegative();
export const doublesRecord = z.instanceof(Float64Array);

const counts = z.enum(['iteration', 'mode']).optional();

const diagnostic = z.looseObject({
  severity: z.enum(['error', 'warning']),
  message: z.string(),
  node: z.string().optional(),
  parameter: z.string().optional(),
  position: z.array(figure).optional(),
});

/** Not `z.record`, which would drop a measure named `__proto__`. */
const measures = z.custom<Record<string, number>>(
  (value) => typeof value === 'object' && value !== null && Object.values(value).every(Number.isFinite),
);

export const progressRecord: z.ZodType<Progress> = z.looseObject({
  counts,
  step: count,
  time: figure,
  endTime: figure,
  stepSize: figure,
  wallSeconds: figure,
  secondsLeft: figure,
});

export const summaryRecord: z.ZodType<RunSummary> = z.looseObject({
  status: z.enum(['completed', 'stopped', 'failed']),
  counts,
  steady: z.boolean(),
  steps: count,
  time: figure,
  points: count,
  wallSeconds: figure,
  cpuSeconds: figure,
  isResumed: z.literal(true).optional(),
  peakMemoryBytes: figure,
  threads: count,
  backend: z.string(),
  kernels: z.object({ all: count, native: count }).optional(),
  stages: z.array(z.object({ name: z.string(), seconds: figure })).optional(),
  measures,
  diagnostics: z.array(diagnostic),
});

export const checkpointRecord: z.ZodType<Omit<Checkpoint, 'fields'>> = z.looseObject({
  step: count,
  time: z.number(),
  frames: count,
  scalars: z.record(z.string(), z.array(z.custom<number>((value) => typeof value === 'number'))),
});

export const overridesRecord = z.array(z.object({ name: z.string(), value: z.string() }));
export const domainsRecord = z.array(z.object({ grid: z.string(), fields: z.array(z.string()) }));
export const fieldRecord = z.instanceof(Float32Array);

const face = z.union([
  z.object({ kind: z.literal('boundary'), name: z.string() }),
  z.object({ kind: z.enum(['overlap', 'periodic']) }),
]);

/** A packed patch can claim any size in a few bytes. This is more than the fields of a frame can hold. */
const MOST_VERTICES = 2 ** 27;

const patchHead = {
  node: z.string(),
  name: z.string(),
  level: z.int().min(1).max(64).optional(),
  counts: z.tuple([count, count, count]),
  donors: z.instanceof(Int32Array).optional(),
  faces: z.array(face),
};

const vertexCount = ({ counts: [i, j, k] }: Pick<PatchView, 'counts'>): number => i * j * k;

/** As formats 1 and 2 hold it. */
const wholePatch = z
  .object({ ...patchHead, vertices: z.instanceof(Float32Array), mask: z.instanceof(Uint8Array) })
  .refine(
    (patch) => patch.mask.length === vertexCount(patch) && patch.vertices.length === 3 * patch.mask.length,
  );

/** The coordinates along each axis, or else the hash of a shape and where it is put. */
export interface PackedVertices {
  axes?: Float32Array;
  shape?: string;
  placement?: number[];
}

export interface PackedPatch extends Omit<PatchView, 'vertices' | 'mask'>, PackedVertices {
  runs: number[];
}

const packedPatch: z.ZodType<PackedPatch> = z
  .object({
    ...patchHead,
    runs: z.array(count),
    axes: z.instanceof(Float32Array).optional(),
    shape: z.string().optional(),
    placement: z.array(z.number()).length(12).optional(),
  })
  .refine(({ axes, counts: [i, j, k] }) => i * j * k > 0 && (!axes || axes.length === i + j + k))
  .refine((patch) => patch.runs.reduce((sum, entry, at) => sum + (at % 2) * entry, 0) === vertexCount(patch));

export const gridRecord = z
  .object({ dimension: z.literal([2, 3]), patches: z.array(z.union([packedPatch, wholePatch])) })
  .refine(({ patches }) => patches.reduce((sum, patch) => sum + vertexCount(patch), 0) <= MOST_VERTICES);

export const samplesRecord: z.ZodType<SeriesSamples> = z
  .looseObject({
    node: z.string(),
    label: z.string(),
    times: doublesRecord,
    channels: z.array(z.object({ name: z.string(), values: doublesRecord })),
  })
  .refine(({ times, channels }) => channels.every(({ values }) => values.length === times.length));

export const profileRecord: z.ZodType<Profile> = z
  .looseObject({
    node: z.string(),
    label: z.string(),
    field: z.string(),
    time: z.number(),
    distances: doublesRecord,
    values: doublesRecord,
  })
  .refine(({ distances, values }) => distances.length === values.length);
