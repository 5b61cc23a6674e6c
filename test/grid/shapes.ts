import type { FaceRole, MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import { dimensionOf } from '../../engine/geometry/spec-queries.ts';
import { coverSphere, shellFaces } from '../../engine/geometry/sphere-cover.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';

/** Face roles from words: `-` is an overlap face, `~` a periodic one, and any other word a boundary name. */
export const faces = (words: string): FaceRole[] =>
  words
    .split(' ')
    .map((name) =>
      name === '-' ? { kind: 'overlap' } : name === '~' ? { kind: 'periodic' } : { kind: 'boundary', name },
    );

export const box = (lower: number[], upper: number[], roles = 'wall wall wall wall'): MappingSpec => ({
  kind: 'box',
  lower,
  upper,
  faces: faces(roles),
});

export const sector = (
  centre: number[],
  innerRadius: number,
  outerRadius: number,
  startAngle: number,
  endAngle: number,
  roles: string,
): MappingSpec => ({
  kind: 'annulus',
  centre,
  innerRadius,
  outerRadius,
  startAngle,
  endAngle,
  faces: faces(roles),
});

export const ring = (centre: number[], inner: number, outer: number, roles = 'body -') =>
  sector(centre, inner, outer, 0, 2 * Math.PI, `~ ~ ${roles}`);

/** A band and two caps between two spheres. */
export const shell = (centre: number[], inner: number, outer: number, roles = 'body -', overlap = 0.26) =>
  coverSphere('band-and-caps', overlap).map(
    (chart): MappingSpec => ({
      kind: 'ellipsoid',
      centre,
      radii: [inner, inner, inner],
      thickness: outer - inner,
      chart,
      faces: shellFaces(chart, faces(roles)),
    }),
  );

export const clustered = (source: MappingSpec, ratio: number, axis = 1): MappingSpec => ({
  kind: 'stretch',
  source,
  axis,
  cluster: { at: 'start' },
  ratio,
});

export const transformed = (source: MappingSpec, matrix: number[][], shift: number[]): MappingSpec => ({
  kind: 'affine',
  source,
  matrix,
  shift,
});

export const turned = (source: MappingSpec, angle: number, shift = [0, 0]) =>
  transformed(
    source,
    [
      [Math.cos(angle), -Math.sin(angle)],
      [Math.sin(angle), Math.cos(angle)],
    ],
    shift,
  );

export const component = (
  name: string,
  mapping: MappingSpec,
  cells: number[],
  priority = 0,
): ComponentGridSpec => ({
  node: `${name}-node`,
  name,
  mapping,
  cells,
  priority,
  cutsHoles: true,
});

export const gridSpec = (
  components: ComponentGridSpec[],
  options: Partial<OversetGridSpec> = {},
): OversetGridSpec => ({
  node: 'overset',
  dimension: dimensionOf(components[0].mapping),
  components,
  interpolation: 'implicit',
  interpolationWidth: 3,
  layers: 1,
  ...options,
});

export const assemble = (components: ComponentGridSpec[], options: Partial<OversetGridSpec> = {}) =>
  assembleOversetGrid(gridSpec(components, options));

/** The Schäfer-Turek channel, with 55 by 11 cells at a refinement of 1. */
export const channel = (refinement: number) =>
  component('channel', box([0, 0], [2.2, 0.41], 'inlet outlet wall wall'), [
    55 * refinement,
    11 * refinement,
  ]);

export const cylinder = (name: string, centre: number[], refinement: number, priority = 1) =>
  component(name, clustered(ring(centre, 0.05, 0.12), 3), [32 * refinement, 7 * refinement], priority);

export const outside = (centre: number[], radius: number) => (x: number[]) =>
  Math.hypot(...centre.map((value, a) => x[a] - value)) - radius;

export const inside = (lower: number[], upper: number[]) => (x: number[]) =>
  Math.min(...x.flatMap((value, a) => [value - lower[a], upper[a] - value]));

/** The common part of regions, each given by a function that is positive within it. */
export const allOf =
  (...regions: ((x: number[]) => number)[]) =>
  (x: number[]) =>
    Math.min(...regions.map((region) => region(x)));

export type Random = (low: number, high: number) => number;

export function randomFrom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (low, high) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return low + ((state >>> 0) / 2 ** 32) * (high - low);
  };
}
