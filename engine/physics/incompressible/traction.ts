import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Face } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { add, dot, multiply } from '../../kernel/real.ts';
import { type FlowSetting, velocityGradient } from './flow-setting.ts';

/** The viscous force of the fluid on each unit of the faces, which `find` writes at their points. */
export function compileViscousTraction(flow: FlowSetting, faces: Face[]): { traction: Field[]; find: Sweep } {
  const { space, spec } = flow;
  const traction = space.axes.map(() => space.field());
  const sweep = space.sweep(space.onFaces(faces), (at) => {
    const [slopes, normal] = [velocityGradient(at, flow), outwardNormal(at)];
    const strain = slopes.map((row, a) => row.map((slope, b) => add(slope, slopes[b][a])));
    const scale = at.uniform(-spec.density * spec.viscosity);
    at.storeAll(
      traction,
      strain.map((row) => multiply(scale, dot(row, normal))),
    );
  });
  const find = (): void => {
    sweep();
    // Where patches share a wall, some of its points take their values from the others.
    if (faces.length > 1) for (const field of traction) space.interpolate(field);
  };
  return { traction, find };
}
