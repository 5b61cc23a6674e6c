import { NewtonInverse } from '../../geometry/newton.ts';
import type { Exchange, OversetGrid, Patch } from '../overset-grid.ts';
import { patchPosition } from '../patch.ts';

/** In the donor's cells, how far a point may drift from where its stencil was chosen. */
const MOST_DRIFT = 0.25;
/** In cells. The error that it leaves is about its square. */
const LAST_STEP = 1e-6;

/**
 * A grid with the holes and stencils of another, whose patches have since deformed a little. Only the places of the
 * interpolation points in their donors are found anew. Undefined if one has drifted too far for that.
 */
export function refitted(cut: OversetGrid, deformed: Patch[]): OversetGrid | undefined {
  const patches = cut.patches.map((patch, n) =>
    patch.pose ? Object.assign(deformed[n], { mask: patch.mask, offset: patch.offset }) : patch,
  );
  const exchanges: Exchange[] = [];
  for (const exchange of cut.exchanges) {
    const moves = patches[exchange.receiver].pose ?? patches[exchange.donor].pose;
    const coordinates = moves ? followedCoordinates(exchange, cut.patches, patches) : exchange.coordinates;
    if (!coordinates) return undefined;
    exchanges.push(moves ? { ...exchange, coordinates } : exchange);
  }
  return { ...cut, patches, exchanges };
}

function followedCoordinates(exchange: Exchange, before: Patch[], after: Patch[]): Float64Array | undefined {
  const { receiver, donor, points } = exchange;
  const { mapping, layout } = after[donor];
  const newton = new NewtonInverse(mapping, layout.cells);
  const coordinates = exchange.coordinates.slice();
  const [x, from, to] = [0, 1, 2].map(() => new Float64Array(3));
  for (let n = 0; n < points.length; n++) {
    for (let m = 0; m < 2; m++) newton.guess[m] = coordinates[2 * n + m];
    // Starting from the donor's own version of the place keeps any periodic shift or correction near a wall.
    before[donor].mapping.evaluate(x, newton.guess);
    patchPosition(from, before[receiver], points[n]);
    patchPosition(to, after[receiver], points[n]);
    for (let a = 0; a < 2; a++) x[a] += to[a] - from[a];
    if (!newton.converge(x, LAST_STEP)) return undefined;
    for (let m = 0; m < 2; m++) {
      const change = newton.guess[m] - coordinates[2 * n + m];
      // The root has been wrapped on a periodic axis, and the stencil has not.
      const drift = mapping.faces[2 * m].kind === 'periodic' ? change - Math.round(change) : change;
      if (Math.abs(drift) * layout.cells[m] > MOST_DRIFT) return undefined;
      coordinates[2 * n + m] += drift;
    }
  }
  return coordinates;
}
