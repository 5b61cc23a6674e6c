import type { Pose } from '../geometry/motion.ts';
import { after, inverseOfRigid, type Placement } from '../geometry/placement.ts';
import type { Patch } from '../grid/overset-grid.ts';
import { dot } from '../kernel/real.ts';
import type { Runtime } from '../kernel/runtime.ts';
import type { Cell } from '../kernel/tracer.ts';
import type { Coefficient } from './metrics.ts';

/** x -> matrix * x + shift, as kernels read it. */
export interface AffineCells {
  matrix: Cell[][];
  shift: Cell[];
}

/** Keeps the vertices and metrics of a rigid patch up to date. Only the gradients turn; lengths and angles stay. */
export class PatchMotion {
  readonly velocity: AffineCells;
  readonly acceleration: AffineCells;
  readonly gradients: Coefficient[][];
  readonly #vertices: Float64Array[];
  readonly #toStart: Placement;
  readonly #turn: AffineCells;
  readonly #turnRows: (() => void)[];

  /** `gradients` are those at the patch's present pose. */
  constructor(runtime: Runtime, patch: Patch, vertices: Float64Array[], gradients: Coefficient[][]) {
    const { size } = patch.layout;
    const cells = (): Cell[] => vertices.map(() => ({ value: 0 }));
    [this.velocity, this.acceleration, this.#turn] = [0, 1, 2].map(() => ({
      matrix: vertices.map(cells),
      shift: cells(),
    }));
    this.#vertices = vertices;
    this.#toStart = inverseOfRigid(poseOf(patch).placement);
    const { matrix } = this.#turn;
    const rows = gradients.map((start) => {
      if (!start.some((entry) => entry instanceof Float64Array)) {
        const values = start.map((entry) => (entry === 0 ? 0 : (entry as Cell).value));
        const turned = cells();
        const update = (): void => {
          for (const [a, cell] of turned.entries())
            cell.value = values.reduce((sum, value, b) => sum + matrix[a][b].value * value, 0);
        };
        return { turned, update };
      }
      const turned = start.map(() => runtime.heap.reals(size));
      const kernel = runtime.compile((k) =>
        k.vectorLoop(k.begin, k.end, (point) => {
          const values = start.map(
            (entry) => entry && ('value' in entry ? k.real(entry) : k.reals(entry).load(point)),
          );
          const results = matrix.map((row) =>
            dot(
              row.map((cell) => k.real(cell)),
              values,
            ),
          );
          for (const [a, array] of turned.entries()) k.reals(array).store(point, results[a]);
        }),
      );
      return { turned, update: () => kernel.runParallel(0, size, size / 4) };
    });
    this.gradients = rows.map(({ turned }) => turned);
    this.#turnRows = rows.map(({ update }) => update);
    this.follow(patch);
  }

  followRates(patch: Patch): void {
    write(this.velocity, poseOf(patch).velocity);
    write(this.acceleration, poseOf(patch).acceleration);
  }

  follow(patch: Patch): void {
    this.followRates(patch);
    write(this.#turn, after(poseOf(patch).placement, this.#toStart));
    for (const [a, values] of (patch.vertices ?? []).entries()) this.#vertices[a].set(values);
    for (const turnRow of this.#turnRows) turnRow();
  }
}

function poseOf({ pose, name }: Patch): Pose {
  if (!pose) throw new Error(`The patch ${name} does not move.`);
  return pose;
}

function write(cells: AffineCells, { matrix, shift }: Placement): void {
  for (const [a, row] of matrix.entries()) {
    cells.shift[a].value = shift[a];
    for (const [b, entry] of row.entries()) cells.matrix[a][b].value = entry;
  }
}
