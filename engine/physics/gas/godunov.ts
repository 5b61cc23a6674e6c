import { sequence } from '../../arrays.ts';
import { along, type Field, HERE, type Offset } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import {
  abs,
  add,
  divide,
  dot,
  less,
  max,
  min,
  multiply,
  negate,
  type Real,
  select,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Clock } from '../model.ts';
import type { Fault, OneStepScheme } from '../one-step.ts';
import { compileConstraints } from './boundaries.ts';
import {
  type CellGeometry,
  cellGeometry,
  centralGradient,
  swelling,
  upperFace,
  volumeAcross,
} from './cell-geometry.ts';
import { FRACTION_ROUND_OFF, lostPressure } from './energy-correction.ts';
import { findFault } from './fault.ts';
import { numericalFlux } from './flux.ts';
import { Forcing } from './forcing.ts';
import { react, releasedHeat } from './kinetics.ts';
import { predict } from './predictor.ts';
import { type GasSetting, readGas } from './setting.ts';
import { combineGas, conserved, type Gas, gasOf, kineticEnergy, listOf, mapGas, mean } from './variables.ts';

/** Cells whose fractions differ by this much have no artificial viscosity between them. */
const INVISCID_JUMP = 1e-3;

/**
 * The unsplit second-order Godunov scheme of Henshaw and Schwendeman, in the primitive variables and with the
 * energy correction of Banks and others. A step predicts the states at the faces, finds the fluxes and updates.
 */
export class GodunovScheme implements OneStepScheme {
  readonly initialise: Sweep;
  readonly constrain: Sweep;
  readonly #setting: GasSetting;
  readonly #clock: Clock;
  readonly #midTime = { value: 0 };
  /** By axis, at the lower and the upper face of each cell. */
  readonly #faceStates: Gas<Field>[][];
  /** By axis, through the whole of the upper face. */
  readonly #fluxes: Field[][];
  /** At the start of the step: the internal energy for each volume, and the divergence of the velocity. */
  readonly #energy: Field;
  readonly #divergence: Field;
  /** The mass of each species that the step makes in each volume, and the truncation error of that. */
  readonly #reaction: { gains: Field[]; error: Field } | undefined;
  readonly #passes: Sweep[];
  readonly #fastestRate: () => Float64Array;

