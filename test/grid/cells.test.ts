import { describe, expect, it } from 'vitest';
import { GraphBuilder } from '../../engine/graph/builder.ts';
import { cellBox, cellMasks } from '../../engine/grid/cells/cell-masks.ts';
import { liveCellAt } from '../../engine/grid/cells/locate-cell.ts';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { forEachPoint } from '../../engine/grid/layout.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { assembleOversetGrid } from '../../engine/grid/overset/assemble.ts';
import { type OversetGrid, PointKind } from '../../engine/grid/overset-grid.ts';
import { positionOf, realBox } from '../../engine/grid/patch.ts';
import { component, overset, type Parameters, rectangle } from '../../host/verify/grids.ts';
import { catalogue, compile } from '../../nodes/index.ts';

/** A ring out to the radius 1.5, which moves along x at unit speed. */
function ringInSquare(cells: number, parameters: Parameters): OversetGridSpec {
  const graph = new GraphBuilder(catalogue);
  const ring = component(graph, graph.add('geometry.annulus', { outerRadius: 1.5 }), [2 * cells, cells / 4]);
  const moved = graph.add('grid.translation', { velocity: [1, 0] }, { inputs: { grids: ring } });
  overset(
    graph,
    [component(graph, rectangle(graph, [-2.5, -2.5], [2.5, 2.5]), [cells, cells]), moved],
    parameters,
  );
  return compile(graph.build()).grids[0];
}

/** The radius out to which the square has no discretization points. */
function holeRadius({ patches }: OversetGrid): number {
  const square = patches.find(({ cartesian }) => cartesian) ?? patches[0];
  let radius = Infinity;
  forEachPoint(square.layout, realBox(square), (point) => {
    if (square.mask[point] === PointKind.discretization)
      radius = Math.min(radius, Math.hypot(...positionOf(square, point)));
  });
  return radius;
}

const FIXED = { overlap: 'fixed', overlapWidth: 0.5 };

describe('a fixed overlap', () => {
  it('keeps the hole where it is as the grid is refined, and the minimum does not', () => {
    for (const cells of [48, 96])
      expect(holeRadius(assembleOversetGrid(ringInSquare(cells, FIXED)))).toBeCloseTo(1 + 2.5 / cells, 1);
    expect(holeRadius(assembleOversetGrid(ringInSquare(96, {})))).toBeGreaterThan(1.3);
  });

  it('is the same in the quick assembly of a moving grid', () => {
    const spec = ringInSquare(48, FIXED);
    const masks = ({ patches }: OversetGrid): number[][] => patches.map(({ mask }) => [...mask]);
    expect(masks(new Reassembly(spec).at(0.37))).toEqual(masks(assembleOversetGrid(spec, 0.37)));
  });
});

describe('the cells of an overset grid', () => {
  const grid = new Reassembly(ringInSquare(48, { interpolation: 'explicit' })).at(0.37);
  const masks = cellMasks(grid);

  it('give each live cell neighbours with values, but beyond boundaries', () => {
    let interpolated = 0;
    grid.patches.forEach((patch, n) => {
      const { cells, strides } = patch.layout;
      forEachPoint(patch.layout, cellBox(patch), (cell, ...index) => {
        if (masks[n][cell] !== PointKind.discretization) return;
        patch.faces.forEach(({ kind }, face) => {
          const [axis, side] = [face >> 1, face & 1];
          const beyond = masks[n][cell + (2 * side - 1) * strides[axis]];
          const isOnBoundary = kind === 'boundary' && index[axis] === side * (cells[axis] - 1);
          expect(beyond === PointKind.unused).toBe(isOnBoundary);
          if (beyond === PointKind.interpolation) interpolated++;
        });
      });
    });
    expect(interpolated).toBeGreaterThan(96);
  });

  it('are found by position', () => {
    const ring = grid.patches.findIndex(({ pose }) => pose);
    const at = (x: number): Float64Array => Float64Array.of(x + 0.37, 0.01, 0);
    expect(liveCellAt(grid, at(0.7))?.patch).toBe(ring);
    expect(liveCellAt(grid, at(0.7), ring)).toBeUndefined();
    expect(liveCellAt(grid, at(1.48), ring)?.patch).toBe(1 - ring);
    expect(liveCellAt(grid, at(0.2))).toBeUndefined();
  });
});
