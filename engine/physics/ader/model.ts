import type { Field, FieldGroup } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Space } from '../../field/space.ts';
import { exactFlowOf } from '../fluid/exact-flow.ts';
import { type LocalFlow, quantitiesOf } from '../fluid/quantities.ts';
import { hasOutflow } from '../fluid/spec.ts';
import type { Clock, Quantity } from '../model.ts';
import type { OneStepModel } from '../one-step.ts';
import type { RigidBody } from '../rigid/rigid-body.ts';
import { Mesh } from './mesh.ts';
import { AderScheme, type BodyCoupling } from './scheme.ts';
import { type AderSetting, meansOf } from './setting.ts';
import type { AderSpec } from './spec.ts';
import { QUADRATIC_TERMS } from './traced-cell.ts';
import { BoundaryStress, flowAtVertex } from './vertex-values.ts';

/** Incompressible flow as means over the cells of its grids. Outputs read it at the vertices. */
export class AderFlow implements OneStepModel, AderSetting {
  readonly node: string;
  readonly spec: AderSpec;
  readonly space: Space;
  readonly mesh: Mesh;
  readonly velocity: FieldGroup[];
  readonly pressure: FieldGroup;
  readonly increment: FieldGroup;
  readonly flux: Field[];
  readonly fluxRate: Field[];
  readonly times = { step: { value: 0 }, middle: { value: 0 }, end: { value: 0 } };
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'velocity';
  readonly state = new Map<string, Field>();
  readonly quantities: Map<string, Quantity>;
  readonly loads: BoundaryStress;
  readonly knowsPast = false;
  /** A coupler to rigid bodies sets these two. */
  bodies?: RigidBody[];
  coupling?: BodyCoupling;
  readonly #clock: Clock;
  #scheme: AderScheme | undefined;

  constructor(spec: AderSpec, space: Space, clock: Clock) {
    const quadratics = (): FieldGroup => space.fields(QUADRATIC_TERMS);
    this.node = spec.node;
    this.spec = spec;
    this.space = space;
    this.#clock = clock;
    this.mesh = new Mesh(space);
    this.velocity = [quadratics(), quadratics()];
    [this.pressure, this.increment] = [quadratics(), quadratics()];
    [this.flux, this.fluxRate] = [space.fields(2).components, space.fields(2).components];
    this.unknowns = { components: meansOf(this.velocity), block: this.velocity[0].block };
    const groups = { u: this.velocity[0], v: this.velocity[1], p: this.pressure, increment: this.increment };
    for (const [name, { block }] of Object.entries(groups)) this.state.set(name, { data: block });
    for (const axis of space.axes) {
      this.state.set(`flux ${axis}`, this.flux[axis]);
      this.state.set(`flux rate ${axis}`, this.fluxRate[axis]);
    }

    const memory = (): AderScheme['memory'] => this.scheme().memory;
    const lead = {
      get value(): number {
        return memory().lead;
      },
    };
    const flowAt = (at: Point): LocalFlow => flowAtVertex(this, at, lead);
    this.quantities = quantitiesOf(spec, flowAt, exactFlowOf(spec, clock.time), {
      p: { relative: !hasOutflow(this) },
    });
    this.loads = new BoundaryStress(this, flowAt);
    this.state.set('live', this.mesh.live);
  }

  scheme(): AderScheme {
    this.#scheme ??= new AderScheme(this, this.#clock, this.coupling);
    return this.#scheme;
  }
}
