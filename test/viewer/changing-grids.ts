import { GraphBuilder } from '../../engine/graph/builder.ts';
import { createLayout, forEachPoint, vertexBox } from '../../engine/grid/layout.ts';
import { PointKind } from '../../engine/grid/overset-grid.ts';
import { viewGrid, viewKey } from '../../engine/grid/view-grid.ts';
import { catalogue } from '../../nodes/index.ts';
import { assemble, box, component, ring } from '../grid/shapes.ts';
import { valuesOn } from './support.ts';

/** A circle of radius 0.5 about (x, 0), in a square. */
export function circleAt(x, halfWidth = 2, cells = 24) {
  const square = box([-halfWidth, -halfWidth], [halfWidth, halfWidth], 'inlet outlet wall wall');
  return assemble([
    component('square', square, [cells, cells]),
    component('ring', ring([x, 0], 0.5, 1.2), [40, 6], 1),
  ]);
}

/** Adds refinement patches, each `{ level, base, first, cells }` in cells of its level, which halves the spacing. */
export function refined(grid, boxes) {
  const patches = [...grid.patches];
  let { size } = grid;
  for (const { level, base = 0, first, cells } of boxes) {
    const { mapping, node, name, faces, layout: coarse } = patches[base];
    const [layout, factor] = [createLayout(cells, 1), 2 ** level];
    const vertices = cells.map(() => new Float64Array(layout.size));
    const mask = new Uint8Array(layout.size);
    const x = new Float64Array(3);
    forEachPoint(layout, vertexBox(layout), (point, ...index) => {
      mapping.evaluate(
        x,
        Float64Array.from(cells, (_, a) => (first[a] + index[a]) / (factor * coarse.cells[a])),
      );
      for (const a of cells.keys()) vertices[a][point] = x[a];
      mask[point] = PointKind.discretization;
    });
    const isOuter = (face, a = face >> 1) =>
      face & 1 ? first[a] + cells[a] === factor * coarse.cells[a] : first[a] === 0;
    const roles = faces.map((role, face) =>
      role.kind === 'boundary' && isOuter(face) ? role : { kind: 'overlap' },
    );
    const refinement = { level, base, factor, first: [first[0], first[1], first[2] ?? 0] };
    patches.push({ mapping, node, name, layout, vertices, mask, faces: roles, offset: size, refinement });
    size += layout.size;
  }
  return { ...grid, patches, size };
}

/** The events of a run with a frame on each grid, at t = 0, 1, 2, ... */
export function changingRun(grids, fields) {
  return grids.flatMap((grid, index) => {
    const view = viewGrid(grid);
    const key = viewKey(view);
    const values = Object.entries(fields).map(([name, formula]) => ({
      name,
      values: valuesOn(view, (x, y, z) => formula(x, y, z, index)),
    }));
    return [
      { type: 'grid', key, grid: view },
      { type: 'frame', frame: { index, step: index, time: index, domains: [{ grid: key, fields: values }] } },
    ];
  });
}

/** A circle of radius 0.5 that leaves the centre of the square from −2 to 2 along x, and meets its wall at x = 1.5. */
export function travellingCircle(speed = 1) {
  const graph = new GraphBuilder(catalogue, 'Travel');
  const patch = (label, mapping, priority) =>
    graph.add('grid.component', { spacing: 0.125, priority }, { label, inputs: { mapping } });
  const square = patch('Outer', graph.add('geometry.rectangle', { lower: [-2, -2], upper: [2, 2] }), 0);
  const circle = graph.add('geometry.annulus', {
    centre: [0, 0],
    innerRadius: 0.5,
    outerRadius: 1.1,
    inner: 'body',
  });
  const moved = graph.add(
    'grid.translation',
    { velocity: [speed, 0] },
    { id: 'motion', inputs: { grids: patch('Inner', circle, 1) } },
  );
  graph.add('grid.overset', {}, { id: 'overset', inputs: { grids: [square, moved] } });
  return graph;
}
