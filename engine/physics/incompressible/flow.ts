import { UPWIND_RADIUS, upwindAdvection } from '../../field/bweno.ts';
import { secondDifference, weighted } from '../../field/differences.ts';
import { EllipticSolver } from '../../field/elliptic.ts';
import type { Field, FieldGroup, Samples } from '../../field/field.ts';
import { advection, gradient, laplacian } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { abs, add, multiply, type Real, subtract } from '../../kernel/real.ts';
import { type ExactFlow, exactFlowOf } from '../fluid/exact-flow.ts';
import { hasOutflow } from '../fluid/spec.ts';
import type { Clock, DrivenWall, Dynamics, MultistepModel, Partner, Quantity, Stiffness } from '../model.ts';
import type { RigidBody } from '../rigid/rigid-body.ts';
import { advectionRate, diffusionRate } from '../transport.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import { dampingRate } from './damping.ts';
import {
  type BodyForce,
  carryingVelocity,
  type FlowSetting,
  totalForce,
  velocityGradient,
} from './flow-setting.ts';
import { prepareFluxCheck } from './flux-balance.ts';
import { givenForce, manufacturedForce, viscousForce } from './forcing.ts';
import { compileStart } from './initial-flow.ts';
import { PressureEquation } from './pressure.ts';
import { flowQuantities, flowStress } from './quantities.ts';
import type { FlowSpec } from './spec.ts';
import { compileVelocityConditions, velocityRules } from './velocity-conditions.ts';
import type { WettedWall } from './wetted-wall.ts';

/**
 * u_t + u . grad u + grad p = nu lap u + F, with a Poisson equation for p in place of div u = 0.
 * Henshaw and Petersson, "A Split-Step Scheme for the Incompressible Navier-Stokes Equations", and at fourth order
 * Henshaw, "A Fourth-Order Accurate Method for the Incompressible Navier-Stokes Equations on Overlapping Grids".
 */
export class IncompressibleFlow implements MultistepModel, FlowSetting {
  readonly spec: FlowSpec;
  readonly space: Space;
  readonly clock: Clock;
  readonly node: string;
  readonly velocity: FieldGroup;
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'velocity';
  readonly pressure: Field;
  readonly exact: ExactFlow | undefined;
  readonly knowsPast: boolean;
  /** Couplers may add to these. */
  readonly forces: BodyForce[];
  readonly wettedWalls: WettedWall[] = [];
  /** That of the spec, unless a coupler lowers it. */
  dampingLimit: number;
  /** A coupler to rigid bodies or a structure sets these. */
  walls?: DrivenWall[];
  bodies?: RigidBody[];
  createPartner?: (equation: PressureEquation, constrain: Sweep) => Partner;
  readonly state: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;

  constructor(spec: FlowSpec, space: Space, clock: Clock) {
    const { dimension } = space.grid;
    this.spec = spec;
    this.dampingLimit = spec.dampingLimit;
    this.space = space;
    this.clock = clock;
    this.node = spec.node;
    this.velocity = space.fields(dimension);
    this.unknowns = this.velocity;
    this.pressure = space.field(1);
    this.exact = exactFlowOf(spec, clock.time);
    this.knowsPast = this.exact !== undefined;
    this.forces = [this.exact ? manufacturedForce(this, this.exact) : givenForce(this)];
    this.state = new Map(this.velocity.components.map((field, a) => [VELOCITY_NAMES[a], field]));
    this.state.set('p', this.pressure);
    this.quantities = flowQuantities(this);
  }

  stress(at: Point): Real[][] {
    return flowStress(at, this);
  }

  compile(implicitDiffusion: boolean): Dynamics {
    const { spec, space, velocity, node } = this;
    const rules = velocityRules(this);
    const pressureEquation = new PressureEquation(this, implicitDiffusion);
    const constrain = compileVelocityConditions(this, rules);
    const partner = this.createPartner?.(pressureEquation, constrain);
    return {
      region: rules.region,
      explicitRate: (at) => this.#explicitRate(at),
      diffusion: (at) =>
        velocity.components.map((field) =>
          multiply(at.uniform(spec.viscosity), laplacian(at, at.samples(field))),
        ),
      diffusionSource: (at, time) => viscousForce(at, this, time),
      stiffness: (at) => this.#stiffness(at),
      compileImplicit: (rightSide) => {
        const problem = { node, rules, identity: 1, unknown: velocity, rightSide, solver: spec.solver };
        const solver = new EllipticSolver(space, problem);
        return (weight) => solver.solve(-weight * spec.viscosity);
      },
      takeImplicitGhosts:
        space.order > 2 && implicitDiffusion
          ? rules.compileImplicitCompletion(velocity.components)
          : undefined,
      initialise: compileStart(this, rules, pressureEquation),
      constrain,
      solve: () => (partner ?? pressureEquation).solve(),
      partner,
      solved: [this.pressure],
      checkData:
        hasOutflow(this) || this.exact || this.wettedWalls.length > 0 ? undefined : prepareFluxCheck(this),
    };
  }

  #explicitRate(at: Point): Real[] {
    const { components } = this.velocity;
    const force = totalForce(at, this);
    const pressureGradient = gradient(at, at.samples(this.pressure));
    const smoothing = this.#smoothingRate(at);
    return components.map((field, a) => {
      const u = at.samples(field);
      const smoothed = at.axes.map((m) => weighted(smoothing, secondDifference(2, u, m, m)));
      return subtract(add(force[a], ...smoothed), add(this.#advection(at, u), pressureGradient[a]));
    });
  }

  #advection(at: Point, u: Samples): Real {
    return this.spec.advection === 'bweno'
      ? upwindAdvection(at, (offset) => carryingVelocity(at, this, offset), u)
      : advection(at, carryingVelocity(at, this), u);
  }

  /** The artificial viscosity over h^2. */
  #smoothingRate(at: Point): Real {
    const slopes = velocityGradient(at, this).flat();
    return multiply(at.uniform(this.spec.artificialViscosity / slopes.length), add(...slopes.map(abs)));
  }

  #stiffness(at: Point): Stiffness {
    const viscous = diffusionRate(at, at.uniform(this.spec.viscosity));
    // The div-grad condition brings the viscous limit back through the explicit pressure.
    const explicitPart = this.spec.pressureCondition === 'div-grad' ? viscous : 0;
    return {
      oscillation: multiply(
        this.spec.advection === 'bweno' ? UPWIND_RADIUS : 1,
        advectionRate(at, carryingVelocity(at, this)),
      ),
      damping: add(multiply(4 * at.axes.length, this.#smoothingRate(at)), explicitPart),
      diffusion: add(explicitPart === 0 ? viscous : 0, dampingRate(at, this)),
    };
  }
}
