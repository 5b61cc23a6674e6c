import { parseExpression } from '../../engine/expression/parse.ts';
import type { MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import type { MotionSpec } from '../../engine/geometry/motion.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { box, clustered, component, faces, gridSpec, type Random, ring, shell } from './shapes.ts';

/** A steady turn about a centre, and a steady drift. */
export const motion = (velocity: number[], spin = 0, centre = velocity.map(() => 0), axis = [0, 0, 1]) => ({
  node: 'motion',
  displacement: velocity.map((speed) => parseExpression(`${speed.toFixed(9)}*t`)),
  angle: parseExpression(`${spin.toFixed(9)}*t`),
  centre,
  axis,
});

export const moving = (grid: ComponentGridSpec, ...motions: MotionSpec[]) => ({ ...grid, motions });

const schemeOf = (random: Random, layers = random(0, 1) < 0.5 ? 1 : 2): Partial<OversetGridSpec> => ({
  layers,
  interpolationWidth: 2 * layers + 1,
  interpolation: random(0, 1) < 0.5 ? 'explicit' : 'implicit',
});

/** It has no inverse in closed form. */
const strip = (centre: number[], radius: number, distance: number): MappingSpec => ({
  kind: 'offset',
  curve: { kind: 'ellipse', centre, radii: [radius, 0.5 * radius] },
  side: 'left',
  distance,
  faces: faces('~ ~ wall -'),
});

/** Bodies that drift and turn, or stand still, in a box that may be periodic and may hold a finer patch. */
function bodies(random: Random) {
  const scheme = schemeOf(random);
  const layers = scheme.layers as number;
  const cells = Math.round(layers * random(24, 32));
  const h = 1 / cells;
  const roles = random(0, 1) < 0.25 ? '~ ~ wall wall' : 'wall wall wall wall';
  const grids = [component('box', box([0, 0], [1.5, 1], roles), [Math.round(1.5 * cells), cells])];
  if (random(0, 1) < 0.3) {
    const finer = component('finer', box([0.4, 0.25], [1.1, 0.75], '- - - -'), [cells, cells]);
    grids.push(random(0, 1) < 0.5 ? finer : moving(finer, motion([0, 0], random(-1, 1), [0.75, 0.5])));
  }
  for (let n = 0, count = Math.floor(random(1, 4)); n < count; n++) {
    const [centre, radius] = [[0.3 + 0.45 * n, random(0.3, 0.7)], random(0.03, 0.11)];
    const depth = (3 * layers + random(2, 4)) * h;
    const shape =
      random(0, 1) < 0.5 ? ring(centre, radius, radius + depth, 'wall -') : strip(centre, radius, depth);
    const step = h * random(0.7, 1.2);
    const counts = [(2 * Math.PI * (radius + depth)) / step, (1.5 * depth) / step].map(Math.ceil);
    const body = component(`body ${n}`, clustered(shape, random(1, 4)), counts, Math.floor(random(0, 2)));
    const drift = [random(-0.25, 0.25), random(-0.2, 0.2)];
    grids.push(n > 0 && random(0, 1) < 0.3 ? body : moving(body, motion(drift, random(-3, 3), centre)));
  }
  return gridSpec(grids, scheme);
}

/** Two rings, of which one turns. */
function slidingRings(random: Random) {
  const scheme = schemeOf(random);
  const reach = 0.025 * (scheme.layers as number) * random(1.5, 3);
  const inner = component('inner', ring([0, 0], 0.5, 0.75 + reach, 'wall -'), [150, 14]);
  const outer = component('outer', ring([0, 0], 0.75 - reach, 1, '- wall'), [
    Math.round(random(130, 200)),
    14,
  ]);
  return gridSpec([inner, moving(outer, motion([0, 0], random(-2, 2)))], scheme);
}

/** A piston, whose grid shares the side walls of its channel. */
function piston(random: Random) {
  const channel = component('channel', box([0, 0], [3, 1]), [48, 16]);
  const head = component('piston', box([0.6, 0], [1.3, 1], 'face - wall wall'), [15, 19], 1);
  return gridSpec([channel, moving(head, motion([random(-0.4, 1.2), 0]))], schemeOf(random));
}

/** A sphere on three patches, which move as one. */
function sphere(random: Random) {
  const path = motion(
    [0, 1, 2].map(() => random(-0.35, 0.35)),
    random(-2, 2),
    [0, 0, 0],
    [0.6, 0, 0.8],
  );
  const cube = box([-1, -1, -1], [1, 1, 1], 'wall wall wall wall wall wall');
  const priority = Math.floor(random(0, 2));
  const patches = shell([0, 0, 0], 0.25, 0.75, 'wall -', 0.4).map((mapping, n) =>
    moving(component(`shell ${n}`, mapping, n === 0 ? [36, 13, 6] : [15, 15, 6], priority), path),
  );
  return gridSpec([component('box', cube, [18, 18, 18]), ...patches], schemeOf(random, 1));
}

/** Each is meant for times from 0 to 1. Bodies may collide. */
export const MOVING_LAYOUTS = { bodies, slidingRings, piston, sphere };
