import { formatNumber, InputError } from '../../diagnostic.ts';
import { forEachPoint } from '../../field/region.ts';
import type { Complex } from '../../linear/complex.ts';
import { BandArnoldi } from '../../linear/eigen/band-arnoldi.ts';
import { Workspace } from '../../linear/workspace.ts';
import type { ScalarModel } from '../../physics/scalar/scalar-model.ts';
import { diffusionRate } from '../../physics/transport.ts';
import { RegionVectors } from './region-vectors.ts';

export interface Mode {
  /** Of -Q. */
  eigenvalue: number;
  /** On the model's region, with a largest entry of one. */
  vector: Float64Array;
}

export interface ModeRequest {
  node: string;
  count: number;
  /** An angular frequency. */
  near: number;
  /** Whether to add the modes that share the frequency of the last. */
  wholeSpaces?: boolean;
}

const TOLERANCE = 1e-9;
/** The most modes of one frequency that are sure to be found. */
const BAND = { 2: 4, 3: 6 };
/** Frequencies this close count as one. The grid splits those that symmetry makes equal. */
const SAME_FREQUENCY = 1e-3;
const LARGEST_IMAGINARY_PART = 1e-2;

export function frequencyOf(eigenvalue: number): number {
  return Math.sqrt(Math.max(0, eigenvalue));
}

/** The modes of a model with zero data, in rising order, by Arnoldi's method on the shifted inverse. */
export function* findModes(model: ScalarModel, request: ModeRequest): Generator<undefined, Mode[]> {
  const { space, field, rules } = model;
  const { node, count } = request;
  const points = rules.region.reduce((sum, part) => sum + part.points, 0);
  const band = BAND[space.grid.dimension];
  const largest = Math.min(points - band - 1, 6 * count + 40 * band);
  if (2 * count + band > largest) {
    throw new InputError(
      `A grid of ${points} points cannot give ${count} modes.`,
      'Ask for fewer, or refine the grid.',
      { node },
    );
  }
  const shift = chooseShift(model, request.near, points);
  const workspace = new Workspace(space.runtime);
  const vectors = new RegionVectors(model, workspace);
  const rightSide = { data: vectors.create() };
  const solver = model.createSolver(-shift, rightSide, { solver: { method: 'direct', tolerance: 0 } });
  model.amplitude.value = 0;
  let seed = 1;
  const arnoldi = new BandArnoldi(
    vectors,
    (image, vector) => {
      rightSide.data.set(vector);
      solver.solve(-1);
      vectors.copy(image, field.data);
    },
    band,
    (vector) =>
      forEachPoint(rules.region, (index) => {
        seed = (seed * 48271) % 0x7fffffff;
        vector[index] = seed / 0x7fffffff - 0.5;
      }),
  );
  for (let size = 2 * count + 6 * band; ; size = Math.ceil(1.2 * size)) {
    for (; arnoldi.size < Math.min(size, largest); yield) arnoldi.extend();
    const wanted = nearest(arnoldi.ritzValues(), shift, request);
    const pairs = [];
    for (const pair of arnoldi.ritzPairs(wanted.toReversed())) {
      if (!(pair.residual < TOLERANCE)) break;
      pairs.push(pair);
      yield;
    }
    if (
      pairs.length === wanted.length &&
      wanted.every(({ re, im }) => Math.abs(im) <= LARGEST_IMAGINARY_PART * Math.abs(re))
    ) {
      const modes = pairs.map((pair) => {
        const vector = space.field(1).data;
        arnoldi.expand(vector, pair);
        vectors.combine(vector, 1 / vector.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)), vector, 0);
        return { eigenvalue: shift + 1 / pair.value, vector };
      });
      solver.dispose();
      workspace.dispose();
      return modes.sort((a, b) => a.eigenvalue - b.eigenvalue);
    }
    if (size < largest) continue;
    throw new InputError(
      `${count} real modes near the frequency ${formatNumber(request.near)} could not be found.`,
      'Ask for fewer or lower ones, or refine the grid. Strong advection makes modes complex.',
      { node },
    );
  }
}

/** A little below the square of the frequency, so that asking for a mode's very own does no harm. */
function chooseShift(model: ScalarModel, near: number, points: number): number {
  const { space, rules, spec } = model;
  const [stiffness] = space.reduce(rules.region, ['add'], (at) => [
    diffusionRate(at, model.formula(at, spec.coefficients.diffusion)),
  ])();
  const lowest = stiffness / points ** (1 + 2 / space.grid.dimension);
  return near ** 2 * (1 - 3e-4) - 0.013 * lowest;
}

function nearest(values: Complex[], shift: number, { count, near, wholeSpaces }: ModeRequest): Complex[] {
  const root = ({ re, im }: Complex): number => {
    const eigenvalue = shift + re / (re * re + im * im);
    return Math.sign(eigenvalue) * Math.sqrt(Math.abs(eigenvalue));
  };
  const sorted = values.toSorted((a, b) => Math.abs(root(a) - near) - Math.abs(root(b) - near));
  const isTwin = (value: Complex): boolean =>
    Math.abs(root(value) - root(sorted[count - 1])) <= SAME_FREQUENCY * Math.abs(root(value));
  return sorted.filter((value, n) => n < count || (wholeSpaces && isTwin(value)));
}
