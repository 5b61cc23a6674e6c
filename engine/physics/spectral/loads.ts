import { sequence } from '../../arrays.ts';
import { type Combination, Combinations } from '../../field/combinations.ts';
import { faceNodes, shareAt } from '../../grid/elements/weights.ts';
import type { SurfaceLoads } from '../model.ts';
import type { FlowFields } from './quantities.ts';
import type { SpectralSetting } from './setting.ts';

/** For each of the three forces and three torques, what a force along each axis at the end of `arm` adds to it. */
function leverages(arm: number[]): number[][] {
  const [x, y, z = 0] = arm;
  return [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0, -z, y],
    [z, 0, -x],
    [-y, x, 0],
  ];
}

/** The integral of p n - mu (grad u + grad u^T) n by the nodes' own quadrature, with shared walls counted once. */
export function surfaceLoads(
  { spec, space }: SpectralSetting,
  { pressure, slopes }: FlowFields,
): SurfaceLoads {
  const { runtime, axes, mesh } = space;
  const friction = -spec.density * spec.viscosity;
  const on: SurfaceLoads['on'] = (boundaries, centre) => {
    const nodes = faceNodes(mesh.grid, boundaries).map(({ block, index, position, area }) => {
      const share = shareAt(mesh.grid, block, index);
      const levers = leverages(position.map((x, a) => x - centre[a]));
      return { index, levers, area: area.map((entry) => share * entry) };
    });
    if (nodes.length === 0) return undefined;
    const rows = (
      components: number,
      weights: (lever: number[], area: number[]) => number[],
    ): Combination[] =>
      sequence(6).map((target) => ({
        target,
        indices: nodes.flatMap(({ index }) => sequence(components).map((n) => n * mesh.grid.size + index)),
        weights: nodes.flatMap(({ levers, area }) => weights(levers[target], area)),
      }));
    const pushes = rows(1, (lever, area) => [
      axes.reduce((sum, a) => sum + spec.density * lever[a] * area[a], 0),
    ]);
    const shears = rows(axes.length ** 2, (lever, area) =>
      axes.flatMap((a) => axes.map((b) => friction * (lever[a] * area[b] + lever[b] * area[a]))),
    );
    const [push, shear] = [new Combinations(runtime, pushes), new Combinations(runtime, shears, true)];
    const sums = runtime.heap.reals(6);
    return () => {
      pressure.prepare();
      slopes.prepare();
      push.apply(sums, pressure.block);
      shear.apply(sums, slopes.block);
      return sums;
    };
  };
  return { density: spec.density, on };
}
