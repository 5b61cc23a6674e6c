import type { Sweep } from '../../field/space.ts';
import {
  abs,
  add,
  divide,
  dot,
  max,
  multiply,
  type Real,
  select,
  sqrt,
  subtract,
} from '../../kernel/real.ts';
import { oldPressureGradient } from './old-pressure.ts';
import type { Predictions } from './predictor.ts';
import { type AderSetting, meansOf } from './setting.ts';
import type { Sources } from './sources.ts';
import { RELAXATION_CONSTANT } from './spec.ts';
import { AXES, SIDES, type TracedCell } from './traced-cell.ts';

/** Half the largest eigenvalue of the second difference, which is 5.06 beside a wall and 4 elsewhere. */
const VISCOUS_LIMIT = 2.55;
/** In one step, the change of velocity may carry the fluid over this share of a cell. */
const ACCELERATION_LIMIT = 0.25;

/** The Lax-Friedrichs speed s = |U| / 2 + sqrt(U^2 / 4 + nu / epsilon), times the length of the face. */
function signalRate({ spec }: AderSetting, cell: TracedCell, axis: number, side: number, flux: Real): Real {
  const { viscosity, relaxationTime } = spec;
  const area = cell.faceArea(axis, side);
  const squaredLength = dot(area, area);
  const overSize = divide(squaredLength, multiply(0.5, add(cell.area, cell.beside(axis, 2 * side - 1).area)));
  const relaxation =
    relaxationTime > 0
      ? multiply(cell.at.uniform(viscosity / relaxationTime), squaredLength)
      : multiply(cell.at.uniform(2 * RELAXATION_CONSTANT * viscosity ** 2), overSize, overSize);
  return add(multiply(0.5, abs(flux)), sqrt(add(multiply(0.25, flux, flux), relaxation)));
}

/**
 * What crosses a face towards rising index, less what its volume flux would carry at the cell's own velocity. Those
 * parts cancel round a cell, but for the flux's small divergence, which thus cannot disturb a uniform flow.
 */
function transport(
  setting: AderSetting,
  { traces }: Predictions,
  cell: TracedCell,
  axis: number,
  side: number,
): Real[] {
  const { spec, flux, fluxRate, velocity, times } = setting;
  const { at } = cell;
  const [below, above] = [cell.beside(axis, side - 1), cell.beside(axis, side)];
  const [low, high] = [below.values(traces[2 * axis + 1]), above.values(traces[2 * axis])];
  const lead = spec.projection === 'incremental' ? multiply(0.5, at.uniform(times.step)) : 0;
  const volume = add(above.value(flux[axis]), multiply(lead, above.value(fluxRate[axis])));
  const signal = signalRate(setting, cell, axis, side, volume);
  return cell.values(meansOf(velocity)).map((own, a) => {
    const carried = multiply(volume, subtract(multiply(0.5, add(low[a], high[a])), own));
    const diffused = multiply(at.uniform(spec.viscosity / 2), add(low[2 + a], high[2 + a]));
    return subtract(carried, add(diffused, multiply(0.5, signal, subtract(high[a], low[a]))));
  });
}

/** The finite-volume step from the predictors, under the old pressure. */
export function compileUpdate(setting: AderSetting, sources: Sources, predictions: Predictions): Sweep {
  const { mesh, velocity, times } = setting;
  const means = meansOf(velocity);
  return mesh.sweep((cell) => {
    const step = cell.at.uniform(times.step);
    const faces = AXES.map((axis) => SIDES.map((side) => transport(setting, predictions, cell, axis, side)));
    const slopes = oldPressureGradient(setting, cell);
    const old = cell.values(means);
    const advanced = sources.force(cell).map((force, a) => {
      const leaving = add(...faces.map(([low, high]) => subtract(high[a], low[a])));
      const rate = subtract(force, add(slopes[a], divide(leaving, cell.area)));
      return sources.penaliseMean(cell, add(old[a], multiply(step, rate)), multiply(-1, step, slopes[a]));
    });
    cell.storeAll(
      means,
      advanced.map((value, a) => select(cell.isLive, value, old[a])),
    );
  });
}

/** Gives the longest stable step, or not a number if the flow is not finite. */
export function compileStableStep(setting: AderSetting): () => number {
  const { spec, mesh, flux, fluxRate } = setting;
  const largest = mesh.space.reduce(mesh.space.used(), ['max'], (at) => {
    const cell = mesh.cellAt(at);
    const onFaces = (axis: number, valueOn: (side: number, holder: TracedCell) => Real): Real =>
      max(valueOn(0, cell), valueOn(1, cell.beside(axis, 1)));
    const rates = AXES.map((axis) => {
      const signal = onFaces(axis, (side, holder) =>
        signalRate(setting, cell, axis, side, holder.value(flux[axis])),
      );
      const squaredLength = onFaces(axis, (side) =>
        dot(cell.faceArea(axis, side), cell.faceArea(axis, side)),
      );
      return add(
        signal,
        divide(multiply(at.uniform(VISCOUS_LIMIT * spec.viscosity), squaredLength), cell.area),
      );
    });
    const gain = add(...AXES.map((axis) => onFaces(axis, (_, holder) => abs(holder.value(fluxRate[axis])))));
    const rate = max(
      divide(add(...rates), cell.area),
      sqrt(divide(gain, multiply(ACCELERATION_LIMIT, cell.area))),
    );
    // A maximum may lose a NaN, and a difference does not.
    const size = add(...cell.values(meansOf(setting.velocity)));
    return [select(cell.isLive, add(rate, subtract(size, size)), 0)];
  });
  return () => 1 / largest()[0];
}
