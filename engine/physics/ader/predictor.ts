import { sequence } from '../../arrays.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { add, dot, multiply, type Real, subtract } from '../../kernel/real.ts';
import { DIFFERENTIATION, INTEGRATION, NODES, slopesAt, valuesAt, WEIGHTS } from './basis.ts';
import type { Frame } from './frames.ts';
import type { AderSetting } from './setting.ts';
import type { Sources } from './sources.ts';
import { AXES, SIDES, type TracedCell } from './traced-cell.ts';

/** Node 3 b + a of a cell is at xi = NODES[a] and eta = NODES[b]. */
export const CELL_NODES = sequence(9);

/** What the predictors leave for the fluxes. All are means over the step, for each component of the velocity. */
export class Predictions {
  /** At the CELL_NODES. */
  readonly nodal: FieldGroup[];
  /** For each face 2 axis + side, the mean there of u and v, and then of their gradients dotted with its area. */
  readonly traces: Field[][];

  constructor(space: Space) {
    this.nodal = AXES.map(() => space.fields(CELL_NODES.length));
    this.traces = sequence(4).map(() => space.fields(4).components);
  }
}

/** The three values on the line through a node along an axis. */
function lineThrough(values: Real[], node: number, axis: number): Real[] {
  return NODES.map((_, n) => values[axis === 0 ? node - (node % 3) + n : (node % 3) + 3 * n]);
}

function placeOnLine(node: number, axis: number): number {
  return axis === 0 ? node % 3 : Math.floor(node / 3);
}

/** The Galerkin problem of one space-time cell, q_t + (q - w) . grad q = nu lap q + f - grad p, on its 27 nodes. */
class LocalProblem {
  readonly #setting: AderSetting;
  readonly #sources: Sources;
  readonly #cell: TracedCell;
  readonly #offsets: Real[][];
  readonly #gradients: Real[][][];
  /** By node and component. */
  readonly #source: Real[][];
  /** By component and node. */
  readonly #start: Real[][];

  constructor(setting: AderSetting, sources: Sources, cell: TracedCell) {
    const places = CELL_NODES.map((node) => AXES.map((axis) => NODES[placeOnLine(node, axis)]));
    const [pressure, force] = [cell.quadratic(setting.pressure), sources.force(cell)];
    this.#setting = setting;
    this.#sources = sources;
    this.#cell = cell;
    this.#offsets = places.map(([xi, eta]) => cell.offsetTo(xi, eta));
    this.#gradients = places.map(([xi, eta]) => cell.gradients(xi, eta));
    this.#source = this.#offsets.map((offset) =>
      cell
        .frame()
        .turned(pressure.gradientAt(offset))
        .map((slope, a) => subtract(force[a], slope)),
    );
    this.#start = setting.velocity.map((group) => {
      const quadratic = cell.quadratic(group);
      return this.#offsets.map((offset) => quadratic.valueAt(offset));
    });
  }

  /** The mean in time of the solution, by component and node. The first sweep starts from a q that does not change. */
  solve(): Real[][] {
    const { during, middle } = this.#cell.block;
    const first = this.#rates(this.#start, middle);
    let values = this.#integrate(NODES.map(() => first));
    for (let sweep = 1; sweep < this.#setting.spec.sweeps; sweep++) {
      const previous = values;
      values = this.#integrate(
        during.map((frame, time) =>
          this.#rates(
            previous.map((nodes) => nodes.map((history) => history[time])),
            frame,
          ),
        ),
      );
    }
    return values.map((nodes) => nodes.map((history) => dot(WEIGHTS, history)));
  }

  /** From rates by time, component and node to values by component, node and time. */
  #integrate(rates: Real[][][]): Real[][][] {
    const step = this.#cell.at.uniform(this.#setting.times.step);
    return this.#start.map((nodes, a) =>
      nodes.map((start, node) => {
        const history = rates.map((rate) => rate[a][node]);
        const isConstant = history.every((rate) => rate === history[0]);
        const values = INTEGRATION.map((row, time) =>
          add(
            start,
            isConstant
              ? multiply(NODES[time], step, history[0])
              : dot(
                  row.map((weight) => multiply(weight, step)),
                  history,
                ),
          ),
        );
        return this.#sources.penalisePredictor(this.#cell, values);
      }),
    );
  }

  #rates(q: Real[][], frame: Frame): Real[][] {
    const cell = this.#cell;
    const traced = cell.frame(frame);
    const viscosity = cell.at.uniform(this.#setting.spec.viscosity);
    const carrying = CELL_NODES.map((node) => {
      const mesh = traced.velocityAt(cell.pointAt(this.#offsets[node]));
      return traced.turnedBack([q[0][node], q[1][node]]).map((part, a) => subtract(part, mesh[a]));
    });
    return q.map((values, component) => {
      const slopes = AXES.map((a) => this.#derivative(values, a));
      const curvatures = AXES.map((a) => this.#derivative(slopes[a], a));
      return CELL_NODES.map((node) =>
        subtract(
          add(
            multiply(viscosity, add(curvatures[0][node], curvatures[1][node])),
            this.#source[node][component],
          ),
          dot(carrying[node], [slopes[0][node], slopes[1][node]]),
        ),
      );
    });
  }

  /** Along one of the patch's own axes, at every node. */
  #derivative(values: Real[], a: number): Real[] {
    return CELL_NODES.map((node) =>
      add(
        ...AXES.map((axis) => {
          const metric = this.#gradients[node][axis][a];
          if (metric === 0) return 0;
          return multiply(
            metric,
            dot(DIFFERENTIATION[placeOnLine(node, axis)], lineThrough(values, node, axis)),
          );
        }),
      ),
    );
  }
}

/** The means on one face, as `Predictions.traces` holds them. */
function traceOn(cell: TracedCell, nodal: Real[][], axis: number, side: number): Real[] {
  const metrics = (axis === 0 ? cell.gradients(side, 0.5) : cell.gradients(0.5, side)).map((gradient) =>
    dot(gradient, cell.faceArea(axis, side)),
  );
  const [ends, starts] = [valuesAt(1), valuesAt(0)];
  const change = ends.map((end, n) => end - starts[n]);
  /** Sums along the face first. */
  const weighed = (values: Real[], along: number[], across: number[]): Real =>
    dot(
      across,
      NODES.map((_, n) => dot(along, lineThrough(values, axis === 0 ? n : 3 * n, 1 - axis))),
    );
  return [
    ...nodal.map((values) => weighed(values, WEIGHTS, valuesAt(side))),
    ...nodal.map((values) =>
      add(
        multiply(metrics[axis], weighed(values, WEIGHTS, slopesAt(side))),
        multiply(metrics[1 - axis], weighed(values, change, valuesAt(side))),
      ),
    ),
  ];
}

/** No cell's predictor reads another cell. */
export function compilePredictor(setting: AderSetting, sources: Sources, predictions: Predictions): Sweep {
  const { mesh } = setting;
  const hasOtherPatches = mesh.blocks.length > 1;
  return mesh.sweep((cell) => {
    const nodal = new LocalProblem(setting, sources, cell).solve();
    const traces = AXES.flatMap((axis) => SIDES.flatMap((side) => traceOn(cell, nodal, axis, side)));
    cell.storeAll(predictions.traces.flat(), traces);
    if (hasOtherPatches)
      cell.storeAll(
        predictions.nodal.flatMap(({ components }) => components),
        nodal.flat(),
      );
  });
}
