import { coverSphere, shellFaces } from '../../engine/geometry/sphere-cover.ts';
import { PointKind } from '../../engine/grid/overset-grid.ts';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import { assemble, box, clustered, component, faces, ring } from '../grid/shapes.ts';

export const RADIUS = 0.5;
/** Stands at every unused point, so that any use of a hole shows. */
export const POISON = 1e9;

/** A circle in the square from −2 to 2. */
export function circleInSquare(refinement = 1) {
  return assemble([
    component('square', box([-2, -2], [2, 2], 'inlet outlet wall wall'), [40 * refinement, 40 * refinement]),
    component('ring', clustered(ring([0, 0], RADIUS, 1.1), 2), [64 * refinement, 10 * refinement], 1),
  ]);
}

/** A sphere in the cube from −2 to 2. */
export function sphereInCube() {
  const shell = coverSphere('two-patches', 0.35).map((chart, n) => {
    const shape = { centre: [0, 0, 0], radii: [RADIUS, RADIUS, RADIUS], thickness: 0.7 };
    return component(
      `shell ${n + 1}`,
      { kind: 'ellipsoid', ...shape, chart, faces: shellFaces(chart, faces('body -')) },
      [22, 22, 6],
      1,
    );
  });
  const cube = box([-2, -2, -2], [2, 2, 2], 'inlet outlet wall wall wall wall');
  return assemble([component('cube', cube, [24, 24, 24]), ...shell]);
}

export const pointsOf = (points) =>
  Array.from({ length: points.length / 3 }, (_, n) => [...points.subarray(3 * n, 3 * n + 3)]);

/** A frame's values of a function of x, y and z. */
export function valuesOn(view, formula) {
  return Float32Array.from(
    view.patches.flatMap(({ vertices, mask }) =>
      pointsOf(vertices).map((x, n) => (mask[n] === PointKind.unused ? POISON : formula(...x))),
    ),
  );
}

/** Ideal flow past the circle, whose streamlines are the level lines of `stream`. */
export const IDEAL_FLOW = {
  stream: (x, y) => y * (1 - RADIUS ** 2 / (x * x + y * y)),
  u: (x, y) => 1 - (RADIUS ** 2 * (x * x - y * y)) / (x * x + y * y) ** 2,
  v: (x, y) => (-2 * RADIUS ** 2 * x * y) / (x * x + y * y) ** 2,
};

/** The events of a run whose frames hold formulas of x, y, z and the frame's time. */
export function runEvents(domains, frames) {
  const views = domains.map(({ grid }) => viewGrid(grid));
  const frameAt = ({ time, label }, index) => ({
    index,
    step: index,
    time,
    label,
    domains: domains.map(({ fields }, n) => ({
      grid: `grid ${n}`,
      fields: Object.entries(fields).map(([name, formula]) => ({
        name,
        values: valuesOn(views[n], (x, y, z) => formula(x, y, z, time)),
      })),
    })),
  });
  return [
    ...views.map((grid, n) => ({ type: 'grid', key: `grid ${n}`, grid })),
    ...frames.map((frame, index) => ({ type: 'frame', frame: frameAt(frame, index) })),
  ];
}

/** The domains of a fluid, and of a square solid that has moved 0.1 to the right in its hole. */
export function solidInFluid() {
  const square = assemble([component('solid', box([-0.2, -0.2], [0.2, 0.2], 'body body body body'), [8, 8])]);
  return [
    { grid: circleInSquare(), fields: { p: (x) => x, speed: () => 1 } },
    {
      grid: square,
      fields: {
        speed: (x) => 120 + 100 * x,
        p: (_, y) => 50 * y,
        displacementX: () => 0.1,
        displacementY: () => 0,
      },
    },
  ];
}
