import { sequence } from '../../../engine/arrays.ts';
import { fluidImpedance, project } from '../../../engine/coupling/flow-solid/impedance.ts';
import { below, type VerificationCase, within } from '../case.ts';
import { PAPER } from './graph.ts';

/** R of equation (4.9), for Lambda = nu k^2 dt and Z_s = mu k / z_s. */
function exactImpedance(viscous: number, shear: number): number {
  const gamma = Math.sqrt(1 + 1 / viscous);
  // Lambda (gamma - 1), without the cancellation.
  const lag = 1 / (gamma + 1);
  return 2 * gamma + ((gamma + shear * (gamma ** 2 + 1)) * (1 - 2 * lag)) / (lag * (1 + shear * (gamma + 1)));
}

export const impedanceCase: VerificationCase = {
  name: 'impedance',
  tier: 'quick',
  source: `${PAPER}, section 4`,
  run: async () => {
    const [density, viscosity, spacing] = [1.3, 0.07, 0.2];
    const scan = sequence(201).map((n) => 10 ** (n / 20 - 5));
    const ratios = scan.flatMap((viscous) => {
      const step = (viscous * density * spacing ** 2) / viscosity;
      const used = fluidImpedance(density, viscosity, spacing, step) as number;
      return scan.map((shear) => ((viscosity / spacing) * exactImpedance(viscous, shear)) / used);
    });
    const state = { velocity: [0.3, -1.7], traction: [2.9, 0.4] };
    const projected = project(state, state, [0.6, -0.8], { fluid: 2.1, solid: { pressure: 5, shear: 0.3 } });
    const changes = (['velocity', 'traction'] as const).flatMap((part) =>
      projected[part].map((value, a) => Math.abs((value as number) - state[part][a])),
    );
    return [
      { name: 'least-ratio', measured: ratios.reduce((a, b) => Math.min(a, b)), mark: within(1e-3, 1) },
      {
        name: 'greatest-ratio',
        measured: ratios.reduce((a, b) => Math.max(a, b)),
        mark: within(1e-3, 1.2071),
      },
      { name: 'matched-state', measured: Math.max(...changes), mark: below(1e-14) },
    ];
  },
};
