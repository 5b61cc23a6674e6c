import { FACE_ON } from '../../renderer/viewer/camera.ts';
import { Studio } from '../../renderer/viewer/extraction/studio.ts';
import { landmarksOf } from '../../renderer/viewer/frames.ts';
import { useViewerSettings } from '../../renderer/viewer/settings.ts';
import { pointsOf, runEvents } from './support.ts';

export const PALETTE = {
  paper: '#ffffff',
  ink: '#000000',
  faint: '#888888',
  fault: '#ff0000',
  patches: ['#0000ff'],
  boundaries: ['#00ff00', '#00ffff'],
};
export const NO_SLICES = [{ shown: false }, { shown: false }, { shown: false }];

/** A studio whose host holds one frame, at t = 2, of some domains. */
export function studioOf(...domains) {
  return studioOfRun(runEvents(domains, [{ time: 2 }]));
}

/** A studio whose host holds the events of a run. It draws the last frame, unless it is given the `place` of another. */
export function studioOfRun(events) {
  const frames = events.flatMap(({ frame }) => frame ?? []);
  const gridsRead = [];
  const request = async (name, { frame, grid, field }) => {
    if (name === 'readGrid') return gridsRead.push(grid) && events.find(({ key }) => key === grid).grid;
    const { fields } = frames[frame].domains.find((domain) => domain.grid === grid);
    return fields.find((one) => one.name === field).values;
  };
  const studio = new Studio({ request });
  const infos = frames.map((frame) => ({
    ...frame,
    domains: frame.domains.map(({ grid, fields }) => ({ grid, fields: fields.map(({ name }) => name) })),
  }));
  return {
    gridsRead,
    async draw(quantity, display = {}, { place = -1, ...order } = {}) {
      const { pictures, choices } = await studio.drawFields({
        panels: [
          {
            key: 'run',
            run: 1,
            frame: infos.at(place),
            constants: { gain: 3 },
            landmarks: landmarksOf(infos),
          },
        ],
        quantity,
        vector: ['u', 'v', 'w'],
        displacement: ['u', 'v', 'w'],
        display: { ...useViewerSettings.getState().display, ...display },
        style: {},
        palette: PALETTE,
        sight: { bounds: Float64Array.of(-3, -3, -3, 3, 3, 3), pixelsPerUnit: 100 },
        ...order,
      });
      const layers = (name) => pictures[0].layers.filter(({ key }) => key.split('/')[1] === name);
      return { ...pictures[0], choices, layers };
    },
    pick: (through, orientation = FACE_ON) =>
      studio.pick({ view: 0, through, camera: { ...orientation, centre: [0, 0, 0], pixelsPerUnit: 100 } }),
  };
}

/** The corners of each line or triangle of some layers. */
export function cellsOf(layers) {
  return layers.flatMap(({ points, cells, shape }) => {
    const [all, size] = [pointsOf(points), shape === 'triangles' ? 3 : 2];
    return Array.from({ length: cells.length / size }, (_, n) =>
      Array.from(cells.subarray(size * n, size * (n + 1)), (point) => all[point]),
    );
  });
}

export const greatest = (values) => values.reduce((most, value) => Math.max(most, value), -Infinity);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The greatest difference between the colours of some layers and a formula. */
export function colourError(layers, formula) {
  return greatest(
    layers.flatMap(({ points, cells, scalars }) => {
      const all = pointsOf(points);
      return Array.from(cells, (point) => Math.abs(scalars[point] - formula(...all[point])));
    }),
  );
}
