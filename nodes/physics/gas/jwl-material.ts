import { formatNumber } from '../../../engine/diagnostic.ts';
import { defineNode } from '../../../engine/graph/declaration.ts';
import { positive } from '../../parameters.ts';
import { MATERIAL_OUTPUT } from './ports.ts';

export const jwlMaterial = defineNode({
  type: 'physics.jwl-material',
  version: 1,
  label: 'JWL material',
  help: 'A condensed explosive or its products, by the law of Jones, Wilkins and Lee. The defaults are near the products of LX-17, without dimensions.',
  equations: ['p = P(v) + ω(CᵥT − v₀P(v₀)/ω)/v', 'P(v) = A exp(−R₁v) + B exp(−R₂v)'],
  reference:
    'Banks, Schwendeman, Kapila and Henshaw, A High-Resolution Godunov Method for Compressible Multi-Material Flow on Overlapping Grids',
  inputs: {},
  outputs: MATERIAL_OUTPUT,
  parameters: {
    omega: positive('Grüneisen constant', 0.5, 'ω, which is γ − 1 for an ideal gas.'),
    a: { kind: 'number', label: 'A', help: 'The pressure of the first stiffening term.', default: 13.1813 },
    b: { kind: 'number', label: 'B', help: 'The pressure of the second.', default: 0.5677291 },
    r1: positive('R₁', 6.2, 'How fast the first term falls with the specific volume v = 1/ρ.'),
    r2: positive('R₂', 2.2, 'How fast the second does.'),
    specificHeat: positive('Specific heat', 0.40209, 'Cᵥ, at constant volume.'),
    referenceVolume: positive(
      'Reference volume',
      0.5,
      'v₀, at which the energy and temperature are those of an ideal gas.',
    ),
  },
  compile(_inputs, { omega, a, b, r1, r2, specificHeat, referenceVolume }) {
    const stiffening = [
      { amplitude: a, decay: r1 },
      { amplitude: b, decay: r2 },
    ].filter(({ amplitude }) => amplitude !== 0);
    return {
      outputs: { material: { grueneisen: omega, specificHeat, stiffening, referenceVolume } },
      summary: `ω = ${formatNumber(omega)}`,
    };
  },
});
