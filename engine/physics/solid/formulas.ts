import { constant, difference, negate, quotient } from '../../expression/algebra.ts';
import { divergenceOf, rateOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Hooke } from './hooke.ts';
import { finiteStressOf, stressRateOf } from './hyperelastic/stress-formulas.ts';
import { type SolidBoundarySpec, type SolidSpec, stressLawOf } from './spec.ts';

type Vector = Expression[];
type Tensor = Expression[][];

const ZERO = constant(0);

export interface StateFormulas {
  displacement: Vector;
  velocity: Vector;
  stress: Tensor;
}

/** vector + tensor n, on a boundary with the normal n. */
export interface Load {
  vector: Vector;
  tensor: Tensor;
}

export type BoundaryFormulas = Record<
  'displacement' | 'velocity' | 'acceleration' | 'traction' | 'tractionRate',
  Load
>;

/** What drives a solid, whether the user gave it or it follows from a manufactured solution. */
export interface SolidFormulas {
  initial: StateFormulas;
  exact?: StateFormulas & { pressure: Expression };
  /** Added to the rates of the displacement, the velocity and the stress. That of the velocity is the body force. */
  sources: StateFormulas;
  /** How far the stress is meant to be from that of the displacement. */
  stressOffset: Tensor;
  /** In the order of the model's boundaries. */
  boundaries: BoundaryFormulas[];
}

const rates = (vector: Vector): Vector => vector.map((part) => rateOf(part));
const less = (vector: Vector, other: Vector): Vector => vector.map((part, a) => difference(part, other[a]));
const lessRows = (tensor: Tensor, other: Tensor): Tensor => tensor.map((row, a) => less(row, other[a]));
const loadRate = ({ vector, tensor }: Load): Load => ({ vector: rates(vector), tensor: tensor.map(rates) });

function isotropic(value: Expression, like: Vector): Tensor {
  return like.map((_, a) => like.map((_, b) => (a === b ? value : ZERO)));
}

function givenBoundary(boundary: SolidBoundarySpec, zeros: Vector): BoundaryFormulas {
  const load = (vector: Vector, normal: Expression): Load => ({ vector, tensor: isotropic(normal, zeros) });
  const displacement =
    boundary.kind === 'displacement'
      ? load(boundary.displacement, ZERO)
      : load(zeros, boundary.kind === 'slip' ? boundary.normalDisplacement : ZERO);
  const traction =
    boundary.kind === 'displacement'
      ? load(zeros, ZERO)
      : load(boundary.traction, boundary.kind === 'traction' ? negate(boundary.pressure) : ZERO);
  const velocity = loadRate(displacement);
  return {
    displacement,
    velocity,
    acceleration: loadRate(velocity),
    traction,
    tractionRate: loadRate(traction),
  };
}

export function solidFormulas(spec: SolidSpec, law: Hooke): SolidFormulas {
  const zeros = spec.bodyForce.map(() => ZERO);
  const none = isotropic(ZERO, zeros);
  const finiteLaw = stressLawOf(spec) ?? 'linear';
  const stressOf = (motion: Vector): Tensor =>
    finiteLaw === 'linear' ? law.stressOf(motion) : finiteStressOf(finiteLaw, spec.material, motion);
  const given: SolidFormulas = {
    initial: { ...spec.initial, stress: stressOf(spec.initial.displacement) },
    sources: { displacement: zeros, velocity: spec.bodyForce, stress: none },
    stressOffset: none,
    boundaries: spec.boundaries.map((boundary) => givenBoundary(boundary, zeros)),
  };
  if (!spec.exact) return given;

  const { displacement, pressure, forced } = spec.exact;
  const isFirstOrder = spec.kind === 'elastic-solid' && spec.scheme.system !== 'second-order';
  const independent = isFirstOrder && forced ? spec.exact.independent : undefined;
  const lawful = lessRows(stressOf(displacement), spec.kind === 'rubber' ? isotropic(pressure, zeros) : none);
  const { velocity, stress } = independent ?? { velocity: rates(displacement), stress: lawful };
  const exact = { displacement, velocity, stress, pressure };
  if (!forced) return { ...given, initial: exact, exact };

  const lawfulRate =
    finiteLaw === 'linear' ? stressOf(velocity) : stressRateOf(stressOf, displacement, velocity);
  const force = stress.map((row) => quotient(divergenceOf(row), constant(spec.material.density)));
  const boundary: BoundaryFormulas = {
    displacement: { vector: displacement, tensor: none },
    velocity: { vector: velocity, tensor: none },
    acceleration: { vector: rates(velocity), tensor: none },
    traction: { vector: zeros, tensor: lawful },
    tractionRate: { vector: zeros, tensor: lawfulRate },
  };
  return {
    initial: exact,
    exact,
    sources: {
      displacement: independent ? less(rates(displacement), velocity) : zeros,
      velocity: less(rates(velocity), force),
      stress: independent ? lessRows(stress.map(rates), lawfulRate) : none,
    },
    stressOffset: independent ? lessRows(stress, lawful) : none,
    boundaries: spec.boundaries.map(() => boundary),
  };
}
