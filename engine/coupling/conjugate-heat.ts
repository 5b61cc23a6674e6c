import { formatNumber, formatPosition, InputError } from '../diagnostic.ts';
import { Combinations } from '../field/combinations.ts';
import type { Field } from '../field/field.ts';
import { normalDerivative } from '../field/operators.ts';
import type { Point } from '../field/point.ts';
import { type Face, forEachPoint, outward } from '../field/region.ts';
import type { Sweep } from '../field/space.ts';
import { inSequence } from '../field/sweep.ts';
import { locatePoint } from '../grid/locate.ts';
import { isUsed } from '../grid/patch.ts';
import { multiply, type Real } from '../kernel/real.ts';
import { gmres } from '../linear/gmres.ts';
import type { KrylovMethod } from '../linear/krylov.ts';
import { Vectors } from '../linear/vectors.ts';
import { Workspace } from '../linear/workspace.ts';
import { boundariesOf } from '../physics/boundary-names.ts';
import type { ScalarModel } from '../physics/scalar/scalar-model.ts';
import type { ConjugateHeatSpec } from './heat-specs.ts';

const TOLERANCE = 1e-10;
const MOST_ITERATIONS = 200;

/** One model's part of the interface. */
class Side {
  readonly model: ScalarModel;
  readonly faces: Face[];
  /** The data of its condition, at its points on the interface. */
  readonly given: Field;
  readonly points: { index: number; position: number[] }[] = [];
  /** Its implicit step, once the stepper has asked for one. */
  solve: (() => void) | undefined;

  constructor(model: ScalarModel) {
    const { space, unknown } = model;
    this.model = model;
    this.faces = space.facesNamed(boundariesOf(unknown, 'interface'));
    this.given = space.field();
    forEachPoint(space.onFacesOnce(this.faces), (index, patch) =>
      this.points.push({ index, position: space.positionOf(patch, index - patch.offset) }),
    );
  }

  get conductivity(): number {
    return this.model.spec.conductivity ?? 1;
  }
}

/**
 * Makes temperature and heat flux continuous within each implicit step. The poorer conductor takes the other's
 * temperature and returns a flux. GMRES solves for the interface temperature that this leaves unchanged, so
 * the step is as stable as one on a single domain, whatever the materials.
 */
export function coupleByConduction({ node }: ConjugateHeatSpec, models: ScalarModel[]): void {
  const [poor, good] = models.map((model) => new Side(model)).sort((a, b) => a.conductivity - b.conductivity);
  const joint = new InterfaceProblem(node, poor, good);
  const enlist =
    (side: Side) =>
    (solve: (weight: number) => void) =>
    (weight: number): void => {
      side.solve = () => solve(weight);
      if (!poor.solve || !good.solve) return;
      joint.solve();
      [poor.solve, good.solve] = [undefined, undefined];
    };
  // Until the first step, each side keeps what its initial values have on the interface.
  const keep = ({ model, faces, given }: Side, measure: (at: Point) => Real): Sweep =>
    inSequence([
      () => {
        model.space.interpolate(model.field);
        model.space.extrapolateFaces(model.field);
        model.space.finishGhosts(model.field);
      },
      model.space.sweep(model.space.onFaces(faces), (at) => at.store(given, measure(at))),
    ]);
  poor.model.contact = {
    rule: { kind: 'value', faces: poor.faces, value: (at) => [at.value(poor.given)] },
    begin: keep(poor, (at) => at.value(poor.model.field)),
    enlist: enlist(poor),
  };
  good.model.contact = {
    rule: {
      kind: 'mixed',
      faces: good.faces,
      valueWeight: 0,
      slopeWeight: 1,
      data: (at) => [at.value(good.given)],
    },
    begin: keep(good, (at) => normalDerivative(at, at.samples(good.model.field))),
    enlist: enlist(good),
  };
}

class InterfaceProblem {
  readonly #node: string;
  readonly #vectors: Vectors;
  readonly #iterate: KrylovMethod;
  readonly #readTemperature: (temperature: Float64Array) => void;
  /** Steps both sides from an interface temperature, and writes the one that comes back less that. */
  readonly #mismatch: (result: Float64Array, temperature: Float64Array) => void;
  readonly #start: Float64Array;
  readonly #startMismatch: Float64Array;
  readonly #change: Float64Array;
  readonly #residual: Float64Array;
  readonly #tolerance: number;
  #scale = 1;

