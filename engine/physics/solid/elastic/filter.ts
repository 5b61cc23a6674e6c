import { roughness } from '../../../field/differences.ts';
import { along, type Field, type FieldGroup, type Samples } from '../../../field/field.ts';
import type { Point } from '../../../field/point.ts';
import { outward, type Part } from '../../../field/region.ts';
import type { Space, Sweep } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { isPeriodic } from '../../../geometry/spec-queries.ts';
import { add, multiply, type Real, subtract } from '../../../kernel/real.ts';
import { exchangeGroups } from '../scheme.ts';

/**
 * u - beta (-D+ D-)^3 u along each axis, on fields that are interpolated and have extrapolated ghosts. It is taken
 * as a fourth difference and then a second one. Third differences count only between two points where the equations
 * are solved, which is to extrapolate past the first interpolation point. A cell on a boundary is half as wide and so
 * changes twice as much. With these two, the filter adds no energy.
 */
export function compileFilter(space: Space, present: FieldGroup, spare: FieldGroup, beta: number): Sweep {
  const solved = space.field();
  const markSolved = inSequence([
    space.sweep(space.interior(), (at) => at.store(solved, 1)),
    () => space.periodicCopies.apply(solved.data),
  ]);
  markSolved();
  space.onChange(markSolved);
  const fourthDifference = (at: Point, field: Field, m: number, centre: number): Real => {
    const u = (shift: number): Real => at.value(field, along(m, centre + shift));
    const third = (side: number): Real =>
      multiply(
        at.value(solved, along(m, centre + side)),
        add(subtract(u(2 * side), u(-side)), multiply(3, subtract(u(0), u(side)))),
      );
    return add(third(1), third(-1));
  };
  // One pass moves a third of the memory of two, but needs a third line, which seams and levels lack.
  const needsTwoPasses = ({ patch }: Part, m: number): boolean =>
    patch.refinement !== undefined || isPeriodic(patch.faces, m);
  const rough = space.axes.map((m) =>
    space.interior().some((part) => needsTwoPasses(part, m)) ? space.field() : undefined,
  );
  const firstPass = (field: Field): Sweep[] =>
    rough.flatMap((differences, m) => {
      if (!differences) return [];
      const region = space.interior().filter((part) => needsTwoPasses(part, m));
      return [
        space.sweep(region, (at) => at.store(differences, fourthDifference(at, field, m, 0))),
        () => space.periodicCopies.apply(differences.data),
      ];
    });
  const lossAlong = (at: Point, part: Part, field: Field, m: number): Real => {
    const face = at.faces.find(({ axis }) => axis === m);
    const stored = needsTwoPasses(part, m) ? rough[m] : undefined;
    const direct: Samples = (offset) =>
      face && offset[m] === outward(face)[m]
        ? 0
        : multiply(at.value(solved, offset), fourthDifference(at, field, m, offset[m]));
    return multiply(face ? 2 : 1, roughness(stored ? at.samples(stored) : direct, m, 1));
  };
  return inSequence([
    ...present.components.flatMap((field, a) => [
      ...firstPass(field),
      ...[...space.interior(space.faces), ...space.onFacesOnce(space.faces)].map((part) =>
        space.sweep([part], (at) => {
          const loss = add(...at.axes.map((m) => lossAlong(at, part, field, m)));
          at.store(spare.components[a], subtract(at.value(field), multiply(at.uniform(beta), loss)));
        }),
      ),
    ]),
    space.sweep(space.fringe(), (at) => at.storeAll(spare.components, at.values(present.components))),
    () => exchangeGroups(present, spare),
    ...present.components.map((field) => () => space.periodicCopies.apply(field.data)),
  ]);
}
