// The old pressure stays in the laboratory while the cells move through it, so that two patches agree on it. Cells
// that would cross more than their own width take it along in part, or the shift would be unstable. That changes it by
// a smooth function, which the projection takes out again.
import type { Sweep } from '../../field/space.ts';
import { abs, add, divide, dot, max, multiply, type Real, select } from '../../kernel/real.ts';
import { type AderSetting, meansOf } from './setting.ts';
import { AXES, SIDES, type TracedCell } from './traced-cell.ts';

const MOST_CELLS_CROSSED = 0.9;

/** How far a point of a cell moves through the old pressure in the step. */
function travel({ times }: AderSetting, cell: TracedCell, offset: Real[]): Real[] {
  if (!cell.block.patch.pose) return [0, 0];
  const frame = cell.frame(cell.block.middle);
  const step = cell.at.uniform(times.step);
  const crossed = add(
    ...cell
      .gradients(0.5, 0.5)
      .map((gradient) => abs(multiply(step, dot(gradient, frame.velocityAt(cell.centre))))),
  );
  const time = divide(multiply(MOST_CELLS_CROSSED, step), max(MOST_CELLS_CROSSED, crossed));
  return frame.velocityAt(cell.pointAt(offset)).map((part) => multiply(time, part));
}

/**
 * Its mean gradient over a cell in the middle of the step, along the laboratory's axes. Gauss's theorem, with the
 * quadratics on both sides of each face, conserves momentum as a cell's own slope would not.
 */
export function oldPressureGradient(setting: AderSetting, cell: TracedCell): Real[] {
  const onFace = (owner: TracedCell, axis: number, side: number): Real => {
    const [quadratic, offset] = [owner.quadratic(setting.pressure), owner.offsetToFace(axis, side)];
    const change = dot(quadratic.gradientAt(offset), travel(setting, owner, offset));
    return add(quadratic.meanOnFace(axis, side), multiply(0.5, change));
  };
  const forces = AXES.flatMap((axis) =>
    SIDES.map((side) => {
      const other = cell.beside(axis, 2 * side - 1);
      const own = onFace(cell, axis, side);
      const value = select(other.isLive, multiply(0.5, add(own, onFace(other, axis, 1 - side))), own);
      return cell.faceArea(axis, side).map((part) => multiply(2 * side - 1, value, part));
    }),
  );
  const gradient = AXES.map((a) => divide(add(...forces.map((force) => force[a])), cell.area));
  return cell.frame(cell.block.middle).turned(gradient);
}

/** Compiles the shift of its means to where the cells are at the end of the step. The increment is left holding it. */
export function compilePressureShift(setting: AderSetting): Sweep {
  const { mesh, pressure, increment } = setting;
  const shifts = meansOf([increment]);
  const sweep = mesh.sweep(
    (cell) => {
      const old = cell.quadratic(pressure);
      const path = travel(setting, cell, [0, 0]);
      const change = dot(old.gradientAt(path.map((part) => multiply(0.5, part))), path);
      const shift = select(cell.isLive, change, 0);
      cell.storeAll(meansOf([pressure, increment]), [add(old.mean, shift), shift]);
    },
    mesh.space.used().filter(({ patch }) => patch.pose),
  );
  return () => {
    if (!mesh.space.moves) return;
    increment.block.fill(0);
    sweep();
    mesh.copyToImages(shifts);
  };
}
