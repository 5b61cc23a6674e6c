import { inSequence } from '../../../field/boundary-rules.ts';
import { roughness } from '../../../field/differences.ts';
import type { Field } from '../../../field/field.ts';
import type { Space, Sweep } from '../../../field/space.ts';
import { add, multiply, subtract } from '../../../kernel/real.ts';

/**
 * u - beta (-D+ D-)^3 u along each axis, on fields that are complete. It is taken as a fourth difference and then
 * a second one, since one pass would reach past the interpolation points. The fourth difference is zero wherever
 * the equations are not solved, which is to extrapolate the third line. A cell on a boundary is half as wide and
 * so changes twice as much, which keeps the filter from adding energy or momentum.
 */
export function compileFilter(space: Space, fields: Field[], beta: number): Sweep {
  const rough = space.axes.map(() => space.field());
  const field = { data: fields[0].data };
  const filterOne = inSequence([
    space.sweep(space.interior(), (at) =>
      at.storeAll(
        rough,
        at.axes.map((m) => roughness(at.samples(field), m, 2)),
      ),
    ),
    ...rough.map((along) => () => space.periodicCopies.apply(along.data)),
    space.sweep([...space.interior(space.faces), ...space.onFacesOnce(space.faces)], (at) => {
      const share = (m: number): number => (at.faces.some(({ axis }) => axis === m) ? 2 : 1);
      const loss = add(...at.axes.map((m) => multiply(share(m), roughness(at.samples(rough[m]), m, 1))));
      at.store(field, subtract(at.value(field), multiply(at.uniform(beta), loss)));
    }),
  ]);
  return () => {
    for (let n = 0; n < fields.length; n++) {
      field.data = fields[n].data;
      filterOne();
    }
  };
}
