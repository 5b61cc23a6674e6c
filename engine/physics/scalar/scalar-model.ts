import { sequence } from '../../arrays.ts';
import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { constant, isZero } from '../../expression/algebra.ts';
import {
  BoundaryRules,
  type GhostClosure,
  type MixedRule,
  type PointValues,
  type ValueRule,
} from '../../field/boundary-rules.ts';
import { compatibilityClosure, type FaceCondition } from '../../field/compatibility/closure.ts';
import { conditionCount } from '../../field/compatibility/local-problem.ts';
import { type EllipticProblem, EllipticSolver } from '../../field/elliptic.ts';
import { alone, type Field, HERE } from '../../field/field.ts';
import { advection, laplacian, type ScalarOperator } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { add, multiply, type Real } from '../../kernel/real.ts';
import type { Dynamics, MultistepModel, Oscillator, RunContext } from '../model.ts';
import { ScalarEquation } from './scalar-equation.ts';
import type { ScalarSpec } from './spec.ts';
import { transportDynamics } from './transport-dynamics.ts';
import { ScalarUnknown } from './unknown.ts';
import { waveOscillator } from './wave-oscillator.ts';

/** How a coupler takes charge of a model's interface. */
export interface Contact {
  rule: ValueRule | MixedRule;
  /** Follows the initial values, before any ghosts are set. */
  begin: Sweep;
  /** Gets the model's own implicit solve, and gives what the stepper is to call in its place. */
  enlist(solve: (weight: number) => void): (weight: number) => void;
}

/** A linear scalar equation with the operator Q = diffusion lap + drift . grad + reaction. */
export class ScalarModel extends ScalarUnknown implements MultistepModel {
  readonly spec: ScalarSpec;
  readonly equation: ScalarEquation;
  /** Multiplies the source. */
  readonly forcing = { value: 1 };
  /** A flow that carries the field. A manufactured solution is forced against `exact`, where that is known. */
  carrier: { velocity: PointValues; exact?: PointValues } | undefined;
  contact: Contact | undefined;
  readonly #warn: RunContext['warn'];
  #rules: BoundaryRules | undefined;

  constructor(spec: ScalarSpec, space: Space, { clock, warn }: RunContext) {
    super(spec.node, spec.unknown, space, clock);
    this.spec = spec;
    this.equation = new ScalarEquation(spec);
    this.#warn = warn;
    this.#requireElliptic();
    const { background, evolution, coefficients, unknown } = spec;
    if (background)
      this.quantities.set('total', { at: (at) => add(at.value(this.field), this.formula(at, background)) });
    const floats = unknown.boundaries.every(
      (boundary) => boundary.kind === 'slope' && boundary.valueWeight === 0,
    );
    this.offerQuantities(evolution.kind === 'steady' && floats && isZero(coefficients.reaction));
  }

  /** Couplers must have made contact by the time that this is first read. */
  get rules(): BoundaryRules {
    const given = this.unknown.boundaries.filter((boundary) => boundary.kind !== 'interface');
    const rules = [
      ...given.map((boundary) => this.rule(boundary)),
      ...(this.contact ? [this.contact.rule] : []),
    ];
    this.#rules ??= new BoundaryRules(this.space, rules, undefined, this.#closure());
    return this.#rules;
  }

  /** Q, on the model's space or a coarser one. */
  operatorOn({ tables }: Space = this.space): ScalarOperator {
    const { diffusion, drift, reaction } = this.spec.coefficients;
    return (at, u) =>
      add(
        multiply(tables.value(at, diffusion), laplacian(at, u)),
        advection(
          at,
          drift.map((part) => tables.value(at, part)),
          u,
        ),
        multiply(tables.value(at, reaction), u(HERE)),
      );
  }

  source(at: Point): Real {
    return multiply(at.uniform(this.forcing), this.formula(at, this.equation.source));
  }

  /** For identity u + weight Q u = rightSide, in the model's own field. */
  createSolver(identity: number, rightSide: Field, changes: Partial<EllipticProblem> = {}): EllipticSolver {
    return new EllipticSolver(this.space, {
      node: this.node,
      rules: this.rules,
      identity,
      operatorOn: (space) => this.operatorOn(space),
      feelsLevel: !isZero(this.spec.coefficients.reaction),
      unknown: this.unknowns,
      rightSide: alone(rightSide),
      solver: this.spec.solver,
      ...changes,
    });
  }

  compile(): Dynamics {
    return transportDynamics(this);
  }

  oscillator(): Oscillator {
    return waveOscillator(this);
  }

  /** At second order the centred conditions do all that compatibility conditions would. They assume walls at rest. */
  #closure(): GhostClosure | undefined {
    const { space, spec, node, amplitude } = this;
    if (space.order === 2 || space.moves || spec.closure === 'extrapolation') return undefined;
    const mirrors = spec.closure === 'reflection';
    const conditions = new Map<Face, FaceCondition>();
    for (const boundary of spec.unknown.boundaries.filter((candidate) => candidate.kind !== 'interface')) {
      const { kind } = boundary;
      const data = sequence(conditionCount(kind, space.order / 2)).map((power) =>
        mirrors && power > 0
          ? { scalar: constant(0), vector: [] }
          : this.equation.compatibility(boundary, this.boundaryData(boundary), power),
      );
      const valueWeight = boundary.kind === 'slope' ? boundary.valueWeight : 0;
      for (const face of space.facesNamed(boundary.boundaries))
        conditions.set(face, { kind, valueWeight, data });
    }
    const coefficients = mirrors ? undefined : spec.coefficients;
    return compatibilityClosure(space, {
      node,
      coefficients,
      conditions,
      time: this.clock.time,
      amplitude,
      warn: this.#warn,
    });
  }

  #requireElliptic(): void {
    const { space, node } = this;
    const { diffusion } = this.spec.coefficients;
    for (const part of diffusion.kind === 'number' && diffusion.value > 0 ? [] : space.interior()) {
      space.tabulate(
        part,
        (at) => [at.formula(diffusion, this.clock.time)],
        (local, [value]) => {
          if (value > 0 && value < Infinity) return;
          const position = space.positionOf(part.patch, local);
          throw new InputError(
            `The coefficient of the Laplacian is ${formatNumber(value)} at ${formatPosition(position)}.`,
            'Make the diffusivity or the wave speed positive all over the domain.',
            { node, position },
          );
        },
      );
    }
  }
}
