import { divergenceOf } from '../../../expression/calculus.ts';
import { BoundaryRules } from '../../../field/boundary-rules.ts';
import { EllipticSolver } from '../../../field/elliptic.ts';
import { alone, type Field, impulse } from '../../../field/field.ts';
import { divergence, laplacian, outwardNormal } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import { outward } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { add, divide, dot, multiply, type Real, subtract } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import type { Leapfrog } from '../leapfrog.ts';
import type { SolidSetting } from '../setting.ts';
import type { RubberSpec } from '../spec.ts';
import { times, vectorGradient } from '../tensors.ts';

/**
 * Solves lap p = rho (div f + c_d div u_t / dt) for the present level, which must be complete. The normal stress
 * gives p on a traction boundary, and the momentum equation gives dp/dn on the others.
 */
export function compilePressure(
  spec: RubberSpec,
  setting: SolidSetting,
  levels: Leapfrog,
  pressure: Field,
): Sweep {
  const { space, law, formulas } = setting;
  const u = levels.present.components;
  const free = setting.facesOf('traction');
  const normalStress = (at: Point): Real => {
    const normal = outwardNormal(at);
    return dot(
      normal,
      differenceOf(times(law.stress(at, vectorGradient(at, u)), normal), setting.data(at, 'traction')),
    );
  };
  const normalForce = (at: Point): Real => {
    const shear = u.map((field) => multiply(law.moduli(at).shear, laplacian(at, at.samples(field))));
    const load = scaled(
      law.density(at),
      differenceOf(setting.bodyForce(at), setting.data(at, 'acceleration')),
    );
    return dot(outwardNormal(at), sumOf(shear, load));
  };
  const rules = new BoundaryRules(space, [
    { kind: 'value', faces: free, value: (at) => [normalStress(at)] },
    {
      kind: 'mixed',
      faces: setting.facesOf('displacement', 'slip'),
      valueWeight: 0,
      slopeWeight: 1,
      data: (at) => [normalForce(at)],
    },
  ]);
  const rightSide = space.field(1);
  const solver = new EllipticSolver(space, {
    node: spec.node,
    rules,
    identity: 0,
    unknown: alone(pressure),
    rightSide: alone(rightSide),
    solver: spec.solver,
  });
  const spreading = divergenceOf(formulas.sources.velocity);
  const forcing = (at: Point): Real => multiply(law.density(at), setting.values(at, [spreading])[0]);
  // The displacement moves on a traction boundary too, and needs a ghost of the pressure. The equation gives it.
  const residual = space.field();
  const onFree = space.onFacesOnce(free);
  return inSequence([
    space.sweep(rules.region, (at) => {
      const rate = divide(
        multiply(at.uniform(spec.divergenceDamping), law.density(at)),
        multiply(levels.span(at), levels.span(at)),
      );
      at.store(rightSide, add(forcing(at), multiply(rate, divergence(at, levels.changes(at)))));
    }),
    () => solver.solve(1),
    space.sweep(onFree, (at) =>
      at.store(residual, subtract(forcing(at), laplacian(at, at.samples(pressure)))),
    ),
    space.sweep(onFree, (at) => {
      const ghosts = at.faces.map((face) => outward(face));
      const change = divide(at.value(residual), add(...ghosts.map((ghost) => laplacian(at, impulse(ghost)))));
      for (const ghost of ghosts) at.store(pressure, add(at.value(pressure, ghost), change), ghost);
    }),
  ]);
}
