import { formatPosition, InputError } from '../../diagnostic.ts';
import { countOf, quote } from '../../expression/wording.ts';
import { donorPlace, elementStencil, isElementGrid } from '../elements/element-grid.ts';
import { localIndex, vertexIndex } from '../layout.ts';
import { type OversetGrid, type Patch, PointKind } from '../overset-grid.ts';
import { positionOf, realPoint } from '../patch.ts';
import { donorStencil } from '../stencil.ts';
import type { PointFindings, VertexAddress } from './findings.ts';
import { reasonForPoint } from './point-reason.ts';

function indexOf({ layout }: Patch, point: number): number[] {
  return vertexIndex(layout, point).slice(0, layout.dimension);
}

function explainDonors(
  grid: OversetGrid,
  receiver: number,
  point: number,
): Pick<PointFindings, 'reason' | 'donor'> {
  const exchange = grid.exchanges.find((one) => one.receiver === receiver && one.points.includes(point));
  if (!exchange) {
    const reason = grid.spec.unjoined
      ? 'Its donors are found in the overset grid.'
      : 'No donor was sought, because the grid has faults.';
    return { reason };
  }
  const n = exchange.points.indexOf(point);
  const source = grid.patches[exchange.donor];
  const { indices, weights } = isElementGrid(grid)
    ? elementStencil(grid, donorPlace(grid, exchange, n))
    : donorStencil(grid, exchange, n);
  const donors = Array.from(indices, (index) => index - source.offset);
  const coupled = donors.filter((donor) => source.mask[donor] !== PointKind.discretization).length;
  const implicit =
    coupled > 0 ? `, implicitly, since they include ${countOf(coupled, 'interpolation point')}` : '';
  const points = donors.map((donor, m) => ({
    index: indexOf(source, donor),
    position: positionOf(source, donor),
    weight: weights[m],
  }));
  return {
    reason: `It takes its value from ${countOf(donors.length, 'point')} of ${quote(source.name)}${implicit}.`,
    donor: { grid: source.name, width: exchange.widths[n], points },
  };
}

/** Says what type a vertex has and why, with its donors if it is interpolated. */
export function explainPoint(grid: OversetGrid, { patch: n, index }: VertexAddress): PointFindings {
  const patch = grid.patches.at(n);
  if (!patch || index.some((value, axis) => value < 0 || value > patch.layout.cells[axis]))
    throw new InputError(`The grid has no point ${formatPosition(index)} in patch ${n}.`, 'Pick another.');
  const vertex = localIndex(patch.layout, ...index);
  const point = realPoint(patch, vertex);
  const kind = patch.mask[point];
  const findings = {
    grid: patch.name,
    index: indexOf(patch, vertex),
    position: positionOf(patch, vertex),
    kind,
  };
  const cause = reasonForPoint(grid, n, point);
  if (kind !== PointKind.interpolation) return { ...findings, reason: cause };
  const { reason, donor } = explainDonors(grid, n, point);
  return { ...findings, reason: `${cause} ${reason}`, donor };
}
