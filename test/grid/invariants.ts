import { expect } from 'vitest';
import { locatePoint } from '../../engine/grid/locate.ts';
import {
  type OversetGrid,
  type Patch,
  PointKind,
  type WeightedPoints,
} from '../../engine/grid/overset-grid.ts';
import { volumeWeights } from '../../engine/grid/quadrature.ts';
import { donorStencil } from '../../engine/grid/stencil.ts';

// These checks index and place points for themselves, so that they share no logic with the generator.

/** Positive in the domain and negative outside it, by exact geometry. */
export type Domain = (x: number[]) => number;

function eachIndex(low: number[], high: number[], visit: (i: number, j: number, k: number) => void) {
  for (let k = low[2] ?? 0; k <= (high[2] ?? 0); k++)
    for (let j = low[1]; j <= high[1]; j++) for (let i = low[0]; i <= high[0]; i++) visit(i, j, k);
}

const periodic = (patch: Patch, axis: number) => patch.faces[2 * axis].kind === 'periodic';
const flat = ({ layout }: Patch, i: number, j: number, k: number) =>
  layout.origin + i + j * layout.strides[1] + k * layout.strides[2];
const used = (kind: number) => kind === PointKind.discretization || kind === PointKind.interpolation;

const [position, parameters] = [new Float64Array(3), new Float64Array(3)];

function place(patch: Patch, r: number[]) {
  for (let m = 0; m < r.length; m++) parameters[m] = r[m];
  patch.mapping.evaluate(position, parameters);
  return r.map((_, a) => position[a]);
}

/** The used real points, by global index. */
export function livePoints(grid: OversetGrid) {
  const points = new Map<number, { patch: Patch; index: number[]; kind: number; x: number[] }>();
  for (const patch of grid.patches) {
    const cells = patch.layout.cells.slice(0, grid.dimension);
    const last = cells.map((n, axis) => (periodic(patch, axis) ? n - 1 : n));
    eachIndex([0, 0, 0], last, (i, j, k) => {
      const kind = patch.mask[flat(patch, i, j, k)];
      if (!used(kind)) return;
      const index = grid.dimension === 2 ? [i, j] : [i, j, k];
      const x = place(
        patch,
        index.map((along, axis) => along / cells[axis]),
      );
      points.set(patch.offset + flat(patch, i, j, k), { patch, index, kind, x });
    });
  }
  return points;
}

type Points = ReturnType<typeof livePoints>;

/** The largest error in interpolating a function to the interpolation points. */
export function interpolationError(grid: OversetGrid, f: (x: number[]) => number) {
  const valueAt = (patch: Patch, local: number) => {
    const { strides, ghosts, cells } = patch.layout;
    const index = [local % strides[1], (local % strides[2]) / strides[1], local / strides[2]];
    return f(
      place(
        patch,
        index.slice(0, grid.dimension).map((i, axis) => (Math.floor(i) - ghosts) / cells[axis]),
      ),
    );
  };
  let worst = 0;
  for (const exchange of grid.exchanges) {
    exchange.points.forEach((point, n) => {
      const donor = grid.patches[exchange.donor];
      const { indices, weights } = donorStencil(grid, exchange, n);
      const value = weights.reduce(
        (sum, weight, m) => sum + weight * valueAt(donor, indices[m] - donor.offset),
        0,
      );
      worst = Math.max(worst, Math.abs(value - valueAt(grid.patches[exchange.receiver], point)));
    });
  }
  return worst;
}

function stencilFaults(grid: OversetGrid, points: Points) {
  const faults: string[] = [];
  const { layers } = grid.spec;
  for (const { patch, index, kind } of points.values()) {
    if (kind !== PointKind.discretization) continue;
    const isWall = (face: number) => patch.faces[face].kind === 'boundary';
    const low = index.map((i, axis) => Math.max(i - layers, isWall(2 * axis) ? 0 : -layers));
    const high = index.map((i, axis) =>
      Math.min(i + layers, patch.layout.cells[axis] + (isWall(2 * axis + 1) ? 0 : layers)),
    );
    // Ghosts beyond an overlap face are unused, and periodic images repeat their real points.
    eachIndex(low, high, (i, j, k) => {
      if (!used(patch.mask[flat(patch, i, j, k)])) faults.push(`${patch.name} ${index} needs ${[i, j, k]}`);
    });
  }
  return faults;
}

