import { minus, norm, type Vector } from '../../../engine/geometry/vector.ts';
import { type Bounds, boundsOf, boundsOfAll, centreOf, cornersOf } from '../boxes.ts';
import type { BoundaryLabel, Cutaway, Layer, Palette, Picture } from '../picture.ts';
import { pointAt } from '../vectors.ts';
import { memoised } from './memory.ts';
import { outlineOf, type Sheet, sample, smoothNormals } from './sheet.ts';
import { Strokes } from './strokes.ts';
import type { BoundaryFace, Survey } from './survey.ts';

/** What covers what. Within each tier, a later patch covers an earlier one. */
const TIERS = ['fill', 'solid', 'mesh', 'overlay', 'boundary', 'mark', 'fault'] as const;

const SPACING_SAMPLES = 101;

export function rankOf(tier: (typeof TIERS)[number], patch = 0): number {
  return TIERS.indexOf(tier) * 1e6 + patch;
}

export const outlineOfSheet = memoised(outlineOf);
export const normalsOfSheet = memoised(({ points, triangles }: Sheet) => smoothNormals(points, triangles));

/** The median length of some of a sheet's mesh lines. */
export const spacingOfSheet = memoised(({ points, meshLines }: Sheet): number => {
  const count = meshLines.length / 2;
  const lengths = Float64Array.from({ length: Math.min(count, SPACING_SAMPLES) }, (_, n) => {
    const line = (n * 7919) % count;
    return norm(minus(pointAt(points, meshLines[2 * line]), pointAt(points, meshLines[2 * line + 1])));
  });
  return lengths.sort().at(lengths.length >> 1) ?? 0;
});

export function patchOf(survey: Survey, { patch }: Sheet): Layer['patch'] {
  return { place: patch, name: survey.patches[patch].name };
}

export function colourAt(colours: string[], index: number): string {
  return colours[index % colours.length];
}

/** Names take their colours in alphabetical order, so that an edit of the grid's priorities changes none. */
export function boundaryColour(palette: Palette, surveys: Survey[], name: string): string {
  const names = new Set(surveys.flatMap(({ faces }) => faces.map((face) => face.name)));
  return colourAt(palette.boundaries, [...names].sort().indexOf(name));
}

export function isOneSided({ isBody }: BoundaryFace, { surfaces }: Cutaway): boolean {
  return !isBody && surfaces === 'far';
}

/** One label for each name: in the middle of its largest face. */
function boundaryLabels(surveys: Survey[], palette: Palette): BoundaryLabel[] {
  const byName = Map.groupBy(
    surveys.flatMap(({ faces }) => faces),
    ({ name }) => name,
  );
  return [...byName].map(([name, faces]) => {
    const { sheet, isBody } = faces.reduce((a, b) =>
      b.sheet.meshLines.length >= a.sheet.meshLines.length ? b : a,
    );
    return { name, colour: boundaryColour(palette, surveys, name), position: anchorOf(sheet), isBody };
  });
}

/** The drawn point nearest to the centre. On a body that is its top, where a label hides the least. */
const anchorOf = memoised(({ points, meshLines }: Sheet): Vector => {
  const from = Uint32Array.from(new Set(meshLines));
  const drawn = Array.from(from, (point) => pointAt(points, point));
  const centre = centreOf(boundsOf(sample({ from }, points, 3)));
  const remoteness = (point: Vector): number => norm(minus(point, centre)) - 0.3 * (point[1] - centre[1]);
  return drawn.reduce((best, point) => (remoteness(point) < remoteness(best) ? point : best));
});

/** The edges of the box round a 3D domain, which tell the eye how it lies. */
function boxLayer(bounds: Bounds, colour: string): Layer {
  const corners = cornersOf(bounds);
  const strokes = new Strokes();
  corners.forEach((corner, n) => {
    for (const bit of [1, 2, 4]) if (!(n & bit)) strokes.add([corner, corners[n | bit]]);
  });
  return { key: 'box', shape: 'lines', ...strokes.figure(), colour, rank: rankOf('mesh') };
}

export function pictureOf(surveys: Survey[], layers: Layer[], palette: Palette): Picture {
  const bounds = boundsOfAll(surveys.map((survey) => survey.bounds));
  const dimension = surveys.some((survey) => survey.dimension === 3) ? 3 : 2;
  const box = dimension === 3 ? [boxLayer(bounds, palette.faint)] : [];
  return {
    dimension,
    gridDimension: dimension,
    layers: [...layers, ...box].filter(({ cells }) => cells.length > 0),
    labels: boundaryLabels(surveys, palette),
    bounds,
    focus: surveys.length === 1 ? surveys[0].focus : undefined,
    used: boundsOfAll(surveys.map(({ used }) => used)),
    bodies: surveys.at(0)?.bodies,
    levels: Math.max(0, ...surveys.map(({ patches }) => patches.at(-1)?.level ?? 0)),
    middle: surveys.at(0)?.middle ?? [0, 0, 0],
  };
}
