import { along, type Field, type FieldGroup, HERE, type Offset } from '../../../field/field.ts';
import { divergence } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import { multiply, type Real } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import type { OneStepScheme } from '../../one-step.ts';
import { sideArea, sideGradient } from '../cells.ts';
import { exchangeGroups, named, type SolidSystem } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import { dyads, type Tensor, times, type Vector, vectorGradient } from '../tensors.ts';
import { compileFirstOrderCompletion } from './first-order-boundaries.ts';
import { linearResponse } from './linear-response.ts';
import type { FirstOrderFields, Response } from './response.ts';
import { type SideState, solveRiemann } from './riemann.ts';

/** Half a step on. A linear material needs no displacement then. */
interface Midway {
  waves: Field[];
  displacement: Field[];
}

/**
 * u_t = v, rho v_t = div sigma + rho f and sigma_t = K grad v, by Godunov's scheme with unlimited slopes. The
 * velocity and the packed stress together are the waves, w. K may depend on grad u, and is then frozen in each
 * Riemann problem.
 */
export class FirstOrderSystem implements SolidSystem {
  readonly displacement: FieldGroup;
  readonly unknowns: FieldGroup;
  readonly state: Map<string, Field>;
  readonly stored: FirstOrderFields;
  readonly #setting: SolidSetting;
  readonly #response: Response;
  readonly #waves: Field[];

  constructor(setting: SolidSetting, response = linearResponse(setting)) {
    const { space } = setting;
    const count = space.axes.length;
    this.#setting = setting;
    this.#response = response;
    this.unknowns = space.fields(2 * count + response.pack(setting.formulas.initial.stress).length);
    const { components, block } = this.unknowns;
    this.#waves = components.slice(count);
    this.stored = { displacement: components.slice(0, count), ...this.#split(this.#waves) };
    this.displacement = { components: this.stored.displacement, block };
    this.state = new Map(Object.entries(this.stored).flatMap(([stem, fields]) => named(stem, fields)));
  }

  velocity(at: Point): Vector {
    return at.values(this.stored.velocity);
  }

  stress(at: Point): Tensor {
    return this.#response.unpack(at.values(this.stored.stress));
  }

  trace(): OneStepScheme {
    const setting = this.#setting;
    const { space, formulas, clock, time } = setting;
    const response = this.#response;
    const all = this.unknowns.components;
    const midway = {
      waves: space.fields(this.#waves.length).components,
      displacement: response.isLinear ? [] : space.fields(space.axes.length).components,
    };
    const next = space.fields(all.length);
    const speeds = (at: Point, waves: Field[]): Vector =>
      sumOf(at.values(this.#split(waves).velocity), setting.values(at, formulas.sources.displacement));
    const predict = space.sweep(space.halo(1), (at) => {
      const { displacement, velocity, stress } = this.stored;
      const force = response
        .unpack(stress.map((field) => at.samples(field)))
        .map((row) => divergence(at, row));
      const rates = this.#rates(at, displacement, force, vectorGradient(at, velocity));
      const halfOn = (fields: Field[], slopes: Real[]): Real[] =>
        sumOf(at.values(fields), scaled(multiply(0.5, at.uniform(clock.step)), slopes));
      at.storeAll(
        [...midway.waves, ...midway.displacement],
        [
          ...halfOn(this.#waves, rates),
          ...(response.isLinear ? [] : halfOn(displacement, speeds(at, this.#waves))),
        ],
      );
    });
    const update = space.sweep(space.interior(), (at) => {
      const rates = [...speeds(at, midway.waves), ...this.#upwindRates(at, midway)];
      const advanced = sumOf(at.values(all), scaled(at.uniform(clock.step), rates));
      at.storeAll(
        next.components,
        response.damping ? sumOf(advanced, response.damping(at, this.stored)) : advanced,
      );
    });
    const fill = space.sweep(space.used(), (at) => {
      const { displacement, velocity, stress } = formulas.initial;
      at.storeAll(all, at.formulas([...displacement, ...velocity, ...response.pack(stress)], time));
    });
    const complete = compileFirstOrderCompletion(setting, response, this.stored);
    return {
      ...response.compileLimit(this.stored),
      initialise: () => {
        setting.lookAhead(0);
        fill();
      },
      constrain: () => {
        setting.lookAhead(0);
        complete();
      },
      advance: () => {
        setting.lookAhead(0);
        predict();
        setting.lookAhead(0.5);
        update();
        exchangeGroups(this.unknowns, next);
      },
    };
  }

  #split<Entry>(waves: Entry[]): { velocity: Entry[]; stress: Entry[] } {
    const count = this.#setting.space.axes.length;
    return { velocity: waves.slice(0, count), stress: waves.slice(count) };
  }

  /** w_t, from div sigma and grad v. */
  #rates(at: Point, displacement: Field[], force: Vector, stretching: Tensor): Real[] {
    const setting = this.#setting;
    const { law, formulas } = setting;
    const { pack, about } = this.#response;
    const rate = about(at, () => vectorGradient(at, displacement)).rate(stretching);
    return [
      ...sumOf(scaled(law.lightness(at), force), setting.bodyForce(at)),
      ...sumOf(pack(rate), setting.values(at, pack(formulas.sources.stress))),
    ];
  }

  /**
   * w_t half a step on, from the Riemann problems on the sides of the cell. The point's own state is taken from each
   * flux, so that a uniform one stays so on any grid.
   */
  #upwindRates(at: Point, { waves: midway, displacement }: Midway): Real[] {
    const { unpack, about } = this.#response;
    const onSide = (waves: Real[], area: Vector): SideState => {
      const { velocity, stress } = this.#split(waves);
      return { velocity, force: times(unpack(stress), area) };
    };
    const edge = (cell: Offset, m: number, direction: number): Real[] => {
      const change = differenceOf(
        at.values(this.#waves, along(m, 1, cell)),
        at.values(this.#waves, along(m, -1, cell)),
      );
      return (direction > 0 ? sumOf : differenceOf)(at.values(midway, cell), scaled(0.25, change));
    };
    const forces: Vector[] = [];
    const [velocities, areas]: Vector[][] = [[], []];
    for (const m of at.axes) {
      const [low, high] = [-1, 1].map((side) => {
        const area = sideArea(at, m, side);
        const [left, right] = side < 0 ? [along(m, -1), HERE] : [HERE, along(m, 1)];
        const state = solveRiemann(
          onSide(edge(left, m, 1), area),
          onSide(edge(right, m, -1), area),
          about(at, () => sideGradient(at, displacement, m, left)).impedance(area),
        );
        return { area, ...state };
      });
      if (low.area.every((entry, a) => entry === high.area[a])) {
        forces.push(differenceOf(high.force, low.force));
        velocities.push(differenceOf(high.velocity, low.velocity));
        areas.push(high.area);
      } else {
        const own = onSide(at.values(midway), differenceOf(high.area, low.area));
        forces.push(differenceOf(differenceOf(high.force, low.force), own.force));
        velocities.push(differenceOf(high.velocity, own.velocity), differenceOf(own.velocity, low.velocity));
        areas.push(high.area, low.area);
      }
    }
    return this.#rates(at, displacement, sumOf(...forces), dyads(velocities, areas));
  }
}
