import { constant, substitute, variable } from '../../expression/algebra.ts';
import { rateOf } from '../../expression/calculus.ts';
import { differentiate } from '../../expression/differentiate.ts';
import type { Expression } from '../../expression/expression.ts';
import { type Jet, jetName } from '../../expression/jets.ts';
import { BoundaryRules } from '../../field/boundary-rules.ts';
import { EllipticSolver } from '../../field/elliptic.ts';
import { advection, laplacian } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { add, multiply, sqrt } from '../../kernel/real.ts';
import type { LinearSolverSpec } from '../../linear/solver.ts';
import type { Clock, Dynamics, Model, MultistepModel, Oscillator, Stiffness } from '../model.ts';
import type { UnknownSpec } from '../scalar/spec.ts';
import { ScalarUnknown } from '../scalar/unknown.ts';
import { advectionRate, diffusionRate } from '../transport.ts';
import { RightSides } from './right-side.ts';
import type { EquationSpec } from './spec.ts';

/** An equation of second order is a `position` whose rate is a `velocity`. */
type Role = 'first-order' | 'position' | 'velocity';

interface Member {
  unknown: UnknownSpec;
  role: Role;
  /** Of the equation as it was typed, with any manufactured forcing. */
  rightSide: Expression;
}

/** One model for each unknown of a typed system, and one for the rate of each that is of second order. */
export function createEquationModels(spec: EquationSpec, space: Space, clock: Clock): Model[] {
  const rightSides = new RightSides(spec, space, clock);
  const members = spec.equations.flatMap((equation): Member[] => {
    const { unknown } = equation;
    const rightSide = rightSides.forced(equation);
    if (equation.timeOrder === 1) return [{ unknown, role: 'first-order', rightSide }];
    return [
      { unknown, role: 'position', rightSide },
      { unknown: rateUnknown(unknown), role: 'velocity', rightSide },
    ];
  });
  return members.map((member) => new EquationModel(spec, member, rightSides, space, clock));
}

function rateUnknown({ name, boundaries, initial, exact }: UnknownSpec): UnknownSpec {
  return {
    name: jetName({ unknown: name, derivative: 'rate' }),
    boundaries: boundaries.map((boundary) =>
      'value' in boundary ? { ...boundary, value: rateOf(boundary.value) } : boundary,
    ),
    initial: { value: initial.rate, rate: constant(0) },
    exact: exact && { ...exact, value: rateOf(exact.value) },
  };
}

export class EquationModel extends ScalarUnknown implements MultistepModel {
  readonly #member: Member;
  readonly #rightSides: RightSides;
  readonly #solver: LinearSolverSpec;
  readonly #rules: BoundaryRules;

  constructor(spec: EquationSpec, member: Member, rightSides: RightSides, space: Space, clock: Clock) {
    super(spec.node, member.unknown, space, clock);
    this.#member = member;
    this.#rightSides = rightSides;
    this.#solver = spec.solver;
    const given = member.unknown.boundaries.filter((boundary) => boundary.kind !== 'interface');
    this.#rules = new BoundaryRules(
      space,
      given.map((boundary) => this.rule(boundary)),
    );
    rightSides.fields.set(member.unknown.name, this.field);
    if (member.role !== 'velocity') this.offerQuantities();
  }

  compile(): Dynamics {
    const { field, node, space, unknowns: unknown } = this;
    const rules = this.#rules;
    const { rest, diffusivity } = this.#splitOffDiffusion();
    const compileImplicit: Dynamics['compileImplicit'] = (rightSide) => {
      const solver = new EllipticSolver(space, {
        node,
        rules,
        identity: 1,
        unknown,
        rightSide,
        solver: this.#solver,
      });
      return (weight) => solver.solve(-weight * diffusivity);
    };
    return {
      region: rules.region,
      explicitRate: (at) => [
        add(this.#rightSides.value(at, rest), advection(at, at.gridVelocity, at.samples(field))),
      ],
      diffusion: (at) => [multiply(at.uniform(diffusivity), laplacian(at, at.samples(field)))],
      diffusionSource: () => [0],
      stiffness: (at) => {
        const { oscillation, damping } = this.#stiffness(at, rest);
        return {
          oscillation: add(oscillation, advectionRate(at, at.gridVelocity)),
          damping,
          diffusion: diffusionRate(at, at.uniform(diffusivity)),
        };
      },
      compileImplicit: diffusivity > 0 ? compileImplicit : undefined,
      initialise: this.compileInitial(),
      constrain: rules.compileCompletion([field]),
    };
  }

  /** For a system that is of second order throughout, with no rates on its right sides. */
  oscillator(): Oscillator[] {
    const { role, rightSide, unknown } = this.#member;
    if (role !== 'position') return [];
    const rate = rateUnknown(unknown);
    return [
      {
        model: this,
        field: this.field,
        region: this.#rules.region,
        initialise: this.compileInitial(),
        constrain: this.#rules.compileCompletion([this.field]),
        initialRate: (at) => at.formula((rate.exact ?? rate.initial).value, this.clock.time),
        squaredFrequency: (at) => this.#rightSides.bound(at, rightSide, () => true),
        derivatives: () => ({ prepare: () => {}, at: (at) => [this.#rightSides.value(at, rightSide)] }),
      },
    ];
  }

  /** A constant times the unknown's own Laplacian can be implicit. */
  #splitOffDiffusion(): { rest: Expression; diffusivity: number } {
    const { role, rightSide, unknown } = this.#member;
    if (role === 'position')
      return { rest: variable(jetName({ unknown: unknown.name, derivative: 'rate' })), diffusivity: 0 };
    const own = jetName({ unknown: unknown.name, derivative: 'laplacian' });
    const factor = differentiate(rightSide, own);
    if (factor.kind !== 'number' || !(factor.value > 0)) return { rest: rightSide, diffusivity: 0 };
    return { rest: substitute(rightSide, { [own]: constant(0) }), diffusivity: factor.value };
  }

  #stiffness(at: Point, rate: Expression): Omit<Stiffness, 'diffusion'> {
    const { role, unknown } = this.#member;
    const bound = (isChosen: (jet: Jet) => boolean) => this.#rightSides.bound(at, rate, isChosen);
    if (role === 'position') return { oscillation: 0, damping: 0 };
    if (role === 'velocity') {
      return {
        oscillation: sqrt(bound((jet) => jet.derivative !== 'rate')),
        damping: bound((jet) => jet.derivative === 'rate'),
      };
    }
    const decays = (jet: Jet): boolean => jet.unknown === unknown.name && jet.derivative.length !== 1;
    return { oscillation: bound((jet) => !decays(jet)), damping: bound(decays) };
  }
}
