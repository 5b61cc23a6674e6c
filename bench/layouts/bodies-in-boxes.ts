import { estimateLineLengths } from '../../engine/geometry/line-lengths.ts';
import type { FaceRoles, MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import { createSurface } from '../../engine/geometry/solid/create-surface.ts';
import { growShell } from '../../engine/geometry/solid/shell.ts';
import { coverSphere, shellFaces } from '../../engine/geometry/sphere-cover.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';

interface Layout {
  name: string;
  /** Lowest priority first. */
  mappings: MappingSpec[];
  secondsForMillion: number;
}

const WALL = { kind: 'boundary', name: 'wall' } as const;
const SEAM: FaceRoles = [{ kind: 'periodic' }, { kind: 'periodic' }];
const BODY: FaceRoles = [{ kind: 'boundary', name: 'body' }, { kind: 'overlap' }];

function box(lower: number[], upper: number[]): MappingSpec {
  return { kind: 'box', lower, upper, faces: [...lower, ...upper].map(() => WALL) };
}

function ring(centre: number[], innerRadius: number): MappingSpec {
  const faces: FaceRoles = [...SEAM, ...BODY];
  const angles = { startAngle: 0, endAngle: 2 * Math.PI };
  return { kind: 'annulus', centre, innerRadius, outerRadius: 2 * innerRadius, ...angles, faces };
}

/** These have no inverse in closed form. */
function strip(): MappingSpec {
  const curve = { kind: 'ellipse' as const, centre: [0, 0], radii: [1, 0.4] };
  return { kind: 'offset', curve, side: 'left', distance: 0.8, faces: [...SEAM, ...BODY] };
}

function shell(): MappingSpec[] {
  const surface = createSurface({ kind: 'ellipsoid', radii: [1, 0.6, 0.4], exponent: 2 });
  const patches = growShell(surface, { thickness: 0.6, spacing: 0.12, overlap: 4 }, BODY) ?? [];
  return patches.map(({ mapping }) => mapping);
}

export const LAYOUTS: Layout[] = [
  { name: 'Circle in a channel', mappings: [box([-2, -2], [6, 2]), ring([0, 0], 0.5)], secondsForMillion: 2 },
  {
    name: '36 circles in a square',
    mappings: [
      box([-1, -1], [6, 6]),
      ...Array.from({ length: 36 }, (_, n) => ring([n % 6, Math.floor(n / 6)], 0.3)),
    ],
    secondsForMillion: 2,
  },
  { name: 'Ellipse in a square', mappings: [box([-2, -2], [2, 2]), strip()], secondsForMillion: 2 },
  { name: 'Ellipsoid in a box', mappings: [box([-2, -2, -2], [2, 2, 2]), ...shell()], secondsForMillion: 5 },
  {
    name: 'Sphere in a box',
    mappings: [
      box([-2, -2, -2], [2, 2, 2]),
      ...coverSphere('band-and-caps', 0.26).map(
        (chart): MappingSpec => ({
          kind: 'ellipsoid',
          centre: [0, 0, 0],
          radii: [0.5, 0.5, 0.5],
          thickness: 0.6,
          chart,
          faces: shellFaces(chart, BODY),
        }),
      ),
    ],
    secondsForMillion: 5,
  },
];

/** A grid of even spacing with about so many points, before holes are cut. */
export function gridOf({ mappings }: Layout, points: number): OversetGridSpec {
  const lengths = mappings.map(estimateLineLengths);
  const dimension = lengths[0].length === 3 ? 3 : 2;
  const volume = lengths.reduce((sum, sides) => sum + sides.reduce((product, side) => product * side), 0);
  const spacing = (volume / points) ** (1 / dimension);
  const components = mappings.map(
    (mapping, n): ComponentGridSpec => ({
      node: `${n}`,
      name: `${n}`,
      mapping,
      cells: lengths[n].map((length) => Math.round(length / spacing)),
      priority: Math.min(n, 1),
      cutsHoles: true,
    }),
  );
  return { node: 'grid', dimension, components, interpolation: 'implicit', interpolationWidth: 3, layers: 1 };
}