  constructor(setting: GasSetting, clock: Clock) {
    const { spec, space, fields, initial } = setting;
    const allocate = (): Gas<Field> => mapGas(fields, () => space.field());
    this.#setting = setting;
    this.#clock = clock;
    this.#faceStates = space.axes.map(() => [allocate(), allocate()]);
    this.#fluxes = space.axes.map(() => listOf(allocate()));
    this.#energy = space.field();
    this.#divergence = space.field();
    this.#reaction = spec.kinetics && {
      gains: fields.fractions.map(() => space.field()),
      error: space.field(),
    };
    this.initialise = space.sweep(space.everywhere(), (at) =>
      at.storeAll(listOf(fields), listOf(initial(at.position, at.uniform(clock.time)))),
    );
    this.constrain = compileConstraints({ ...setting, time: clock.time });
    this.#passes = [
      space.sweep(space.halo(1), (at) => this.#predict(at)),
      ...space.axes.map((m) =>
        space.sweep(space.halo(1), (at) => at.storeAll(this.#fluxes[m], this.#flux(at, m))),
      ),
      space.sweep(space.interior(), (at) => at.storeAll(listOf(fields), listOf(this.#update(at)))),
    ];
    this.#fastestRate = space.reduce(space.interior(), ['max'], (at) => [this.#rateSquared(at)]);
  }

  stableStep(): number {
    const rateSquared = this.#fastestRate()[0];
    return rateSquared < Infinity ? 1 / Math.sqrt(rateSquared) : Number.NaN;
  }

  advance(): void {
    this.#midTime.value = this.#clock.time.value + this.#clock.step.value / 2;
    for (let n = 0; n < this.#passes.length; n++) this.#passes[n]();
  }

  findFault(): Fault | undefined {
    return findFault(this.#setting);
  }

  /** Shocks and contacts all show in the density, unless two materials are equally dense. */
  scales(at: Point): Real[] {
    const { fields, spec } = this.#setting;
    const fractions = fields.fractions.map(() => (spec.kinetics ? Infinity : 1));
    return listOf({
      ...mapGas<Field, Real>(fields, () => Infinity),
      density: at.value(fields.density),
      fractions,
    });
  }

  extraError(at: Point): Real {
    return this.#reaction ? at.value(this.#reaction.error) : 0;
  }

  #velocityDivergence(at: Point, cell: CellGeometry): Real {
    return add(
      ...this.#setting.fields.velocity.map((field, axis) => centralGradient(cell, at.samples(field))[axis]),
    );
  }

  #viscosity(divergence: Real): Real {
    return multiply(this.#setting.spec.artificialViscosity, max(negate(divergence), 0));
  }

  /** The stability region is taken as an ellipse with the half-axes 2 for decay and 1 for waves. */
  #rateSquared(at: Point): Real {
    const { fields, law } = this.#setting;
    const [gas, cell] = [readGas(at, fields), cellGeometry(at)];
    const sound = sqrt(law.of(gas).soundSquared);
    const waves = add(
      ...cell.gradients.map(({ size, normal }) =>
        multiply(size, add(abs(dot(normal, differenceOf(gas.velocity, at.gridVelocity))), sound)),
      ),
    );
    const decay = multiply(2 * at.axes.length, this.#viscosity(this.#velocityDivergence(at, cell)));
    const isAdmissible = less(0, min(gas.density, gas.pressure));
    const isBounded = less(abs(add(gas.density, ...gas.fractions)), Infinity);
    return select(isAdmissible, select(isBounded, dot([waves, decay], [waves, decay]), Infinity), Infinity);
  }

  #predict(at: Point): void {
    const { spec, fields, law } = this.#setting;
    const { kinetics, slopes } = spec;
    const [gas, cell, step] = [readGas(at, fields), cellGeometry(at), at.uniform(this.#clock.step)];
    const halfStep = multiply(0.5, step);
    const { energy, soundSquared, temperature, byPressure } = law.of(gas);
    const sample = (offset: Offset): Gas => readGas(at, fields, offset);
    const { centre, faces } = predict({
      sample,
      gas,
      soundSquared,
      cell,
      slopes,
      halfStep,
      gridVelocity: at.gridVelocity,
    });
    const forcing = spec.manufactured && new Forcing(spec, law, this.#clock.time).primitive(at);
    const forced = (state: Gas): Gas =>
      forcing ? combineGas(state, forcing, (value, rate) => add(value, multiply(halfStep, rate))) : state;
    const results = new Map([[this.#energy, energy]]);
    if (spec.artificialViscosity > 0) results.set(this.#divergence, this.#velocityDivergence(at, cell));

    let burnt = (state: Gas): Gas => state;
    if (kinetics && this.#reaction) {
      const { specificHeat } = spec.materials[0];
      const half = react(kinetics, specificHeat, { fractions: gas.fractions, temperature }, halfStep);
      const heating = divide(multiply(gas.density, releasedHeat(kinetics, half.gains)), byPressure);
      burnt = (state) => ({
        ...state,
        pressure: add(state.pressure, heating),
        fractions: sumOf(state.fractions, half.gains),
      });
      // Half of the step's transport, and then all of its reaction, is centred in time.
      const moved = forced(centre);
      const whole = react(
        kinetics,
        specificHeat,
        { fractions: moved.fractions, temperature: law.of(moved).temperature },
        step,
      );
      for (const [n, field] of this.#reaction.gains.entries())
        results.set(field, multiply(moved.density, whole.gains[n]));
      results.set(this.#reaction.error, whole.error);
    }
    const states = faces.flat().flatMap((face) => listOf(burnt(forced(face))));
    at.storeAll(
      [...this.#faceStates.flat().flatMap(listOf), ...results.keys()],
      [...states, ...results.values()],
    );
  }

  #conserved(at: Point, offset: Offset = HERE): Real[] {
    const gas = readGas(at, this.#setting.fields, offset);
    return conserved(gas, add(at.value(this.#energy, offset), kineticEnergy(gas)));
  }

  #flux(at: Point, m: number): Real[] {
    const { spec, law } = this.#setting;
    const next = along(m, 1);
    const { size, normal, speed: faceSpeed } = upperFace(at, m, multiply(0.5, at.uniform(this.#clock.step)));
    const [lower, upper] = this.#faceStates[m];
    const flux = scaled(
      size,
      numericalFlux(spec.flux, law, {
        left: readGas(at, upper),
        right: readGas(at, lower, next),
        normal,
        faceSpeed,
      }),
    );
    const divergence = mean(at.value(this.#divergence), at.value(this.#divergence, next));
    const viscosity = multiply(this.#viscosity(divergence), this.#sameMaterial(at, next));
    const jumps = differenceOf(this.#conserved(at, next), this.#conserved(at));
    return differenceOf(flux, scaled(multiply(viscosity, volumeAcross(at, m, { size, normal })), jumps));
  }

  /** Falls from one to zero at an interface, where viscosity would mix what the energy correction does not see. */
  #sameMaterial(at: Point, other: Offset): Real {
    const { fields, law } = this.#setting;
    if (!law.isMixture) return 1;
    const jump = subtract(at.value(fields.fractions[0], other), at.value(fields.fractions[0]));
    return max(subtract(1, multiply(1 / INVISCID_JUMP, abs(jump))), 0);
  }

  #update(at: Point): Gas {
    const { spec, law } = this.#setting;
    const step = at.uniform(this.#clock.step);
    const halfStep = multiply(0.5, step);
    // The new volume is the old one and what the faces sweep, so a uniform state stays so on a deforming grid.
    const growth = swelling(at, halfStep);
    const stepPerOldVolume = multiply(step, cellGeometry(at).perVolume);
    const stepPerVolume = divide(stepPerOldVolume, add(1, multiply(stepPerOldVolume, growth)));
    const inflows = this.#fluxes.map((fluxes, m) =>
      differenceOf(at.values(fluxes, along(m, -1)), at.values(fluxes)),
    );
    const changes = [
      scaled(stepPerVolume, differenceOf(sumOf(...inflows), scaled(growth, this.#conserved(at)))),
    ];
    if (spec.manufactured) {
      const midway = at.placedAt(sumOf(at.position, scaled(halfStep, at.gridVelocity)));
      changes.push(scaled(step, new Forcing(spec, law, this.#midTime).conserved(midway)));
    }
    if (spec.kinetics && this.#reaction) {
      const gains = at.values(this.#reaction.gains);
      changes.push([0, ...at.axes.map(() => 0), releasedHeat(spec.kinetics, gains), ...gains]);
    }
    const totals = gasOf(sumOf(this.#conserved(at), ...changes), at.axes.length);
    const volume = divide(1, totals.density);
    const gas = {
      ...totals,
      velocity: scaled(volume, totals.velocity),
      fractions: scaled(volume, totals.fractions),
    };
    const pressure = law.pressure(gas.density, subtract(totals.pressure, kineticEnergy(gas)), gas.fractions);
    if (spec.materials.length === 1) return { ...gas, pressure };
    return {
      ...gas,
      pressure: add(pressure, spec.energyCorrection ? this.#lostPressure(at, stepPerVolume) : 0),
      fractions: gas.fractions.map(snapped),
    };
  }

  #lostPressure(at: Point, stepPerVolume: Real): Real {
    const { fields, law } = this.#setting;
    const faces = this.#faceStates.flatMap(([lower, upper], m) =>
      sequence(2).map((side) => ({
        side,
        massFlux: at.value(this.#fluxes[m][0], along(m, side - 1)),
        below: readGas(at, upper, along(m, side - 1)),
        above: readGas(at, lower, along(m, side)),
      })),
    );
    return lostPressure(law, readGas(at, fields), at.value(this.#energy), faces, stepPerVolume);
  }
}

/** Keeps round-off from making a pure material look mixed. */
function snapped(fraction: Real): Real {
  const near = (value: number, otherwise: Real): Real =>
    select(less(abs(subtract(fraction, value)), FRACTION_ROUND_OFF), value, otherwise);
  return near(0, near(1, fraction));
}
