import { Combinations } from '../../field/combinations.ts';
import { along, type Field, HERE } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import type { Sweep } from '../../field/space.ts';
import { cellGhosts } from '../../field/staggered/cell-ghosts.ts';
import type { Half, Sampled, Site } from '../../field/staggered/site.ts';
import { velocityAt } from '../../field/staggered/staggered-space.ts';
import { inSequence } from '../../field/sweep.ts';
import { cross } from '../../geometry/vector.ts';
import { CENTRE } from '../../grid/cells/frame.ts';
import { abs, add, divide, less, multiply, type Real, select, subtract } from '../../kernel/real.ts';
import { magnitude } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { exactFlowOf } from '../fluid/exact-flow.ts';
import { type LocalFlow, quantitiesOf } from '../fluid/quantities.ts';
import type { Quantity } from '../model.ts';
import type { LoadSetting } from './wall-loads.ts';

/** The circulation round a cell's edge over its area, from the first of two axes to the second. */
function curl(site: Site, velocity: Sampled[], from: number, to: number, edge: Half): Real {
  const change = (component: number, axis: number): Real =>
    divide(
      site.gradient((side) => multiply(site.scale(component, side), velocity[component](side)), axis, edge),
      site.scale(component, edge),
    );
  return subtract(change(to, from), change(from, to));
}

/** At a vertex: signed in 2D, and the magnitude in 3D. A pole takes the value of the next row. */
function vorticity(site: Site, fields: Field[]): Real {
  const velocity = velocityAt(site, fields);
  if (site.last === 1) {
    const [first, second] = site.frame.basis;
    // Round and then outward is clockwise.
    return multiply(
      Math.sign(cross(first, second)[2]) * (site.isRound ? -1 : 1),
      curl(site, velocity, 0, 1, HERE),
    );
  }
  const size = (vertex: Half): Real =>
    magnitude(
      site.axes.map((m) =>
        multiply(
          0.5,
          add(
            ...[-1, 1].map((side) => curl(site, velocity, (m + 1) % 3, (m + 2) % 3, along(m, side, vertex))),
          ),
        ),
      ),
    );
  if (!site.isRound) return size(HERE);
  const [width, height] = site.latitude(HERE);
  return select(
    less(0, abs(width)),
    size(HERE),
    select(less(0, height), size(along(1, -2)), size(along(1, 2))),
  );
}

/** The fields that outputs read. They are means at the vertices, with velocities along x, y and z. */
export function staggeredQuantities(
  { cells, spec, velocity, pressure }: LoadSetting,
  time: Readonly<Cell>,
): Map<string, Quantity> {
  const { space } = cells;
  const centred = space.field();
  const ghosts = new Combinations(
    space.runtime,
    cells.frames.flatMap((_, number) => cellGhosts(cells, number, 'straight')),
  );
  const fromCentres = (at: Point): Real => cells.siteAt(at).samples(centred, CENTRE)(HERE);
  const takeDivergence = cells.sweep(cells.live, (site) =>
    site.at.store(centred, site.divergence(velocityAt(site, velocity), CENTRE)),
  );
  const flowAt = (at: Point): LocalFlow => {
    const site = cells.siteAt(at);
    const parts = velocityAt(site, velocity);
    return {
      velocity: () =>
        site
          .vector(
            parts.map((part) => part(HERE)),
            HERE,
          )
          .map((part, a) => add(part, site.motion('velocity')[a])),
      // The vorticity and the divergence have places of their own on a staggered grid, and are set below.
      slopes: () => [],
      pressure: () => fromCentres(at),
    };
  };
  const completed = (write: Sweep): Sweep => inSequence([write, () => ghosts.applyInOrder(centred.data)]);
  return quantitiesOf(spec, flowAt, exactFlowOf(spec, time), {
    vorticity: { at: (at) => vorticity(cells.siteAt(at), velocity) },
    p: { relative: true, prepare: completed(() => centred.data.set(pressure.data)) },
    divergence: {
      at: fromCentres,
      prepare: completed(inSequence([() => centred.data.fill(0), takeDivergence])),
    },
  });
}
