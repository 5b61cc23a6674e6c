import { inSequence } from '../../../field/boundary-rules.ts';
import { roughness } from '../../../field/differences.ts';
import { along, type Field } from '../../../field/field.ts';
import type { Point } from '../../../field/point.ts';
import type { Space, Sweep } from '../../../field/space.ts';
import { add, multiply, type Real, subtract } from '../../../kernel/real.ts';

/**
 * u - beta (-D+ D-)^3 u along each axis, on fields that are interpolated and have extrapolated ghosts. It is taken
 * as a fourth difference and then a second one. Third differences count only between two points where the equations
 * are solved, which is to extrapolate past the first interpolation point. A cell on a boundary is half as wide and so
 * changes twice as much. With these two, the filter adds no energy.
 */
export function compileFilter(space: Space, fields: Field[], beta: number): Sweep {
  const solved = space.field();
  const markSolved = inSequence([
    space.sweep(space.interior(), (at) => at.store(solved, 1)),
    () => space.periodicCopies.apply(solved.data),
  ]);
  markSolved();
  space.onChange(markSolved);
  const fourthDifference = (at: Point, field: Field, m: number): Real => {
    const u = (shift: number): Real => at.value(field, along(m, shift));
    const third = (side: number): Real =>
      multiply(
        at.value(solved, along(m, side)),
        add(subtract(u(2 * side), u(-side)), multiply(3, subtract(u(0), u(side)))),
      );
    return add(third(1), third(-1));
  };
  const rough = space.axes.map(() => space.field());
  return inSequence(
    fields.flatMap((field) => [
      space.sweep(space.interior(), (at) =>
        at.storeAll(
          rough,
          at.axes.map((m) => fourthDifference(at, field, m)),
        ),
      ),
      ...rough.map((differences) => () => space.periodicCopies.apply(differences.data)),
      space.sweep([...space.interior(space.faces), ...space.onFacesOnce(space.faces)], (at) => {
        const share = (m: number): number => (at.faces.some(({ axis }) => axis === m) ? 2 : 1);
        const loss = add(...at.axes.map((m) => multiply(share(m), roughness(at.samples(rough[m]), m, 1))));
        at.store(field, subtract(at.value(field), multiply(at.uniform(beta), loss)));
      }),
    ]),
  );
}
