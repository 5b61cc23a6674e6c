import { type VerificationCase, within } from '../case.ts';
import { cylinderModes, roundModes, sphereModes, stripModes } from './families.ts';
import { findMode } from './modes.ts';
import { PAPER } from './paper.ts';

export const frequencies: VerificationCase = {
  name: '1-frequencies',
  tier: 'quick',
  source: `${PAPER}, tables 1, 3, 4, 6 and 7`,
  run: async () => {
    const sphere = findMode(sphereModes('T'), 1);
    const rows: [name: string, measured: number, published: number][] = [
      ['strip-TT-1-1', findMode(stripModes(['T', 'T'], 1), 1).frequency, 5.776606091],
      ['annulus-TD-4-2', findMode(roundModes(['T', 'D'], 2), 4).frequency, 22.31295973],
      ['disk-T-3-2', findMode(roundModes(['T'], 2), 3).frequency, 8.176670243],
      ['cylinder-T-1-2-1', findMode(cylinderModes('T', 2), 1).frequency, 6.835992623],
      ['sphere-T-1-2-2', sphere.frequency, 2.665622189],
      ['sphere-T-1-2-2-pressure', sphere.weights[1], 0.277513358],
    ];
    return rows.map(([name, measured, published]) => ({ name, measured, mark: within(1e-8, published) }));
  },
};
