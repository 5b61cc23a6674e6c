import type { Outline, Space } from '../field/space.ts';
import { viewGrid, viewKey } from '../grid/view-grid.ts';
import type { Frame, RunEvent } from '../plan/events.ts';
import type { FieldReader, Reading } from './field-reader.ts';

interface Domain {
  space: Space;
  /** That of the space when its grid was last sent. */
  version: number;
  grid: string;
  outline?: Outline;
  readings: [string, Reading][];
}

/** Takes every field at the first step past each of `count` evenly spaced times. */
export class FrameTaker {
  readonly #domains: Domain[];
  readonly #interval: number;
  readonly #emit: (event: RunEvent) => void;
  readonly memory = { taken: 0, lastTime: -Infinity, dueAt: 0 };

  /** `gridKeys` name the grids as they were assembled. `emit` gets those that have changed by a frame. */
  constructor(
    reader: FieldReader,
    gridKeys: Map<Space, string>,
    interval: number,
    emit: (event: RunEvent) => void = () => {},
  ) {
    this.#interval = interval;
    this.#emit = emit;
    this.#domains = [...gridKeys].map(([space, grid]) => ({
      space,
      version: 0,
      grid,
      readings: reader
        .namesOn(space)
        .flatMap((name) =>
          reader
            .read(name)
            .flatMap((reading): [string, Reading][] => (reading.space === space ? [[name, reading]] : [])),
        ),
    }));
  }

  isDue(time: number): boolean {
    return time >= this.memory.dueAt - 1e-9 * this.#interval;
  }

  /** Undefined if this time has its frame already. */
  take(step: number, time: number): Frame | undefined {
    if (time === this.memory.lastTime) return undefined;
    this.memory.lastTime = time;
    this.memory.dueAt = (Math.floor(time / this.#interval + 1e-9) + 1) * this.#interval;
    const domains = this.#domains.map((domain) => {
      const outline = this.#follow(domain);
      const fields = domain.readings.map(([name, reading]) => ({
        name,
        values: viewValues(reading, outline),
      }));
      return { grid: domain.grid, fields };
    });
    return { index: this.memory.taken++, step, time, domains };
  }

  /** Sends a grid that has changed. Its key comes from its content, so a resumed run gives the same one. */
  #follow(domain: Domain): Outline {
    const { version } = domain.space;
    if (version === domain.version && domain.outline) return domain.outline;
    const outline = domain.space.outline();
    if (version !== domain.version) {
      const view = viewGrid(outline.grid);
      const key = viewKey(view);
      if (key !== domain.grid) this.#emit({ type: 'grid', key, grid: view });
      Object.assign(domain, { version, grid: key });
    }
    domain.outline = outline;
    return outline;
  }
}

function viewValues(reading: Reading, { indices, resample }: Outline): Float32Array {
  reading.refresh();
  const data = resample?.(reading.field.data) ?? reading.field.data;
  const values = new Float32Array(indices.length);
  for (let n = 0; n < indices.length; n++) values[n] = data[indices[n]];
  return values;
}
