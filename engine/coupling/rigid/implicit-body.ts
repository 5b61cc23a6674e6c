import { DenseLu } from '../../linear/dense.ts';
import type { BodyState, RigidBody } from '../../physics/rigid/rigid-body.ts';
import { combined, inner, type Screw, type ScrewMap, STILL } from '../../physics/rigid/screw.ts';

/** The load of a gas on a body that moves with the velocity V is push - resistance(V). */
export interface GasLoad {
  push: Screw;
  resistance: ScrewMap;
}

const CROUZEIX = (3 + Math.sqrt(3)) / 6;

/** Diagonally implicit Runge-Kutta methods, by order. */
const TABLEAUS = {
  1: { rows: [[1]], weights: [1] },
  3: { rows: [[CROUZEIX], [1 - 2 * CROUZEIX, CROUZEIX]], weights: [0.5, 0.5] },
};

/** The gyroscopic term is the only one that is not linear in the velocity. Each pass gains an order in it. */
const PASSES = 3;

export function loadAt({ push, resistance }: GasLoad, velocity: Screw): Screw {
  return combined(push, resistance(velocity), -1);
}

/**
 * The acceleration a along some freedoms of a body whose velocity is that of `state` plus lead * a. Nothing is
 * divided by the mass.
 */
export function implicitAcceleration(
  body: RigidBody,
  freedoms: Screw[],
  state: BodyState,
  load: GasLoad,
  lead: number,
): Screw {
  const mass = body.massMatrix(state);
  const stop = body.stopAction(state) ?? { torque: 0, damping: 0 };
  const columns = freedoms.map((freedom) =>
    combined(mass(freedom), combined(load.resistance(freedom), freedom, stop.damping), lead),
  );
  const matrix = new DenseLu(
    Float64Array.from(freedoms.flatMap((row) => columns.map((column) => inner(row, column)))),
  );
  const known = combined(loadAt(load, state.velocity), state.velocity, -stop.damping);
  let acceleration = STILL;
  for (let pass = 0; pass < PASSES; pass++) {
    const total = combined(
      known,
      body.ownLoad({ ...state, velocity: combined(state.velocity, acceleration, lead) }, 0),
    );
    const amounts = matrix.solve(
      Float64Array.from(freedoms, (freedom) => inner(freedom, total) + stop.torque),
    );
    acceleration = freedoms.reduce((sum, freedom, n) => combined(sum, freedom, amounts[n]), STILL);
  }
  return acceleration;
}

/** Advances a body to a time, under a load that changes evenly from the first of two to the second. */
export function stepImplicitly(
  body: RigidBody,
  freedoms: Screw[],
  order: 1 | 3,
  [before, after]: GasLoad[],
  time: number,
): BodyState {
  const { rows, weights } = TABLEAUS[order];
  const { time: from, velocity, acceleration } = body.memory;
  const step = time - from;
  const slopes: Screw[] = [];
  const along = (amounts: number[], start: Screw, scale: number): Screw =>
    slopes.reduce((sum, slope, n) => combined(sum, slope, scale * amounts[n]), start);
  for (const row of rows) {
    const share = row.reduce((sum, entry) => sum + entry);
    const blend = (a: Screw, b: Screw): Screw => combined(a, combined(b, a, -1), share);
    const load: GasLoad = {
      push: blend(before.push, after.push),
      resistance: (screw) => blend(before.resistance(screw), after.resistance(screw)),
    };
    const state = { ...body.predicted(from + share * step), velocity: along(row, velocity, step) };
    slopes.push(implicitAcceleration(body, freedoms, state, load, step * row[slopes.length]));
  }
  // The trapezoidal rule gives the position. The acceleration that it implies would swing from step to step.
  const mean = along(weights, STILL, 1);
  return { ...body.advanced(time, combined(mean, combined(mean, acceleration, -1))), acceleration: mean };
}
