import type { Space } from '../../../field/space.ts';
import { velocityAt } from '../../../field/staggered/staggered-space.ts';
import { CENTRE } from '../../../grid/cells/frame.ts';
import { sphereDonors } from '../../../grid/spheres/sphere-donors.ts';
import { SphereLayout } from '../../../grid/spheres/sphere-layout.ts';
import { add, multiply } from '../../../kernel/real.ts';
import type { RunContext } from '../../model.ts';
import type { RigidBodiesSpec } from '../../rigid/body-spec.ts';
import type { RigidBody } from '../../rigid/rigid-body.ts';
import type { SpheresSpec } from '../spec.ts';
import { StaggeredFlow } from '../staggered-flow.ts';
import { FreeSpheres } from './free-spheres.ts';
import { OverlapShares } from './overlap-shares.ts';
import { SphereScheme } from './sphere-scheme.ts';

/** Flow round spheres, each of which carries a staggered shell through a staggered box. */
export class SphereFlow extends StaggeredFlow<SpheresSpec> {
  readonly context: RunContext;
  readonly shares: OverlapShares;
  freeSpheres: FreeSpheres | undefined;
  bodies: RigidBody[] | undefined;
  #scheme: SphereScheme | undefined;

  constructor(spec: SpheresSpec, space: Space, context: RunContext) {
    const layout = SphereLayout.of(space.grid.spec);
    super(spec, space, {
      time: context.clock.time,
      donors: (frames) => sphereDonors(layout, frames),
      ghosts: 'parabola',
    });
    this.context = context;
    this.shares = new OverlapShares(this.cells);
  }

  scheme(): SphereScheme {
    this.#scheme ??= new SphereScheme(this);
    return this.#scheme;
  }

  takeBodies(spec: RigidBodiesSpec): void {
    this.freeSpheres = new FreeSpheres(spec, this, this.shares.shells, this.context.warn);
    this.bodies = this.freeSpheres.bodies;
    this.cells.follow();
  }

  /** Compiles the mean of the velocity along an axis over the fluid, with the overlap counted once. */
  compileMeanVelocity(axis: number): () => number {
    const sums = this.cells.reduce(this.cells.live, ['add', 'add'], (site, number) => {
      const relative = site.vector(
        velocityAt(site, this.velocity).map((part) => part(CENTRE)),
        CENTRE,
      );
      const volume = multiply(site.volume(CENTRE), this.shares.ofVolume(site, number));
      return [volume, multiply(volume, add(relative[axis], site.motion('velocity')[axis]))];
    });
    return () => {
      this.shares.follow();
      const totals = sums();
      return totals[1] / totals[0];
    };
  }
}
