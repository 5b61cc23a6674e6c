import { metricTensor } from '../../field/operators.ts';
import type { Face } from '../../field/region.ts';
import { max, multiply } from '../../kernel/real.ts';
import type { FlowSetting } from '../../physics/incompressible/flow-setting.ts';

/** Of nu dt / h^2. Beyond the first, long waves can grow in a shallow fluid. Beyond the second, noise in a corner can. */
const LARGEST_VISCOUS_NUMBER = { along: 100, atEnds: 10 };

/** The longest step that the fluid's viscosity allows where it meets a solid's characteristics, on these faces. */
export function compileViscousStep({ space, spec }: FlowSetting, wetted: Face[]): () => number {
  const region = space
    .onFacesOnce(space.faces)
    .filter((part) => part.faces.some((face) => wetted.includes(face)));
  const pace = space.reduce(region, ['max'], (at) => {
    const fineness = at.faces.map(({ axis }) => metricTensor(at, axis, axis)).reduce((a, b) => max(a, b));
    const limit = LARGEST_VISCOUS_NUMBER[at.faces.length > 1 ? 'atEnds' : 'along'];
    return [multiply(at.uniform(spec.viscosity / limit), fineness)];
  });
  return () => 1 / pace()[0];
}
