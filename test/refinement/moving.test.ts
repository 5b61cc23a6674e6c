import { expect, test } from 'vitest';
import { gradient } from '../../engine/field/operators.ts';
import { forEachPoint } from '../../engine/field/region.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { abs, add, multiply, subtract } from '../../engine/kernel/real.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { RefinedSpace } from '../../engine/refinement/refined-space.ts';
import { GridMover } from '../../engine/stepping/grid-mover.ts';
import { orbitingDisk } from '../../host/verify/ins-imex4-moving/moving-grids.ts';
import { compile } from '../../nodes/index.ts';
import { forcedWave } from './support.ts';

test('levels ride on their grids, and points that a move uncovers get values', () => {
  const graph = forcedWave(orbitingDisk(16, 't'), 'x', 1, {
    kind: 'advection-diffusion',
    stepper: ['adams', {}],
  });
  const grid = assembleOversetGrid(compile(graph).plan.system.models[0].grid);
  const space = new RefinedSpace(new Runtime(), grid, { levels: 2, ratio: 2 });
  const mover = new GridMover(space);
  const u = space.field();
  const plane = ([x, y]) => add(x, multiply(2, y));
  const errors = space.reduce(
    space.interior().filter(({ patch }) => patch.refinement),
    ['max', 'max'],
    (at) => {
      const [x, y] = at.position;
      const [slope, velocity] = [gradient(at, at.samples(u)), at.gridVelocity];
      const misses = at.metrics.motion ? [add(velocity[0], y), subtract(velocity[1], x)] : [];
      return [add(abs(subtract(slope[0], 1)), abs(subtract(slope[1], 2))), add(...misses.map(abs))];
    },
  );
  const shapes = space.levels.map((level) => {
    const [i, j] = level.parent.indices.cellBox.last;
    const inset = level.number === 1 ? 0 : 4;
    return level.shapeFor([
      { first: [inset, level.component.number ? 0 : inset, 0], last: [i - inset, j, 0] },
    ]);
  });
  space.regrid(shapes, []);
  const exactly = (visit) =>
    forEachPoint(space.used(), (index, patch) =>
      visit(index, plane(space.positionOf(patch, index - patch.offset)), patch),
    );
  let [worst, uncovered] = [0, 0];
  for (let step = 1; step <= 5; step++) {
    const solved = new Uint8Array(u.data.length);
    forEachPoint(space.interior(), (index) => {
      solved[index] = 1;
    });
    mover.moveTo(0.04 * step);
    u.data.fill(Number.NaN);
    exactly((index, value, patch) => {
      if (patch.mask[index - patch.offset] !== 1) return;
      if (solved[index] || !patch.refinement) u.data[index] = value;
      else uncovered++;
    });
    space.fillExposed([u], space.grid);
    space.interpolate(u);
    exactly((index, value) => {
      worst = Math.max(worst, Math.abs(u.data[index] - value));
    });
  }
  space.extrapolateFaces(u);
  const [slopeError, velocityError] = errors();
  expect(uncovered).toBeGreaterThan(100);
  expect(worst).toBeLessThan(2e-4);
  expect(slopeError).toBeLessThan(0.01);
  expect(velocityError).toBeLessThan(1e-12);
});
