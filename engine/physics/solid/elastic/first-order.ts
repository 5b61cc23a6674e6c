import { along, type Field, type FieldGroup, HERE, type Offset } from '../../../field/field.ts';
import { divergence, metricTensor } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import { add, multiply, type Real, sqrt } from '../../../kernel/real.ts';
import type { OneStepScheme } from '../../one-step.ts';
import { sideArea } from '../cells.ts';
import { compileStableStep, exchangeGroups, named, type SolidSystem } from '../scheme.ts';
import type { SolidSetting } from '../setting.ts';
import {
  dyads,
  less,
  packed,
  scaled,
  sumOf,
  symmetricAt,
  type Tensor,
  times,
  unpacked,
  type Vector,
  vectorGradient,
} from '../tensors.ts';
import { compileFirstOrderCompletion, type FirstOrderFields } from './first-order-boundaries.ts';
import { type SideState, solveRiemann } from './riemann.ts';

/**
 * u_t = v, rho v_t = div sigma + rho f and sigma_t = S(grad v), by Godunov's scheme with unlimited slopes. The
 * velocity and the packed stress together are the waves, w.
 */
export class FirstOrderSystem implements SolidSystem {
  readonly displacement: FieldGroup;
  readonly unknowns: FieldGroup;
  readonly state: Map<string, Field>;
  readonly stored: FirstOrderFields;
  readonly #setting: SolidSetting;
  readonly #waves: Field[];

  constructor(setting: SolidSetting) {
    const { space } = setting;
    const count = space.axes.length;
    this.#setting = setting;
    this.unknowns = space.fields(2 * count + (count * (count + 1)) / 2);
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
    return symmetricAt(at, this.stored.stress);
  }

  trace(): OneStepScheme {
    const setting = this.#setting;
    const { space, law, formulas, clock, time } = setting;
    const all = this.unknowns.components;
    const midway = space.fields(this.#waves.length).components;
    const next = space.fields(all.length);
    const predict = space.sweep(space.halo(1), (at) => {
      const { velocity, stress } = this.stored;
      const force = unpacked(stress.map((field) => at.samples(field))).map((row) => divergence(at, row));
      const rates = this.#rates(at, force, vectorGradient(at, velocity));
      at.storeAll(
        midway,
        sumOf(at.values(this.#waves), scaled(multiply(0.5, at.uniform(clock.step)), rates)),
      );
    });
    const update = space.sweep(space.interior(), (at) => {
      const speeds = sumOf(
        at.values(this.#split(midway).velocity),
        setting.values(at, formulas.sources.displacement),
      );
      const rates = [...speeds, ...this.#upwindRates(at, midway)];
      at.storeAll(next.components, sumOf(at.values(all), scaled(at.uniform(clock.step), rates)));
    });
    const fill = space.sweep(space.used(), (at) => {
      const { displacement, velocity, stress } = formulas.initial;
      at.storeAll(all, at.formulas([...displacement, ...velocity, ...packed(stress)], time));
    });
    const complete = compileFirstOrderCompletion(setting, this.stored);
    return {
      stableStep: compileStableStep(space, this.stored.velocity, (at) =>
        multiply(at.uniform(law.fastestSpeed), add(...at.axes.map((m) => sqrt(metricTensor(at, m, m))))),
      ),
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
  #rates(at: Point, force: Vector, stretching: Tensor): Real[] {
    const setting = this.#setting;
    const { law, formulas } = setting;
    return [
      ...sumOf(scaled(law.lightness(at), force), setting.bodyForce(at)),
      ...sumOf(packed(law.stress(at, stretching)), setting.values(at, packed(formulas.sources.stress))),
    ];
  }

  /**
   * w_t half a step on, from the Riemann problems on the sides of the cell. The point's own state is taken from each
   * flux, so that a uniform one stays so on any grid.
   */
  #upwindRates(at: Point, midway: Field[]): Real[] {
    const impedances = this.#setting.law.impedances(at);
    const onSide = (waves: Real[], area: Vector): SideState => {
      const { velocity, stress } = this.#split(waves);
      return { velocity, force: times(unpacked(stress), area) };
    };
    const edge = (cell: Offset, m: number, direction: number): Real[] => {
      const change = less(
        at.values(this.#waves, along(m, 1, cell)),
        at.values(this.#waves, along(m, -1, cell)),
      );
      return (direction > 0 ? sumOf : less)(at.values(midway, cell), scaled(0.25, change));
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
          area,
          impedances,
        );
        return { area, ...state };
      });
      if (low.area.every((entry, a) => entry === high.area[a])) {
        forces.push(less(high.force, low.force));
        velocities.push(less(high.velocity, low.velocity));
        areas.push(high.area);
      } else {
        const own = onSide(at.values(midway), less(high.area, low.area));
        forces.push(less(less(high.force, low.force), own.force));
        velocities.push(less(high.velocity, own.velocity), less(own.velocity, low.velocity));
        areas.push(high.area, low.area);
      }
    }
    return this.#rates(at, sumOf(...forces), dyads(velocities, areas));
  }
}
