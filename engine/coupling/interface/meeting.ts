import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { InterfacePoints } from './interface-points.ts';
import { type Chain, Transfer } from './transfer.ts';

/** The two sides of an interface may be drawn this share of the longest cell apart. */
const WIDEST_GAP = 0.25;

function longestCell(chains: Chain[]): number {
  return chains.reduce(
    (longest, { points: [x, y] }) =>
      x.reduce(
        (most, _, n) => Math.max(most, n > 0 ? Math.hypot(x[n] - x[n - 1], y[n] - y[n - 1]) : 0),
        longest,
      ),
    0,
  );
}

/** From a solid to a fluid and back. Throws an InputError, for the coupler `node`, if they are not drawn on one curve. */
export function meetingTransfers(
  solid: InterfacePoints,
  fluid: InterfacePoints,
  name: string,
  node: string,
): [Transfer, Transfer] {
  const transfers: [Transfer, Transfer] = [
    new Transfer(solid.chains, fluid.drawn),
    new Transfer(fluid.chains, solid.drawn),
  ];
  const widest = WIDEST_GAP * longestCell([...solid.chains, ...fluid.chains]);
  const { distance, position } = transfers.find(({ gap }) => !(gap.distance <= widest))?.gap ?? {};
  if (distance === undefined || !position) return transfers;
  throw new InputError(
    `The fluid and the solid do not meet along ${quote(name)}: at ${formatPosition(position)} they are ${formatNumber(distance)} apart.`,
    'Build the grids of both from the same curve, with the solid undeformed.',
    { node, position },
  );
}
