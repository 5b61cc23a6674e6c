import { createCurve } from '../../engine/geometry/curve/create-curve.ts';
import type { CurveSpec } from '../../engine/geometry/curve/curve-spec.ts';
import { Outline } from '../../engine/geometry/curve/outline.ts';
import { sampleCurve } from '../../engine/geometry/curve/sampling.ts';
import { leastOf } from '../../engine/geometry/extremes.ts';
import type { FaceRole } from '../../engine/geometry/mapping-spec.ts';
import type { PlanarShape } from '../../engine/geometry/shape.ts';
import type { AutomaticSpec } from '../../engine/grid/automatic/automatic-spec.ts';

/** A number drawn evenly from a range. */
type Draw = (low?: number, high?: number) => number;

/** In wall spacings: the two that the grid needs, and room for it to round the edges on both sides. */
const NARROWEST_GAP = 3;

function createDraw(seed: number): Draw {
  let state = Math.imul(seed, 0x2545f491);
  return (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  };
}

function star(draw: Draw, count: number, least: number): number[][] {
  return Array.from({ length: count }, (_, n) => {
    const [angle, radius] = [(2 * Math.PI * (n + draw(0, 0.45))) / count, draw(least, 0.5)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** A block with a slot in it, or with one arm gone, a cove. */
function slotted(draw: Draw): number[][] {
  const [half, floor, arm] = [draw(0.06, 0.3), draw(-0.25, 0.1), draw() < 0.5 ? draw(0.2, 0.4) : 0];
  const left =
    arm > 0
      ? [
          [-half, floor],
          [-half, arm],
          [-0.4, arm],
        ]
      : [[-0.4, floor]];
  return [[-0.4, -0.35], [0.4, -0.35], [0.4, 0.35], [half, 0.35], [half, floor], ...left];
}

/** Each is about 1 across, near the origin. */
const BODIES: Record<string, (draw: Draw) => CurveSpec> = {
  circle: () => ({ kind: 'ellipse', centre: [0, 0], radii: [0.5, 0.5] }),
  ellipse: (draw) => ({ kind: 'ellipse', centre: [0, 0], radii: [0.5, 0.5 * 50 ** -draw()] }),
  airfoil: (draw) => ({
    kind: 'naca',
    camber: draw(0, 0.09),
    crest: draw(0.2, 0.7),
    thickness: draw(0.02, 0.24),
    sharp: draw() < 0.5,
  }),
  polygon: (draw) => ({
    kind: 'polygon',
    points: star(draw, Math.floor(draw(3, 9)), 0.15),
    closed: true,
    radius: 0,
  }),
  blob: (draw) => ({
    kind: 'spline',
    points: star(draw, Math.floor(draw(4, 10)), 0.2),
    closed: true,
    corners: [],
  }),
  block: (draw) => ({
    kind: 'polygon',
    points: slotted(draw),
    closed: true,
    radius: draw() < 0.5 ? 0 : 0.04,
  }),
  plate: (draw) => {
    const thickness = 0.1 * 50 ** -draw();
    return {
      kind: 'polygon',
      points: [
        [-0.5, 0],
        [0.5, 0],
        [0.5, thickness],
        [-0.5, thickness],
      ],
      closed: true,
      radius: 0,
    };
  },
};

export function outlineOf(curve: CurveSpec, segments: number): Outline {
  return new Outline(sampleCurve(createCurve(curve), segments));
}

/** The least distance to the box from the origin to `size` and to other bodies. It is not positive in a collision. */
function clearance(own: Outline, others: Outline[], size: number[]): number {
  const { bounds, line } = own;
  let least = Math.min(bounds[0], bounds[1], size[0] - bounds[3], size[1] - bounds[4]);
  for (const other of others) {
    const nested = other.encloses(line.x[0], line.y[0]) || own.encloses(other.line.x[0], other.line.y[0]);
    if (least <= 0 || nested || own.crossings(other).length > 0) return 0;
    for (const [from, to] of [
      [own, other],
      [other, own],
    ])
      least = leastOf(from.line.x.map((x, i) => to.distanceTo(x, from.line.y[i], least)));
  }
  return least;
}

/** Drops a body at random, and more often than not slides it until it is a few wall spacings from something. */
function dropBody(
  source: CurveSpec,
  others: Outline[],
  size: number[],
  wall: number,
  draw: Draw,
): CurveSpec | undefined {
  const [scale, angle, mirror, heading] = [
    1.2 * 8 ** -(draw() ** 2),
    draw(0, 7),
    draw() < 0.5 ? -1 : 1,
    draw(0, 7),
  ];
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const start = size.map((side) => draw(0, side));
  const target = others.length > 0 && draw() < 0.7 ? others[others.length - 1].bounds : undefined;
  const aim = target
    ? Math.atan2((target[1] + target[4]) / 2 - start[1], (target[0] + target[3]) / 2 - start[0])
    : heading;
  const slid = (by: number): CurveSpec => ({
    kind: 'affine',
    source,
    matrix: [
      [cos, -mirror * sin],
      [sin, mirror * cos],
    ],
    shift: [start[0] + by * Math.cos(aim), start[1] + by * Math.sin(aim)],
  });
  const gap = NARROWEST_GAP * wall * 5 ** draw();
  const slack = (by: number): number => clearance(outlineOf(slid(by), 200), others, size) - gap;
  let [travelled, left] = [0, slack(0)];
  if (left < 0) return undefined;
  for (let steps = draw() < 0.7 ? 12 : 0; steps > 0 && left > 0.05 * gap; steps--) {
    travelled += left;
    left = slack(travelled);
  }
  return slid(travelled);
}

/** One to four bodies with resolvable gaps, in a box that may be periodic, in units from 0.01 to 100. */
export function randomLayout(seed: number): AutomaticSpec & { bodies: PlanarShape[] } {
  const draw = createDraw(seed);
  const size = [draw(2, 4), draw(2, 3)];
  const farSpacing = draw(0.09, 0.22);
  const wallSpacing = farSpacing / draw(4, 20);
  const placed: { name: string; curve: CurveSpec }[] = [];
  for (const count = Math.floor(draw(1, 5)); placed.length < count; ) {
    const [kind, make] = Object.entries(BODIES)[Math.floor(draw(0, Object.keys(BODIES).length))];
    const others = placed.map(({ curve }) => outlineOf(curve, 200));
    const curve = dropBody(make(draw), others, size, wallSpacing, draw);
    if (curve) placed.push({ name: `${kind} ${placed.length + 1}`, curve });
  }
  const unit = 10 ** draw(-2, 2);
  const lower = size.map(() => unit * draw(-5, 5));
  const faces = size.flatMap((): FaceRole[] =>
    Array(2).fill(draw() < 0.15 ? { kind: 'periodic' } : { kind: 'boundary', name: 'box' }),
  );
  const layers = draw() < 0.15 ? 2 : 1;
  return {
    node: 'grid',
    bodies: placed.map(({ name, curve: source }) => ({
      node: name,
      name,
      boundary: 'wall',
      dimension: 2,
      curve: {
        kind: 'affine',
        source,
        matrix: [
          [unit, 0],
          [0, unit],
        ],
        shift: lower,
      },
    })),
    domain: { lower, upper: lower.map((low, a) => low + unit * size[a]), faces },
    wallSpacing: unit * wallSpacing,
    farSpacing: unit * farSpacing,
    wake: draw() < 0.2 ? [unit * draw(-1, 1), unit * draw(-1, 1)] : undefined,
    resolution: 1,
    layers,
    interpolationWidth: 2 * layers + 1,
  };
}