  constructor(node: string, poor: Side, good: Side) {
    const { space, field } = poor.model;
    const { runtime } = space;
    const vectors = new Vectors(new Workspace(runtime), poor.points.length);
    const scatter = new Combinations(
      runtime,
      poor.points.map(({ index }, n) => ({ target: index, indices: [n], weights: [1] })),
    );
    const temperatures = transfer(node, good, poor, (_, n) => n);
    const slopes = transfer(node, poor, good, (index) => index);
    const slope = space.field();
    // The slope is carried inward, for donor stencils that lie a hair off the boundary.
    const findSlopes = space.sweep(space.onFaces(poor.faces, isUsed), (at) => {
      const value = multiply(
        at.uniform(-poor.conductivity / good.conductivity),
        normalDerivative(at, at.samples(field)),
      );
      for (const lines of [0, -1, -2]) at.store(slope, value, outward(at.face, lines));
    });
    this.#node = node;
    this.#vectors = vectors;
    this.#readTemperature = (temperature) => temperatures.apply(temperature, good.model.field.data);
    this.#mismatch = (result, temperature) => {
      scatter.apply(poor.given.data, temperature);
      poor.solve?.();
      findSlopes();
      space.interpolate(slope);
      slopes.apply(good.given.data, slope.data);
      good.solve?.();
      this.#readTemperature(result);
      vectors.combine(result, 1, temperature, -1);
    };
    const [start, startMismatch, trial] = [vectors.create(), vectors.create(), vectors.create()];
    [this.#start, this.#startMismatch, this.#change, this.#residual] = [
      start,
      startMismatch,
      vectors.create(),
      vectors.create(),
    ];
    this.#tolerance = Math.max(
      TOLERANCE,
      ...[poor, good].map(({ model }) =>
        model.spec.solver.method === 'direct' ? 0 : 10 * model.spec.solver.tolerance,
      ),
    );
    this.#iterate = gmres({
      vectors,
      precondition: (result, residual) => result.set(residual),
      // The mismatch is affine, so a difference gives the product. A step of the temperature's own size loses no digits.
      multiply: (product, change) => {
        const size = this.#scale / (vectors.norm(change) || 1);
        trial.set(start);
        vectors.combine(trial, 1, change, size);
        this.#mismatch(product, trial);
        vectors.combine(product, -1 / size, startMismatch, 1 / size);
      },
    });
  }

  solve(): void {
    const vectors = this.#vectors;
    this.#readTemperature(this.#start);
    this.#mismatch(this.#startMismatch, this.#start);
    this.#scale = vectors.norm(this.#start) + vectors.norm(this.#startMismatch);
    const stopping = { target: this.#tolerance * this.#scale, mostIterations: MOST_ITERATIONS };
    const report = this.#iterate(this.#change.fill(0), copy(this.#residual, this.#startMismatch), stopping);
    if (report.iterations === 0) return;
    if (!report.converged && Number.isFinite(report.residual)) {
      throw new InputError(
        `The temperatures at the interface still differed by ${formatNumber(report.residual / this.#scale)} of their size after ${report.iterations} iterations.`,
        'Give both sides the direct solver, and cells of a similar size along the interface.',
        { node: this.#node },
      );
    }
    vectors.combine(this.#start, 1, this.#change, 1);
    this.#mismatch(this.#residual, this.#start);
  }
}

function copy(target: Float64Array, source: Float64Array): Float64Array {
  target.set(source);
  return target;
}

/** Interpolation from one side's grid to the other's points on the interface. */
function transfer(
  node: string,
  from: Side,
  to: Side,
  targetOf: (index: number, n: number) => number,
): Combinations {
  const { grid, runtime } = from.model.space;
  const isOnInterface = new Uint8Array(grid.size);
  forEachPoint(from.model.space.onFaces(from.faces, isUsed), (index) => {
    isOnInterface[index] = 1;
  });
  const rows = to.points.map(({ index, position }, n) => {
    const stencil = locatePoint(grid, position);
    const share =
      stencil?.weights.reduce((sum, weight, m) => sum + weight * isOnInterface[stencil.indices[m]], 0) ?? 0;
    if (stencil && share > 0.9) return { target: targetOf(index, n), ...stencil };
    throw new InputError(
      `The interface of one side passes through ${formatPosition(position)}, and that of the other does not.`,
      'Give both domains a face of the same shape there, and choose it in both “Interface” nodes.',
      { node, position },
    );
  });
  return new Combinations(runtime, rows);
}
