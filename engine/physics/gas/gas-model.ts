import type { Field, FieldGroup } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import { diagonalOf } from '../../geometry/bounds.ts';
import { geometriesOf } from '../../grid/patch-geometry.ts';
import { exp } from '../../kernel/elementary.ts';
import { divide, multiply, type Real, sqrt } from '../../kernel/real.ts';
import { magnitude } from '../../kernel/real-vectors.ts';
import type { Clock, DrivenWall, Quantity } from '../model.ts';
import type { OneStepModel, OneStepPartner, OneStepScheme } from '../one-step.ts';
import type { RigidBody } from '../rigid/rigid-body.ts';
import { VELOCITY_NAMES } from '../velocity-names.ts';
import { cellGeometry, centralGradient } from './cell-geometry.ts';
import { type EquationOfState, equationOfState } from './equation-of-state.ts';
import { fractionNames, type GasSpec } from './gas-spec.ts';
import { type GivenGas, initialGas } from './given-gas.ts';
import { GodunovScheme } from './godunov.ts';
import { readGas } from './setting.ts';
import { type Gas, gasOf, listOf } from './variables.ts';

/** The automatic length of the schlieren, against the largest grid's diagonal. */
const SCHLIEREN_SHARE = 0.04;

/** The Euler equations for one material that may react, or for two inert ones. The state is primitive. */
export class GasModel implements OneStepModel {
  readonly node: string;
  readonly spec: GasSpec;
  readonly space: Space;
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'state of the gas';
  readonly fields: Gas<Field>;
  readonly law: EquationOfState;
  readonly initial: GivenGas;
  readonly state: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;
  readonly knowsPast: boolean;
  bodies?: RigidBody[];
  walls?: (DrivenWall & { faces: Face[] })[];
  partner?: OneStepPartner;
  readonly #clock: Clock;
  #scheme: OneStepScheme | undefined;

  constructor(spec: GasSpec, space: Space, clock: Clock) {
    const velocity = VELOCITY_NAMES.slice(0, space.axes.length);
    const names = listOf<string>({
      density: 'density',
      velocity,
      pressure: 'p',
      fractions: fractionNames(spec),
    });
    this.node = spec.node;
    this.spec = spec;
    this.space = space;
    this.#clock = clock;
    this.knowsPast = spec.manufactured;
    this.law = equationOfState(spec.materials);
    this.initial = initialGas(spec);
    this.unknowns = space.fields(names.length);
    this.fields = gasOf(this.unknowns.components, space.axes.length);
    this.state = new Map(names.map((name, n) => [name, this.unknowns.components[n]]));
    const speed = ({ velocity }: Gas): Real => magnitude(velocity);
    this.quantities = new Map([
      ...[...this.state].map(([name, stored], n): [string, Quantity] => [
        name,
        { ...this.#quantity((gas) => listOf(gas)[n]), stored },
      ]),
      ['temperature', this.#quantity((gas) => this.law.of(gas).temperature)],
      ['speed', this.#quantity(speed)],
      ['mach', this.#quantity((gas) => divide(speed(gas), sqrt(this.law.of(gas).soundSquared)))],
      ['schlieren', this.#schlieren()],
    ]);
  }

  gas(at: Point): Gas {
    return readGas(at, this.fields);
  }

  scheme(): OneStepScheme {
    this.#scheme ??= new GodunovScheme(this, this.#clock);
    return this.#scheme;
  }

  #quantity(of: (gas: Gas) => Real): Quantity {
    const exact = (at: Point): Real => of(this.initial(at.position, at.uniform(this.#clock.time)));
    return { at: (at) => of(this.gas(at)), ...(this.spec.manufactured && { exact }) };
  }

  #schlieren(): Quantity {
    const diagonals = geometriesOf(this.space.grid.patches).map(({ bounds }) => diagonalOf(bounds));
    const length = this.spec.schlierenLength || SCHLIEREN_SHARE * Math.max(...diagonals);
    const { density } = this.fields;
    return {
      at: (at) => {
        const slope = centralGradient(cellGeometry(at), at.samples(density));
        return exp(divide(multiply(at.uniform(-length), magnitude(slope)), at.value(density)));
      },
    };
  }
}
