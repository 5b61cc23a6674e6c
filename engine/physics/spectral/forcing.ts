import { constant, difference, isZero, product } from '../../expression/algebra.ts';
import { gradientOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { FieldGroup } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { faceNodes, nodeVolumes } from '../../grid/elements/weights.ts';
import { add, dot, multiply } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { forcingOf, kinematic } from '../fluid/exact-flow.ts';
import type { SpectralSetting } from './setting.ts';
import type { SpectralFlowSpec } from './spec.ts';
import type { StokesSolver } from './stokes.ts';

/** The boundaries on which (nu grad u - p I) n is given and not zero, each with that tensor. */
function givenStresses(spec: SpectralFlowSpec): { names: string[]; stress: Expression[][] }[] {
  const { boundaries, exact, viscosity, grid } = spec;
  const zeros = Array.from({ length: grid.dimension }, () => constant(0));
  return boundaries.flatMap((boundary) => {
    const isGiven =
      boundary.kind === 'outflow' ? exact || !isZero(boundary.pressure) : boundary.kind === 'slip' && exact;
    if (!isGiven) return [];
    const outside = boundary.kind === 'outflow' ? boundary.pressure : constant(0);
    const pressure = kinematic(exact?.pressure ?? outside, spec);
    const stress = (exact?.velocity ?? zeros).map((u, a) =>
      gradientOf(u, grid.dimension).map((slope, b) =>
        difference(product(constant(viscosity), slope), a === b ? pressure : constant(0)),
      ),
    );
    return [{ names: boundary.boundaries, stress }];
  });
}

/** Adds the traction on some boundaries to a force, as the force per unit mass of their nodes. */
function compileTraction(
  { space, clock }: SpectralSetting,
  force: FieldGroup,
  names: string[],
  stress: Expression[][],
): Sweep {
  const areas = space.fields(space.axes.length).components;
  const volumes = nodeVolumes(space.mesh.grid);
  for (const { index, area } of faceNodes(space.mesh.grid, names))
    for (const [a, { data }] of areas.entries()) data[index] += area[a] / volumes[index];
  return space.sweep(space.onFacesOnce(space.facesNamed(names)), (at) => {
    const tractions = stress.map((row) => dot(at.formulas(row, clock.time), at.values(areas)));
    at.storeAll(
      force.components,
      at.values(force.components).map((value, a) => add(value, tractions[a])),
    );
  });
}

/** Compiles what adds all forces at the clock's time to the Stokes load. `drive` acts along the bulk velocity. */
export function compileForcing(setting: SpectralSetting, stokes: StokesSolver, drive: Readonly<Cell>): Sweep {
  const { spec, space, clock } = setting;
  const [formulas, stresses] = [spec.forced ? forcingOf(spec) : spec.bodyForce, givenStresses(spec)];
  if (formulas.every(isZero) && stresses.length === 0 && !spec.bulkVelocity) return () => {};
  const [force, spread] = [space.fields(space.axes.length), stokes.vectors.create()];
  const direction = space.axes.map((a) =>
    spec.bulkVelocity ? spec.bulkVelocity[a] / Math.hypot(...spec.bulkVelocity) : 0,
  );
  const sweeps = [
    space.sweep(space.used(), (at) =>
      at.storeAll(
        force.components,
        formulas.map((formula, a) =>
          add(space.tables.value(at, formula, clock.time), multiply(direction[a], at.uniform(drive))),
        ),
      ),
    ),
    ...stresses.map(({ names, stress }) => compileTraction(setting, force, names, stress)),
  ];
  return () => {
    for (const sweep of sweeps) sweep();
    space.mesh.spread(spread, force.block);
    stokes.vectors.combine(stokes.load, 1, spread, 1);
  };
}
