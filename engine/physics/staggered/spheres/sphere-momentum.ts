import { along, type Field } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import type { Sampled, Site } from '../../../field/staggered/site.ts';
import { type StaggeredSpace, velocityAt } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { FACES } from '../../../grid/cells/frame.ts';
import { add, dot, multiply, negate, type Real, subtract } from '../../../kernel/real.ts';
import type { Cell } from '../../../kernel/tracer.ts';
import { compileCyclicSolves } from '../../../linear/cyclic-lines.ts';
import { forcingOf } from '../../fluid/exact-flow.ts';
import type { Clock } from '../../model.ts';
import { convection, viscousCurvature } from '../momentum.ts';
import type { SpheresSpec } from '../spec.ts';
import { cellBrick } from './shell-solver.ts';

export interface MomentumSetting {
  spec: SpheresSpec;
  cells: StaggeredSpace;
  clock: Clock;
  velocity: Field[];
  intermediate: Field[];
  /** The uniform acceleration that holds the flow rate. */
  driving: Cell[];
  /** The mean velocity of the spheres. Stokes flow holds in their frame, so in the box it is carried along by this. */
  drift: Cell[];
}

/** The axes of a shell along which differences are explicit. */
const ACROSS = [1, 2];

/** Compiles a forward Euler step without the pressure, with Crank-Nicolson round each shell's axis: Vreman's (28) and (29). */
export function compileMomentum(setting: MomentumSetting): Sweep {
  const { spec, cells, clock, velocity, intermediate, driving, drift } = setting;
  const { space } = cells;
  const [box, ...shells] = cells.live;
  const forcing = forcingOf(spec);
  const isStokes = spec.equations === 'stokes';
  const explicitStep = (site: Site, u: Sampled[], m: number, axes: number[]): Real => {
    const { at } = site;
    const where = FACES[m];
    const drifting = (): Real =>
      dot(
        drift.map((cell) => at.uniform(cell)),
        axes.map((axis) => site.gradient(u[m], axis, where)),
      );
    const carried = !isStokes ? convection(site, u, m, axes) : space.moves && !site.isRound ? drifting() : 0;
    const viscous = multiply(
      at.uniform(spec.viscosity),
      add(site.laplacian(u[m], where, axes), viscousCurvature(site, u, m)),
    );
    const driven = dot(
      site.direction(m, where),
      driving.map((cell) => (spec.flowRate ? at.uniform(cell) : 0)),
    );
    const rate = add(subtract(viscous, carried), site.formula(forcing, m, where, clock.time), driven);
    return add(u[m](where), multiply(at.uniform(clock.step), rate));
  };
  const inBox = cells.sweep([box], (site) => {
    const u = velocityAt(site, velocity);
    site.at.storeAll(
      intermediate,
      site.axes.map((m) => explicitStep(site, u, m, site.axes)),
    );
  });

  const bands = [space.field(), space.field(), space.field()];
  const inShells = space.axes.flatMap((m) => {
    const assemble = cells.sweep(shells, (site) => {
      const { at } = site;
      const [u, where] = [velocityAt(site, velocity), FACES[m]];
      const halfStep = multiply(0.5, at.uniform(clock.step));
      const diffusion = multiply(halfStep, at.uniform(spec.viscosity), site.laplacianWeights(0, where)[0]);
      const [arriving, leaving] = [-1, 1].map((side) =>
        isStokes ? 0 : multiply(0.5, halfStep, site.perLength(0, where), u[0](along(0, side, where))),
      );
      const weights = [
        add(diffusion, arriving),
        subtract(subtract(arriving, leaving), multiply(2, diffusion)),
        subtract(diffusion, leaving),
      ];
      const known = add(
        explicitStep(site, u, m, ACROSS),
        dot(
          weights,
          [-2, 0, 2].map((steps) => u[m](along(0, steps, where))),
        ),
      );
      at.storeAll(
        [...bands, intermediate[m]],
        [negate(weights[0]), subtract(1, weights[1]), negate(weights[2]), known],
      );
    });
    const solves = shells.map(({ number }) =>
      compileCyclicSolves(space.runtime, bands, cellBrick(space, number, intermediate[m])),
    );
    return [assemble, ...solves];
  });
  return inSequence([inBox, ...inShells]);
}
