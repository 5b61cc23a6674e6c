import { type Bounds, diagonalOf, grown, shifted } from '../../geometry/bounds.ts';
import { createCurve } from '../../geometry/curve/create-curve.ts';
import { Outline } from '../../geometry/curve/outline.ts';
import { sampleCurve } from '../../geometry/curve/sampling.ts';
import type { PlanarShape } from '../../geometry/shape.ts';
import type { ComponentGridSpec } from '../grid-spec.ts';
import type { Advice, AutomaticSpec, BodyLayout, Refinement } from './automatic-spec.ts';
import { FITTED_PRIORITY, nestBackground } from './nesting.ts';
import { layOutPlanarBodies } from './planar-bodies.ts';
import { chooseSizes, type Sizes } from './sizes.ts';
import { layOutSolidBodies, surveySolid } from './solid-bodies.ts';

export interface AutomaticGrid {
  components: ComponentGridSpec[];
  sizes: Sizes;
  warnings: Advice[];
}

function boundsOfCurve({ curve }: PlanarShape): Bounds {
  return new Outline(sampleCurve(createCurve(curve), 64)).bounds;
}

/** The box round a body as it is swept along the wake, as far as the domain reaches. */
function wakeOf({ bounds }: BodyLayout, { wake, domain }: AutomaticSpec, sizes: Sizes): Refinement[] {
  if (!wake?.some((part) => part !== 0)) return [];
  const start = grown(bounds, sizes.overlapCells * sizes.surface);
  const end = shifted(start, [wake[0], wake[1], wake[2] ?? 0]);
  const swept = start.map((value, n) =>
    n < 3
      ? Math.min(value, Math.max(end[n], domain.lower[n] ?? 0))
      : Math.max(value, Math.min(end[n], domain.upper[n - 3] ?? 0)),
  );
  return [{ bounds: swept, spacing: sizes.wake }];
}

/** The box that a moving body's grids stay within. */
function rangeOf({ bounds }: BodyLayout, { travel }: AutomaticSpec, sizes: Sizes): Refinement[] {
  if (!travel?.some((part) => part !== 0)) return [];
  const start = grown(bounds, sizes.overlapCells * sizes.surface);
  const range = start.map((value, n) => value + (n < 3 ? -1 : 1) * (travel[n % 3] ?? 0));
  return [{ bounds: range, spacing: sizes.surface }];
}

/**
 * Lays out the component grids of a domain with bodies in it: grids fitted to the walls, and nested Cartesian
 * patches that step from their spacing to the far one. What cannot be resolved throws a located InputError.
 */
export function layOutGrids(spec: AutomaticSpec): AutomaticGrid {
  const curves = spec.bodies.filter((body) => body.dimension === 2);
  const solids = spec.bodies.filter((body) => body.dimension === 3).map(surveySolid);
  const extents = [...curves.map(boundsOfCurve), ...solids.map(({ bounds }) => bounds)].map(diagonalOf);
  const sizes = chooseSizes(spec, extents.length > 0 ? Math.max(...extents) : Infinity);
  const layouts = [...layOutPlanarBodies(spec, curves, sizes), ...layOutSolidBodies(spec, solids, sizes)];
  const refinements = layouts.flatMap((layout) => [
    ...layout.refinements,
    ...wakeOf(layout, spec, sizes),
    ...rangeOf(layout, spec, sizes),
  ]);
  const background = nestBackground(spec, sizes, refinements);
  const fitted = layouts.flatMap(({ components }) =>
    components.map((component) => ({ ...component, priority: FITTED_PRIORITY })),
  );
  return {
    components: [...background, ...fitted],
    sizes,
    warnings: layouts.flatMap(({ warnings }) => warnings),
  };
}
