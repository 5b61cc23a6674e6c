import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import type { Vectors } from '../../geometry/motion.ts';
import { zeroVectors } from '../../grid/deforming/walls.ts';
import { dot, multiply, type Real, sqrt, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import { compressed } from '../../physics/gas/compression.ts';
import type { GasModel } from '../../physics/gas/gas-model.ts';
import { listOf } from '../../physics/gas/variables.ts';
import type { Clock } from '../../physics/model.ts';
import { FaceValues } from '../interface/face-values.ts';
import type { InterfacePoints } from '../interface/interface-points.ts';
import { type Agreement, type Encounter, listsFor } from './projection.ts';

/** The gas's side of one interface. A manufactured gas gives and takes the errors of its velocity and pressure. */
export class GasSide {
  readonly lists: Encounter & Agreement;
  /** Into the gas. */
  readonly normal: Vectors;
  /** The gas's velocity along that. */
  readonly speed: Float64Array;
  /** Fills those two, and the gas's stress and impedance. */
  readonly measure: Sweep;
  /** Gives the gas the agreed velocity and pressure. */
  readonly impose: Sweep;

  constructor(gas: GasModel, wall: InterfacePoints, ambientPressure: number, clock: Clock) {
    this.lists = listsFor(wall.count);
    this.normal = zeroVectors(wall.count);
    this.speed = new Float64Array(wall.count);
    const { gasStress, gasImpedance, slip, boost, stress } = this.lists;
    const values = new FaceValues(wall, 5);
    const inward = (at: Point): Real[] => scaled(-1, outwardNormal(at));
    this.measure = values.compileReading([...this.normal, this.speed, gasStress, gasImpedance], (at) => {
      const state = gas.gas(at);
      const unloaded = gas.spec.manufactured
        ? gas.initial(at.position, at.uniform(clock.time))
        : { velocity: [0, 0], pressure: at.uniform(ambientPressure) };
      return [
        ...inward(at),
        dot(inward(at), differenceOf(state.velocity, unloaded.velocity)),
        subtract(unloaded.pressure, state.pressure),
        multiply(state.density, sqrt(gas.law.of(state).soundSquared)),
      ];
    });
    this.impose = values.compileWriting([slip, boost, gasStress, stress], (at, [was, is, before, after]) => {
      const state = compressed(gas.law, gas.gas(at), subtract(before, after));
      const velocity = sumOf(state.velocity, scaled(subtract(is, was), inward(at)));
      at.storeAll(listOf(gas.fields), listOf({ ...state, velocity }));
    });
  }
}
