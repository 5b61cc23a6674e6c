import { sequence } from '../../arrays.ts';
import { compileTensor } from '../../field/elements/operators.ts';
import type { Field } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import type { State } from '../../field/state.ts';
import {
  cardinal,
  cardinalSlope,
  interpolationMatrix,
  lobattoRule,
  type Matrix,
} from '../../grid/elements/rules.ts';
import { dot } from '../../kernel/real.ts';
import { kinematic } from '../fluid/exact-flow.ts';
import { startingVelocity } from '../fluid/spec.ts';
import { Characteristics } from './convection.ts';
import { compileForcing } from './forcing.ts';
import { compileGauge, type FlowSize } from './gauge.ts';
import type { CharacteristicsOptions } from './spec.ts';
import type { SpectralFlow } from './spectral-flow.ts';

/** The Courant number of a Runge-Kutta substep. */
const SUBSTEP_COURANT = 1.2;
/** A solve that another exchange will follow need only be well within what that exchange changes. */
const EARLY_REDUCTION = 0.03;
/** Exchanges that an initial flow gets to lose its divergence on all blocks together. */
const INITIAL_EXCHANGES = 12;

/** Fischer and Mullen's filter: a share of the way to the polynomial of one degree less that has the same ends. */
function filterMatrix(nodes: number[], share: number): Matrix {
  const fewer = lobattoRule(nodes.length - 2).nodes;
  const down = interpolationMatrix(nodes, fewer);
  return interpolationMatrix(fewer, nodes).map((row, i) =>
    nodes.map(
      (_, j) =>
        share * row.reduce((sum, entry, m) => sum + entry * down[m][j], 0) + (i === j ? 1 - share : 0),
    ),
  );
}

/** Backward differences along characteristics, with extrapolated interface values and a few exchanges in each step. */
export class CharacteristicsScheme {
  /** `times` are those of the old levels, newest first, and `held` of them exist. */
  readonly memory: { times: number[]; held: number };
  readonly #spec: CharacteristicsOptions;
  readonly #flow: SpectralFlow;
  readonly #levels: Field[];
  /** The pressure of the level before the newest. */
  readonly #olderPressure: Float64Array;
  /** The new time, 0, and then those of the old levels, measured from it. */
  readonly #times: Float64Array;
  readonly #oldTimes: Float64Array;
  readonly #weights: Float64Array;
  readonly #characteristics: Characteristics;
  readonly #gauge: (velocity: Float64Array) => FlowSize;
  readonly #extrapolate: (count: number) => void;
  readonly #extrapolatePressure: (share: number) => void;
  readonly #donors: Float64Array;
  readonly #filter: Sweep | undefined;
  readonly #addForces: Sweep;

