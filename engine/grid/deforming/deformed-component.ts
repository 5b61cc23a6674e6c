import type { Vectors, WallState } from '../../geometry/motion.ts';
import { localIndex } from '../layout.ts';
import type { Component } from '../overset/component.ts';
import type { Layout, Patch } from '../overset-grid.ts';
import { realPoint } from '../patch.ts';
import { verticesOf } from '../placed-patch.ts';
import { chamberFollower } from './chamber.ts';
import { StripFollower } from './strip.ts';
import { vertexMapping } from './vertex-mapping.ts';
import { type Follower, WallFrame } from './wall-frame.ts';
import { zeroVectors } from './walls.ts';

/** A cell that has shrunk to this share of its area is taken to have folded: no time step could serve it. */
const CRUSHED = 0.01;

const followers = new WeakMap<Patch, Follower[]>();

/** A 2D component as if it had been drawn with its walls displaced. */
export function deformedComponent(drawn: Component, walls: WallState[]): Component {
  const { patch } = drawn;
  if (!followers.has(patch))
    followers.set(
      patch,
      walls.map(({ face }) => createFollower(patch, face)),
    );
  const vertices = verticesOf(patch).map((values) => values.slice());
  const adders = (followers.get(patch) ?? []).map((follower, n) =>
    follower.displace(vertices, walls[n].displacement),
  );
  const spread = (wallRates: Vectors[]): Vectors => {
    const rates = zeroVectors(patch.layout.size);
    for (const [n, add] of adders.entries()) add(rates, wallRates[n]);
    return rates;
  };
  return {
    ...drawn,
    patch: { ...patch, cartesian: undefined, vertices, mapping: vertexMapping(patch, vertices), spread },
    folds: crushedCells(patch, vertices),
  };
}

function createFollower(patch: Patch, face: number): Follower {
  const frame = new WallFrame(patch, face);
  const isBoundary = (other: number): boolean => patch.faces[other].kind === 'boundary';
  const firstEnd = face < 2 ? 2 : 0;
  return isBoundary(face ^ 1)
    ? chamberFollower(frame)
    : new StripFollower(frame, [firstEnd, firstEnd + 1].map(isBoundary));
}

/** Their first vertices. Two opposite corners are tried, so that a cell that is twisted counts too. */
function crushedCells(patch: Patch, vertices: Vectors): number[] {
  const { layout } = patch;
  const drawn = verticesOf(patch);
  const points: number[] = [];
  for (let j = 0; j < layout.cells[1]; j++) {
    for (let i = 0; i < layout.cells[0]; i++) {
      const first = localIndex(layout, i, j, 0);
      const last = first + 1 + layout.strides[1];
      const share = Math.min(
        cornerArea(vertices, layout, first, 1) / cornerArea(drawn, layout, first, 1),
        cornerArea(vertices, layout, last, -1) / cornerArea(drawn, layout, last, -1),
      );
      if (!(share > CRUSHED)) points.push(realPoint(patch, first));
    }
  }
  return points;
}

function cornerArea(vertices: Vectors, { strides }: Layout, point: number, sign: number): number {
  const x = vertices[0];
  const y = vertices[1];
  const along = point + sign;
  const across = point + sign * strides[1];
  return (x[along] - x[point]) * (y[across] - y[point]) - (y[along] - y[point]) * (x[across] - x[point]);
}
