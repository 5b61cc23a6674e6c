import { describe, expect, test } from 'vitest';
import { explainPoint } from '../../engine/grid/diagnosis/explain-point.ts';
import { measureGrid } from '../../engine/grid/diagnosis/measures.ts';
import { gaussRule, lobattoRule } from '../../engine/grid/elements/rules.ts';
import { vertexIndex } from '../../engine/grid/layout.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { summariseGrid } from '../../engine/grid/summary.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { eddyGrid } from '../../host/verify/ins-spectral-element/eddy-problem.ts';
import { spectralGraph } from '../../host/verify/ins-spectral-element/problem.ts';
import { compile } from '../../nodes/index.ts';

const assemble = (grid, degree = 6) =>
  assembleOversetGrid(
    compile(spectralGraph({ grid, conditions: {}, flow: { degree }, stepper: {} })).grids[0],
  );

const ringInBox = (outerRadius) => (graph) =>
  overset(graph, [
    component(graph, rectangle(graph, [-2, -2], [2, 2]), [7, 7]),
    component(graph, graph.add('geometry.annulus', { innerRadius: 0.5, outerRadius }), [10, 3]),
  ]);

const liveCounts = ({ blocks }) => blocks.map((block) => block.liveElements().length);

test.each([3, 4, 9, 17])(
  'the rules of degree %i integrate the highest even power that they should',
  (degree) => {
    const integral = ({ nodes, weights }, power) =>
      nodes.reduce((sum, x, n) => sum + weights[n] * x ** power, 0);
    expect(integral(lobattoRule(degree), 2 * degree - 2)).toBeCloseTo(2 / (2 * degree - 1), 14);
    expect(integral(gaussRule(degree), 2 * degree - 2)).toBeCloseTo(2 / (2 * degree - 1), 14);
  },
);

describe('a grid of elements', () => {
  test('loses those that a finer grid covers, and keeps a fixed overlap when they are halved', () => {
    expect(liveCounts(assemble(eddyGrid('square'), 3))).toEqual([16 ** 2 - 4 ** 2, 6 ** 2]);
    expect(liveCounts(assemble(eddyGrid('square', 2), 3))).toEqual([32 ** 2 - 8 ** 2, 12 ** 2]);
  });

  test('loses those that a wall cuts, and counts the overlap once', () => {
    const grid = assemble(ringInBox(1.5));
    expect(liveCounts(grid)).toEqual([49 - 9, 30]);
    expect(grid.diagnostics).toEqual([]);
    expect(summariseGrid(grid).volume).toBeCloseTo(16 - Math.PI / 4, 1);
  });

  test('is an error where the hole reaches past the grid round the body', () => {
    const { orphans, diagnostics } = assemble(ringInBox(1));
    expect(orphans.length).toBeGreaterThan(0);
    expect(diagnostics[0]).toMatchObject({
      severity: 'error',
      message: expect.stringMatching(/inside no element.*overlap further/),
    });
  });

  test('warns of a thin overlap', () => {
    expect(assemble(ringInBox(1.24)).diagnostics).toMatchObject(
      Array(2).fill({ severity: 'warning', message: expect.stringMatching(/by only 0.\d\d of an element/) }),
    );
  });

  test('explains an interface node by the whole element that gives its value', () => {
    const grid = assemble(ringInBox(1.5));
    const [{ receiver, points }] = grid.exchanges;
    const { position, donor, reason } = explainPoint(grid, {
      patch: receiver,
      index: vertexIndex(grid.patches[receiver].layout, points[3]),
    });
    expect(reason).toMatch(/end inside another grid.*49 points/);
    for (const [a, x] of position.entries())
      expect(donor.points.reduce((sum, point) => sum + point.weight * point.position[a], 0)).toBeCloseTo(
        x,
        6,
      );
    expect(measureGrid(grid, 'skewness').reduce((most, angle) => Math.max(most, angle || 0), 0)).toBeLessThan(
      3,
    );
  });
});