  constructor(spec: CharacteristicsOptions, flow: SpectralFlow, state: State) {
    const { setting, stokes, space } = flow;
    const { mesh, geometry, axes } = space;
    const count = Math.max(spec.order, spec.extrapolation);
    this.#spec = spec;
    this.#flow = flow;
    this.memory = state.declareNumbers('levels', { times: sequence(count), held: 0 });
    this.#levels = sequence(count).map(() => ({ data: stokes.vectors.create() }));
    this.#olderPressure = mesh.array(1, geometry.gauss.points);
    for (const [n, level] of this.#levels.entries()) state.declareField(`${flow.node}/level ${n}`, level);
    state.declareField(`${flow.node}/older pressure`, { data: this.#olderPressure });
    this.#times = new Float64Array(count + 1);
    this.#oldTimes = this.#times.subarray(1);
    this.#weights = new Float64Array(count);
    this.#characteristics = new Characteristics(setting, stokes, this.#levels);
    this.#gauge = compileGauge(space);
    this.#donors = stokes.vectors.create();
    const shares = this.#levels.map(() => ({ value: 0 }));
    const combine = mesh.pointwise(axes.length, (at) =>
      at.store(this.#donors, dot(shares.map(at.uniform), this.#levels.map(at.value))),
    );
    this.#extrapolate = (used) => {
      for (let n = 0; n < count; n++) shares[n].value = n < used ? cardinal(this.#oldTimes, n, 0, used) : 0;
      combine();
    };
    const pressureShares = [{ value: 1 }, { value: 0 }];
    const advancePressure = mesh.pointwise(
      1,
      (at) => {
        const pressures = [stokes.pressure, this.#olderPressure].map(at.value);
        at.store(stokes.pressure, dot(pressureShares.map(at.uniform), pressures));
        at.store(this.#olderPressure, pressures[0]);
      },
      geometry.gauss.points,
    );
    this.#extrapolatePressure = (share) => {
      pressureShares[0].value = 1 - share;
      pressureShares[1].value = share;
      advancePressure();
    };
    const { filter } = setting.spec;
    this.#filter =
      filter > 0
        ? compileTensor(geometry, filterMatrix(mesh.grid.rule.nodes, filter), stokes.load, stokes.load)
        : undefined;
    this.#addForces = compileForcing(setting, stokes, flow.flowRate?.memory ?? { value: 0 });
  }

  /** Of the velocity that the solver holds. */
  get size(): FlowSize {
    return this.#gauge(this.#flow.stokes.velocity);
  }

  /** Gives the solver the initial velocity, or the exact flow, at the clock's time. */
  loadFormulas(): void {
    const { setting, space, stokes, unknowns } = this.#flow;
    const { spec, clock } = setting;
    const { mesh, geometry } = space;
    const formulas = startingVelocity(spec);
    space.sweep(space.used(), (at) => at.storeAll(unknowns.components, at.formulas(formulas, clock.time)))();
    mesh.spread(stokes.velocity, unknowns.block);
    if (!spec.exact) return;
    const pressure = kinematic(spec.exact.pressure, spec);
    const [onLattice, atNodes] = [{ data: space.scratch(1) }, this.#donors.subarray(0, mesh.length)];
    space.sweep(space.used(), (at) => at.store(onLattice, at.formula(pressure, clock.time)))();
    mesh.spread(atNodes, onLattice.data);
    this.#olderPressure.set(stokes.pressure);
    compileTensor(geometry, geometry.gauss.values, stokes.pressure, atNodes)();
    stokes.projection.removeMeans(stokes.pressure);
  }

  /** Makes the solver's velocity meet the conditions at the clock's time, and frees it of divergence. */
  project(): void {
    const { conditions, projection, velocity } = this.#flow.stokes;
    conditions.update();
    for (let n = 0; n < (conditions.links.length > 0 ? INITIAL_EXCHANGES : 1); n++) {
      conditions.impose(velocity, velocity);
      projection.project(velocity, this.size.norm, this.#flow.setting.spec.tolerance);
    }
  }

  /** Makes the solver's velocity the newest level, at the clock's time. */
  commit(): void {
    const { memory } = this;
    const oldest = this.#levels[this.#levels.length - 1].data;
    for (let n = this.#levels.length - 1; n > 0; n--) {
      this.#levels[n].data = this.#levels[n - 1].data;
      memory.times[n] = memory.times[n - 1];
    }
    this.#levels[0].data = oldest;
    oldest.set(this.#flow.stokes.velocity);
    memory.times[0] = this.#flow.setting.clock.time.value;
    memory.held = Math.min(memory.held + 1, this.#levels.length);
  }

  /** Gives the solver back the newest level. */
  revert(): void {
    this.#flow.stokes.velocity.set(this.#levels[0].data);
  }

  /** Solves for the flow at the clock's time. `size` is that of the newest level. */
  solve({ crossingRate, norm }: FlowSize): void {
    const { stokes, setting } = this.#flow;
    const { conditions, velocity } = stokes;
    const { times, held } = this.memory;
    const [order, extrapolation] = [
      Math.min(this.#spec.order, held),
      Math.min(this.#spec.extrapolation, held),
    ];
    for (let n = 0; n < held; n++) this.#oldTimes[n] = times[n] - setting.clock.time.value;
    for (let n = 0; n < order; n++) this.#weights[n] = -cardinalSlope(this.#times, n + 1, 0, order + 1);
    this.#characteristics.carry(this.#oldTimes, this.#weights, order, SUBSTEP_COURANT / crossingRate);
    this.#filter?.();
    this.#addForces();
    stokes.weigh(cardinalSlope(this.#times, 0, 0, order + 1));
    // The splitting errs by one order more than this first guess of the pressure does.
    this.#extrapolatePressure(order === 3 ? cardinal(this.#oldTimes, 1, 0, 2) : 0);
    this.#extrapolate(order);
    velocity.set(this.#donors);
    if (extrapolation !== order) this.#extrapolate(extrapolation);
    conditions.update();
    this.#exchange(norm);
  }

  /**
   * All blocks solve at once, so part of the interface error changes its sign at each exchange, and after an odd
   * number extrapolation amplifies it. The last of an odd number therefore takes the mean of the two solutions before it.
   */
  #exchange(scale: number): void {
    const { stokes, setting } = this.#flow;
    const { conditions, velocity, vectors } = stokes;
    const count = conditions.links.length > 0 ? this.#spec.iterations : 1;
    for (let n = 0; n < count; n++) {
      const takesMean = n > 0 && n % 2 === 0 && n === count - 1;
      if (takesMean) vectors.combine(this.#donors, 0.5, velocity, 0.5);
      else if (n % 2 === 1 && n === count - 2) this.#donors.set(velocity);
      conditions.impose(velocity, n === 0 || takesMean ? this.#donors : velocity);
      stokes.improve(scale, n === count - 1 ? setting.spec.tolerance : EARLY_REDUCTION);
    }
  }
}