function* donorFaults(grid: OversetGrid, points: Points) {
  const kindOf = new Uint8Array(grid.size);
  for (const [index, { kind }] of points) kindOf[index] = kind;
  const stencils = new Map<number, WeightedPoints>();
  for (const exchange of grid.exchanges) {
    for (const [n, point] of exchange.points.entries()) {
      const receiver = grid.patches[exchange.receiver].offset + point;
      const stencil = donorStencil(grid, exchange, n);
      const kinds = Array.from(stencil.indices, (index) => kindOf[index]);
      if (stencils.has(receiver) || points.get(receiver)?.kind !== PointKind.interpolation)
        yield `${receiver} is wrongly listed`;
      if (kinds.includes(PointKind.unused)) yield `${receiver} has an unused donor`;
      const isBackup = grid.findings?.[exchange.receiver].backups.includes(point);
      if (grid.spec.interpolation === 'explicit' && !isBackup && kinds.includes(PointKind.interpolation))
        yield `${receiver} is implicit`;
      if (Math.abs(stencil.weights.reduce((a, b) => a + b) - 1) > 1e-12)
        yield `the weights of ${receiver} do not sum to 1`;
      for (let axis = 0; axis < grid.dimension; axis++) {
        const entry = grid.dimension * n + axis;
        const s =
          exchange.coordinates[entry] * grid.patches[exchange.donor].layout.cells[axis] -
          exchange.corners[entry];
        if (s < -0.11 || s > exchange.widths[n] - 0.89) yield `${receiver} is extrapolated`;
      }
      stencils.set(receiver, stencil);
    }
  }
  for (const [index, { kind }] of points)
    if (kind === PointKind.interpolation && !stencils.has(index)) yield `${index} has no donor`;
  // If the implicit system is far from singular, sweeps forget their starting values.
  const values = new Float64Array(grid.size);
  for (const index of stencils.keys()) values[index] = 1;
  for (let sweep = 0; sweep < 40; sweep++) {
    for (const [index, { indices, weights }] of stencils) {
      let sum = 0;
      for (let n = 0; n < weights.length; n++) sum += weights[n] * values[indices[n]];
      values[index] = sum;
    }
  }
  if (values.some((value) => Math.abs(value) > 1e-2)) yield 'the implicit system is nearly singular';
}

function* coverageFaults(grid: OversetGrid, points: Points, domain: Domain) {
  for (const { patch, x } of points.values()) if (domain(x) < -1e-9) yield `${patch.name} is live at ${x}`;
  const steps = [0.7548776662, 0.569840291, 0.3819660113].slice(0, grid.dimension);
  for (const patch of grid.patches) {
    for (let n = 1; n <= 150; n++) {
      const x = place(
        patch,
        steps.map((step) => (n * step) % 1),
      );
      const found = locatePoint(grid, x);
      if (domain(x) > 0 && !found) yield `there is a gap at ${x}`;
      if (domain(x) < -5e-3 && found) yield `${x} is outside, but was located`;
      if (found?.indices.some((index) => !points.has(index))) yield `${x} is located on unused points`;
    }
  }
}

export const errorsOf = ({ diagnostics }: OversetGrid) =>
  diagnostics.filter(({ severity }) => severity === 'error');

/** Checks all that a solver relies on, and the volume to a relative tolerance. */
export function expectValid(grid: OversetGrid, domain: Domain, volume: number, tolerance = 1e-3) {
  expect(errorsOf(grid)).toEqual([]);
  expect(grid.orphans).toEqual([]);
  const points = livePoints(grid);
  const faults = [
    ...stencilFaults(grid, points),
    ...donorFaults(grid, points),
    ...coverageFaults(grid, points, domain),
  ];
  expect(faults.slice(0, 5)).toEqual([]);
  const weights = volumeWeights(grid);
  expect(weights.every((weight, index) => weight === 0 || (weight > 0 && points.has(index)))).toBe(true);
  expect(Math.abs(weights.reduce((a, b) => a + b) / volume - 1)).toBeLessThan(tolerance);
}
